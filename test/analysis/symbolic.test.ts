import { describe, expect, it } from "vitest";
import { budgetOf, checkQuestion } from "../../src/analysis/check.js";
import { Meter } from "../../src/analysis/diagrams/meter.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";
import { applyOperator, evaluate, intervalOf } from "../../src/analysis/symbolic/intervals.js";
import { solveSymbolically } from "../../src/analysis/symbolic/solve.js";
import { calculate } from "../../src/analysis/symbolic/terms.js";
import { modelsWithTerritory } from "../../src/analysis/symbolic/territory.js";
import { adventureOf } from "../support/adventures.js";

// One small adventure for each rule of the symbolic search that generated adventures seldom depend on.

const fork = (...ways) => ({ fork: ways.map((way) => ({ label: "On", ...way })) });
const gate = (condition) => fork({ to: "end", if: condition }, { to: "other", if: `not (${condition})` });
const eitherX = (to) => fork({ do: "x = true", to }, { do: "x = false", to });
const eitherText = (condition) => ({ if: condition, text: "Yes.", else: "No." });
const twoParties = (start, more = {}) => ({ parties: [{ id: "p" }, { id: "q", start, ...more }] });
const story = (locations, more = {}) => ({
  title: "Test",
  start: "a",
  vars: { x: false, y: false, n: 0, m: { start: 0, min: 0, max: 1 } },
  locations: { ...locations, end: { ending: "win" }, other: { ending: "loss" } },
  ...more,
});
const farNumber = (factor, condition) =>
  story({
    a: fork({ do: "m = 1", to: "b" }, { to: "b" }),
    b: fork({ do: `n = m * ${factor}`, to: "c" }),
    c: fork({ text: eitherText(condition), to: "end" }),
  });

const CASES = {
  "a party at a return with nothing remembered passes the turn": story(
    { a: { return: "a" }, b: fork({ to: "end" }, { call: "a", if: "false" }) },
    twoParties("b"),
  ),
  "a party that is merged at the start does not arrive": story(
    { a: { do: ["regroup()", "n += 1"], ...gate("n == 1") } },
    twoParties("a"),
  ),
  "a split counts a visit though the party stays": story(
    { a: fork({ split: { party: "q", to: "b" } }, { if: "visited(a)", to: "end" }), b: fork({ if: "false" }) },
    twoParties(undefined),
  ),
  "a trigger that moves a party passes the turn": story(
    { a: fork({ do: "x = true" }), b: fork({ do: "y = true", to: "c" }), c: gate("y") },
    { ...twoParties("b"), triggers: [{ if: "x", once: true, to: "c" }] },
  ),
  "a party that is merged forgets its calls": story(
    {
      a: fork({ if: "gathered()", do: "regroup()", to: "c" }),
      b: fork({ call: "a", to: "other" }),
      c: fork({ split: { party: "q", to: "back" }, to: "d" }),
      d: fork({ to: "end" }),
      back: { return: "a" },
    },
    twoParties("b"),
  ),
  "two draws in one expression are independent": story({
    a: { do: "n = random(0, 1) - random(0, 1)", ...gate("n == 1") },
  }),
  "a draw in the bound of a draw is made once": story(
    { a: { do: "n = random(2 * random(0, 1), n)", ...gate("n == 1") } },
    { vars: { n: { start: 0, min: 0, max: 3 } } },
  ),
  "a description is read for a party that is waiting": story(
    { a: fork({ to: "end" }), b: fork({ if: "false" }) },
    { ...twoParties("b", { items: ["key"] }), items: { key: { text: eitherText("acting(q)") } } },
  ),
  "an expectation in a location's text need not hold for a look": story({
    a: { text: { expect: "not x", text: "So." }, do: "x = true", ...fork({ to: "end" }) },
  }),
  "a choice is due though what opens its ways is hidden": story({
    a: fork({ to: "end" }, { do: "x = true", to: "b" }, { do: "y = true", to: "b" }),
    b: fork({ if: "x and y", to: "other" }, { if: "not x", to: "other" }, { if: "not y", to: "other" }),
  }),
  "ways that cover every value of a hidden number can all be closed by a flag": story({
    a: { do: "m = random(0, 1)", ...eitherX("b") },
    b: fork({ if: "x and m > 0", to: "end" }, { if: "x and m <= 0", to: "other" }),
  }),
  "the player does not pick what is copied from a hidden variable": story({
    a: eitherX("b"),
    b: fork({ do: "y = x", to: "c" }),
    c: fork({ if: "y", to: "end" }),
  }),
  "a number far above its first value can be large": farNumber(5000, "n * 2 > 8000"),
  "a number far below its first value can be small": farNumber(-5000, "n * 2 < -8000"),
  "a number far from its first value is not every far value": farNumber(5000, "n * 2 == 14000"),
};

const verdictsIn = ({ goals, stuck, unwinnable, exhausted }) => ({
  goals: goals.map((answer) => answer && true),
  stuck: stuck?.length > 0,
  unwinnable: unwinnable && true,
  exhausted,
});

describe("the symbolic search knows that", () => {
  it.each(Object.entries(CASES))("%s", (_name, document) => {
    const adventure = adventureOf(document);
    const question = checkQuestion(adventure, { text: true, winnable: true });
    const expected = verdictsIn(solveExplicitly(adventure, question, budgetOf({})));
    for (const only of ["growing", "whole"])
      expect(verdictsIn(solveSymbolically(adventure, question, budgetOf({}), { only }))).toEqual(expected);
  });

  it.each([
    [10_000, []],
    [10_001, ["overlong-road"]],
  ])("a road of %i steps has the errors %j", (steps, kinds) => {
    const road = { do: "n += 1", next: [{ if: `n < ${steps}`, to: "a" }, { to: "end" }] };
    const adventure = adventureOf(story({ a: road }));
    const { stuck } = solveSymbolically(adventure, { goals: [], stuck: true }, budgetOf({}), { only: "whole" });
    expect(stuck.map(({ kind }) => kind)).toEqual(kinds);
  });

  it("a guess at where a party can go is not to be used until it is proved", () => {
    const locations = {
      a: fork({ if: "false", to: "end" }),
      b: fork({ do: "n += 1" }, { if: "n == 400000", to: "far" }),
      far: fork({ to: "end" }),
    };
    const adventure = adventureOf(story(locations, twoParties("b")));
    const meter = new Meter(Number.POSITIVE_INFINITY, 1e9);
    expect(
      modelsWithTerritory(adventure, checkQuestion(adventure, {}), meter, "bottom").game.territory,
    ).toBeUndefined();
  });
});

describe("interval arithmetic", () => {
  const values = [-3n, -2n, -1n, 0n, 1n, 2n, 3n];
  const intervals = values.flatMap((low) => values.filter((high) => high >= low).map((high) => [low, high]));
  const within = ([low, high]) => values.filter((value) => value >= low && value <= high);

  it.each(["+", "-", "*", "/", "%", "min", "max", "==", "!=", "<", "<=", ">", ">="])(
    "holds every result of %s",
    (operator) => {
      const missed = intervals.flatMap((left) =>
        intervals.filter((right) => {
          const [low, high] = applyOperator(operator, left, right);
          const results = within(left).flatMap((a) => within(right).map((b) => calculate(operator, a, b)));
          return results.some((result) => result < low || result > high);
        }),
      );
      expect(missed).toEqual([]);
    },
  );

  it("holds both sides of a condition that could go either way", () => {
    const operands = [{ kind: "slot", slot: 0 }, ...[2n, 7n].map((value) => ({ kind: "constant", value }))];
    expect(evaluate({ kind: "conditional", operands }, () => intervalOf(0, 1))).toEqual([2n, 7n]);
  });
});
