import { describe, expect, it } from "vitest";
import { budgetOf, checkQuestion } from "../../src/analysis/check.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";
import { adventureOf } from "../support/adventures.js";
import { noReductions } from "../support/unreduced.js";

// One small adventure for each rule of the reductions. In each, a first choice sets `x` either way, and `x` is read in
// just one place. If the search forgot `x`, or held a counter too soon, one of the two would never be tried.

const END = { ending: "win" };
const pass = (to, more = {}) => ({ fork: [{ label: "On", to, ...more }] });
const gate = (condition) => ({
  fork: [
    { to: "end", if: condition },
    { to: "other", if: `not (${condition})` },
  ],
});
const eitherText = (condition = "x") => ({ if: condition, text: "Yes.", else: "No." });

function story(locations, { first = ["x = true", "x = false"], vars, ...more } = {}) {
  return {
    title: "Test",
    start: "start",
    vars: { x: false, y: false, n: { start: 0, min: -9, max: 9 }, m: { start: 0, min: 0, max: 1 }, ...vars },
    items: { key: {} },
    ...more,
    locations: {
      start: { fork: first.map((effect) => ({ label: "Set", do: effect, to: "wait" })) },
      wait: pass("a"),
      end: END,
      other: END,
      ...locations,
    },
  };
}

const keyOrNot = { first: ["gain(key)", "lose(key)"] };
const two = (start) => ({ parties: [{ id: "one" }, { id: "two", start }] });
const never = { fork: [{ to: "end", if: "false" }] };
const scene = { scene: pass("back"), back: { return: "scene" } };
const counting = (effects, condition) =>
  story(
    { a: { fork: [...effects.map((effect) => ({ label: "Count", do: effect })), { to: "b" }] }, b: gate(condition) },
    { first: ["m = 1", "m = 0"] },
  );

const CASES = {
  "a way's condition": story({ a: gate("x") }),
  "a roll's bonus": story({
    a: pass("end", { roll: { dice: "d2", need: 5, bonus: "x ? 9 : 0" }, fail: { to: "other" } }),
  }),
  "what follows a failed roll": story({
    a: pass("end", { roll: { dice: "d2", need: 2 }, fail: { to: "b" } }),
    b: gate("x"),
  }),
  "a once flag": story({
    a: {
      fork: [
        { label: "Up", once: true, do: "n += 1" },
        { to: "end", if: "n < 2" },
        { to: "other", if: "n == 2" },
      ],
    },
  }),
  "a list in to": story({ a: pass([{ if: "x", to: "end" }, { to: "other" }]) }),
  "an assignment's value": story({ a: pass("b", { do: "y = x" }), b: gate("y") }),
  "the old value in +=": story({ a: pass("b", { do: "n += 1" }), b: gate("n == 2") }, { first: ["n = 1", "n = 0"] }),
  "a branch's condition": story({ a: pass("b", { do: { if: "x", do: "y = true" } }), b: gate("y") }),
  "a branch that may not run": story({ a: pass("b", { do: { if: "n > 0", do: "x = true" } }), b: gate("x") }),
  "an item that drop leaves alone": story(
    { a: pass("b", { do: "drop(key)", to: undefined }), b: END },
    { ...keyOrNot, ways: [{ to: "other", if: "near(key)" }] },
  ),
  "an item that lies somewhere at the start": story(
    { a: gate("near(key)") },
    { first: ["gain(key)", "y = true"], items: { key: { at: "a" } } },
  ),
  "a draw inside a sum": story({ a: pass("b", { do: "n = 1 + random(0, 1)" }), b: gate("n == 2") }),
  "a draw at the start": story({ start: { do: "x = random(0, 1) == 1", next: "a" }, a: gate("x") }),
  "a trigger's condition": story({ a: pass("b"), b: pass("end") }, { triggers: [{ if: "at(b) and x", to: "other" }] }),
  "a trigger after a way that stays": story(
    { a: { fork: [{ label: "Stay", do: "y = true" }, { to: "end" }] } },
    { triggers: [{ if: "y and x", to: "other" }] },
  ),
  "a trigger's once flag": story(
    { a: { fork: [{ label: "Wait" }, { to: "end", if: "n < 2" }, { to: "other", if: "n == 2" }] } },
    { triggers: [{ if: "true", once: true, do: "n += 1" }] },
  ),
  "a trigger that only keeps a later one from firing": story(
    { a: pass("b"), b: pass("end") },
    { triggers: [{ if: "x" }, { if: "at(b)", to: "other" }] },
  ),
  "what a continuing trigger writes for a later one": story(
    { a: pass("b", { do: "y = false" }), b: pass("end") },
    {
      triggers: [
        { if: "at(b)", do: "y = x", continue: true },
        { if: "y", do: "y = false", to: "other" },
      ],
    },
  ),
  "a called scene": story({
    a: pass("end", { call: "scene" }),
    scene: { fork: [{ to: "back" }, { to: "other", if: "x" }] },
    back: scene.back,
  }),
  "where a return goes": story({ a: pass("b", { call: "scene" }), ...scene, b: gate("x") }),
  "where a shared way's call came from": story(
    {
      a: {
        fork: [
          { to: "end", if: "y and x" },
          { to: "other", if: "y and not x" },
        ],
      },
      scene: { next: "back" },
      back: scene.back,
    },
    { ways: [{ label: "Call", if: "at(a)", call: "scene", do: "y = true" }] },
  ),
  "a road that a trigger calls from": story(
    { a: pass("b"), b: { next: [{ if: "x", to: "end" }, { to: "other" }] }, ...scene },
    { triggers: [{ if: "at(b)", once: true, call: "scene" }] },
  ),
  "what another party will read": story(
    { a: pass("c", { do: "y = x" }), c: never, b: { fork: [{ to: "end", if: "y" }] } },
    two("b"),
  ),
  "what another party will pass on": story(
    {
      a: pass("c", { do: "y = x" }),
      c: never,
      b: { fork: [{ to: "d", if: "visited(a)", do: "m = y ? 1 : 0" }] },
      d: never,
      e: { fork: [{ to: "end", if: "m == 1" }] },
    },
    { parties: [{ id: "one" }, { id: "two", start: "b" }, { id: "three", start: "e" }] },
  ),
  "what a split takes": story(
    { a: { fork: [{ label: "Part", split: { party: "two", items: ["key"], to: "other" } }, { to: "end" }] } },
    { ...keyOrNot, ...two() },
  ),
  "where a new party goes": story(
    { a: pass("c", { split: { party: "two", to: "b" } }), c: never, b: gate("x") },
    two(),
  ),
  "a branch that regroups": story(
    {
      a: pass("b"),
      b: { fork: [{ to: "c", if: "acting(one)", do: { if: "x", do: "regroup()" } }] },
      c: gate("gathered()"),
    },
    two("b"),
  ),
  "each party's own call": story(
    {
      a: never,
      b: {
        fork: [
          { call: "scene", to: "end" },
          { call: "scene", to: "other" },
        ],
      },
      ...scene,
    },
    two("b"),
  ),
  "a call that puts a party back": story({
    a: {
      fork: [
        { label: "Call", call: "scene", do: "y = true" },
        { to: "end", if: "y" },
      ],
    },
    ...scene,
  }),
  "a counter that rises": counting(["n += 1"], "n > 2"),
  "a counter that falls": counting(["n -= 1"], "n < -2"),
  "a counter that rises from below what it is compared with": story(
    { a: pass("b", { do: ["n += m", "n += m"] }), b: gate("n == 0") },
    {
      first: [
        ["n = -5", "m = 1"],
        ["n = -5", "m = 0"],
      ],
    },
  ),
  "a counter that falls from above what it is compared with": story(
    { a: pass("b", { do: ["n += 0 - m", "n += 0 - m"] }), b: gate("n <= 0") },
    {
      first: [
        ["n = 5", "m = 1"],
        ["n = 5", "m = 0"],
      ],
    },
  ),
  "a counter that -= brings down": story(
    { a: pass("b", { do: ["n -= 1", "n -= 1"] }), b: gate("n <= 0") },
    { first: ["n = 5", "n = 6"] },
  ),
  "a counter that is compared twice": story({
    a: {
      fork: [
        { label: "Count", do: "n += 1" },
        { to: "end", if: "n == 5" },
        { to: "other", if: "n == 1" },
      ],
    },
  }),
  "a counter in arithmetic": counting(["n += 1"], "n / 3 == 1"),
  "a counter in min": counting(["n += 1"], "min(n, 3) == 3"),
  "a visit": story({ a: { fork: [{ to: "b" }, { to: "c" }] }, b: pass("c"), c: gate("visited(b)") }),
  "an answer that equals nothing": story(
    { a: pass("b", { ask: "name" }), b: gate("name == 'ann'") },
    { vars: { name: { start: "Ann", typed: true } } },
  ),
  "an answer that only text compares": story(
    { a: pass("end", { ask: "name", text: eitherText("name == 'bo'") }) },
    { vars: { name: { start: "Ann", typed: true } } },
  ),
  "a way's text": story({ a: pass("end", { text: eitherText() }) }),
  "the branches before a paragraph": story(
    { a: pass("end", { text: { first: [{ if: "x" }, { text: "No." }] } }) },
    { first: ["x = false", "x = true"] },
  ),
  "a trigger's text": story(
    { a: pass("b"), b: pass("end") },
    { triggers: [{ if: "x and at(b)", text: { if: "true", text: "Yes." } }] },
  ),
  "a look": story({ a: { again: eitherText(), ...pass("end") } }),
  "a description": story(
    { a: pass("end", { do: "y = true" }), wait: pass("a", { do: "gain(key)" }) },
    { items: { key: { text: eitherText() } } },
  ),
  "who holds what is described": story(
    { a: pass("end"), wait: pass("a", { do: "y = true" }) },
    { ...keyOrNot, items: { key: { text: { if: "y", text: "Yes." } } } },
  ),
  "a way's expectation": story({ a: pass("end", { expect: "not x" }) }),
  "a location's expectation": story({ a: { expect: "not x", next: "end" } }),
  "a top-level expectation": story({ a: pass("end") }, { expect: ["not (x and at(a))"] }),
};

/** Which goals can be reached, and whether a player can get stuck. */
function answers(adventure, question, reductions = undefined) {
  const { goals, stuck } = solveExplicitly(adventure, question, budgetOf({}), reductions);
  return { goals: goals.map(Boolean), stuck: stuck?.length > 0 };
}

/** A forgotten slot keeps the value that it last had, so both orders of the first choice are tried. */
const inBothOrders = (document) => {
  const { start } = document.locations;
  return [
    document,
    { ...document, locations: { ...document.locations, start: { ...start, fork: start.fork?.toReversed() } } },
  ].map(adventureOf);
};

describe("the reduced search keeps", () => {
  it.each(Object.entries(CASES))("%s", (_name, document) => {
    for (const adventure of inBothOrders(document)) {
      const question = checkQuestion(adventure, { text: true });
      expect(answers(adventure, question)).toEqual(answers(adventure, question, noReductions(adventure)));
    }
  });

  it.each(["x and at(a)", "x and at(end)", "y"])("what the condition %s reads", (source) => {
    const document = story(
      { a: pass("end"), end: { do: "y = n == 1", ending: "win" } },
      { first: [["x = true", "n = 1"], "x = false"] },
    );
    for (const adventure of inBothOrders(document))
      expect(answers(adventure, { goals: [{ kind: "condition", source, path: true }] }).goals).toEqual([true]);
  });
});
