import { expect, it } from "vitest";
import { checkQuestion } from "../../src/analysis/check.js";
import { estimateStates } from "../../src/analysis/explicit/estimate.js";
import { ExplicitSolver } from "../../src/analysis/explicit/solve.js";
import { adventureOf } from "../support/adventures.js";
import { genre } from "../support/genres.mjs";
import { ladder } from "../support/stories.mjs";

const NO_LIMIT = Number.POSITIVE_INFINITY;

/** Visits some of the states, and estimates how many there are. */
function estimateAfter(document, maxStates) {
  const adventure = adventureOf(document);
  const solver = new ExplicitSolver(adventure, checkQuestion(adventure, {}));
  const search = (limit) => {
    while (solver.advance({ deadline: NO_LIMIT, bytes: NO_LIMIT, maxStates: limit }));
    return solver.search.size;
  };
  search(maxStates);
  return { estimate: estimateStates(solver.search, 60_000, NO_LIMIT), finish: () => search(NO_LIMIT) };
}

it.each([
  [20, 4],
  [40, 8],
  [300, 5],
])("the estimate for ladder %i %i is low, and making it does not disturb the search", (forks, flags) => {
  const { estimate, finish } = estimateAfter(ladder(forks, flags), 500);
  const states = finish();
  expect(estimate).toBeLessThan(states);
  expect(states).toBe(estimateAfter(ladder(forks, flags), NO_LIMIT).finish());
});

it("a few thousand states are enough to tell that a novel has millions", () => {
  expect(estimateAfter(genre("novel"), 5000).estimate).toBeGreaterThan(10_000_000);
});
