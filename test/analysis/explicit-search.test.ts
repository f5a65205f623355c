import { expect, it } from "vitest";
import { checkAdventure, checkQuestion } from "../../src/analysis/check.js";
import { ExplicitSolver } from "../../src/analysis/explicit/solve.js";
import { adventureOf } from "../support/adventures.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;

it("finds a trap at the far end of a corridor whose only way out is back", async () => {
  const room = (at) => ({
    fork: [
      { label: "Back", to: at === 0 ? "out" : `room${at - 1}` },
      { label: "On", to: at === 99 ? "pit" : `room${at + 1}` },
    ],
  });
  const rooms = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`room${at}`, room(at)]));
  const locations = { ...rooms, pit: { fork: [{ label: "Wait" }] }, out: { ending: "win" } };
  const adventure = adventureOf({ title: "Corridor", start: "room0", locations });
  expect((await checkAdventure(adventure, { method: "explicit" })).verdict).toBe("failed");
});

it("finds the same states when others use its slots between two slices", () => {
  const flags = ["a", "b", "c", "d", "e", "f"];
  const fork = [
    { label: "Leave", if: flags.join(" and "), to: "out" },
    ...flags.map((flag) => ({ label: flag, if: `not ${flag}`, do: `${flag} = true` })),
  ];
  const vars = Object.fromEntries(flags.map((flag) => [flag, false]));
  const adventure = adventureOf({
    title: "Flags",
    start: "hall",
    vars,
    locations: { hall: { fork }, out: { ending: "win" } },
  });
  const edgesFound = (between) => {
    const solver = new ExplicitSolver(adventure, checkQuestion(adventure, {}));
    for (let maxStates = 0; !solver.search.complete; maxStates++) {
      solver.advance({ deadline: NO_LIMIT, bytes: NO_LIMIT, maxStates });
      between(solver.search);
    }
    return [...solver.search.edges.data.subarray(0, solver.search.edges.length)];
  };
  const undisturbed = edgesFound(() => {});
  expect(undisturbed).toHaveLength(6 * 32 + 1);
  const overwrite = ({ slots }) => {
    for (const { slot } of adventure.variables) slots[slot] = 1;
  };
  expect(edgesFound(overwrite)).toEqual(undisturbed);
});
