import { describe, expect, it } from "vitest";
import { belowNone } from "../../src/adventure/slots.js";
import { budgetOf, checkQuestion } from "../../src/analysis/check.js";
import { DrawCombinations } from "../../src/analysis/explicit/draw-combinations.js";
import { Packer, packAs, unpackAs, unpackChanges } from "../../src/analysis/explicit/packing.js";
import { findReductions } from "../../src/analysis/explicit/reductions.js";
import { solveExplicitly } from "../../src/analysis/explicit/solve.js";
import { findLiveness } from "../../src/analysis/liveness.js";
import { Observations } from "../../src/analysis/observations.js";
import { solveSymbolically } from "../../src/analysis/symbolic/solve.js";
import { initialState } from "../../src/engine/rules.js";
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
const eitherEnding = [{ if: "x", to: "end" }, { to: "other" }];
const triggerAt = (id, outcome = { to: "other" }) => ({ triggers: [{ if: `at(${id}) and x`, ...outcome }] });
const typed = (start) => ({ vars: { name: { start, typed: true } } });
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
  "a once flag that another game has spent": story({ a: pass("b", { once: true }), b: gate("x") }),
  "a list in the to of a call": story({ a: pass(eitherEnding, { call: "scene" }), ...scene }),
  "what an effect reads before the next one writes it": story({
    a: pass("b", { do: ["y = x", "x = false"] }),
    b: gate("y"),
  }),
  "a list in to": story({ a: pass(eitherEnding) }),
  "an assignment's value": story({ a: pass("b", { do: "y = x" }), b: gate("y") }),
  "the old value in +=": story({ a: pass("b", { do: "n += 1" }), b: gate("n == 2") }, { first: ["n = 1", "n = 0"] }),
  "a branch's condition": story({ a: pass("b", { do: { if: "x", do: "y = true" } }), b: gate("y") }),
  "a branch that may not run": story({ a: pass("b", { do: { if: "n > 0", do: "x = true" } }), b: gate("x") }),
  "an item that drop leaves alone": story({ a: pass("b"), b: { do: "drop(key)", ...gate("near(key)") } }, keyOrNot),
  "an item that lose leaves alone": story(
    { a: pass("b", { do: "lose(key)" }), b: gate("near(key)") },
    { first: ["gain(key)", "y = true"], items: { key: { at: "b" } } },
  ),
  "an item that lies somewhere at the start": story(
    { a: gate("near(key)") },
    { first: ["gain(key)", "y = true"], items: { key: { at: "a" } } },
  ),
  "a draw inside a sum": story({ a: pass("b", { do: "n = 1 + random(0, 1)" }), b: gate("n == 2") }),
  "a draw at the start": story({ start: { do: "x = random(0, 1) == 1", next: "a" }, a: gate("x") }),
  "a draw at the start that later parties pass on": story(
    {
      start: { do: "x = random(0, 1) == 1", ...never },
      b: { do: "y = x", ...never },
      c: { do: "m = y ? 1 : 0", ...never },
      a: END,
      d: { do: "n = m", ...gate("n == 1") },
    },
    { parties: [{ id: "one" }, ...["b", "c", "d"].map((start) => ({ id: start, start }))] },
  ),
  "a trigger's condition": story({ a: pass("b"), b: pass("end") }, triggerAt("b")),
  "a trigger after a way that stays": story(
    { a: { fork: [{ label: "Stay", do: "y = true" }, { to: "end" }] } },
    { triggers: [{ if: "y and x", to: "other" }] },
  ),
  "what only a trigger reads": story(
    { start: { fork: [{ label: "Count", do: "n += 1" }] }, a: END },
    { triggers: [{ if: "n == 3", to: "end" }] },
  ),
  "a trigger after a road": story({ a: { next: "b" }, b: pass("end") }, triggerAt("b")),
  "a trigger after a return": story({ a: pass("b", { call: "scene" }), ...scene, b: pass("end") }, triggerAt("b")),
  "a trigger after a party is put back": story(
    { a: { fork: ["x = true", "x = false"].map((effect) => ({ call: "scene", do: [effect, "y = true"] })) }, ...scene },
    { first: ["m = 0"], triggers: [{ if: "at(a) and y", to: eitherEnding }] },
  ),
  "where a continuing trigger sends the party": story(
    { a: pass("b"), b: pass("end"), c: gate("x") },
    { triggers: [{ if: "at(b)", continue: true, to: "c" }] },
  ),
  "a trigger's once flag that another game has spent": story(
    { a: pass("b"), b: never, c: gate("x") },
    { triggers: [{ if: "at(b)", once: true, to: "c" }] },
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
    { a: pass("b"), b: { next: eitherEnding }, ...scene },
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
  "the call of a party that another regroups with": story(
    {
      a: { fork: ["end", "other"].map((to) => ({ call: "scene", to })) },
      b: { fork: [{ call: "scene", if: "visited(a)" }] },
      scene: { do: "regroup()", ...never },
      back: scene.back,
    },
    { ...two("b"), triggers: [{ if: "at(scene) and gathered()", to: "back" }] },
  ),
  "what a waiting party will read": story(
    {
      a: { fork: [{ if: "visited(b)", to: eitherEnding }] },
      b: pass("c", { if: "visited(wait)" }),
      c: never,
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
    { a: pass("b", { do: ["n += m", "n += m"] }), b: gate("n >= 0") },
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
  "a falling counter that is compared twice": story({
    a: {
      fork: [
        { label: "Count", do: "n -= 1" },
        { to: "end", if: "n == -5" },
        { to: "other", if: "n == -1" },
      ],
    },
  }),
  "a counter on the right of a comparison": counting(["n += 1"], "2 < n"),
  "a counter in a difference": counting(["n += 1"], "n - 1 == 4"),
  "a counter that is first in min with a variable": counting(["n += 1"], "min(n, m) == 1"),
  "a counter that is second in min with a variable": counting(["n += 1"], "min(m, n) == 1"),
  "a string, which is no counter": story(
    { a: gate("camp == here()") },
    { first: ["start", "wait", "end", "a"].map((id) => `camp = '${id}'`), vars: { camp: "" } },
  ),
  "a counter in arithmetic": counting(["n += 1"], "n / 3 == 1"),
  "a counter in min": counting(["n += 1"], "min(n, 3) == 3"),
  "a visit": story({ a: { fork: [{ to: "b" }, { to: "c" }] }, b: pass("c"), c: gate("visited(b)") }),
  "an answer that equals nothing": story({ a: pass("b", { ask: "name" }), b: gate("name == 'ann'") }, typed("Ann")),
  "what no answer leaves as it is": story(
    { a: pass("b", { ask: "name" }), b: gate("name == ''") },
    { ...typed("Cy"), first: ["name = ''", "name = 'Cy'"] },
  ),
  "each answer that is compared": story(
    {
      a: pass([{ if: "name == 'ann'", to: "end" }, { if: "name == 'bo'", to: "other" }, { to: "a" }], { ask: "name" }),
    },
    typed("Cy"),
  ),
  "an answer in a list that is also compared alone": story(
    {
      a: pass([{ if: "name == 'ann' or name == 'bo'", to: "b" }, { to: "end" }], { ask: "name" }),
      b: gate("name == 'ann'"),
    },
    typed("Cy"),
  ),
  "an answer that follows one in its list that cannot be typed": story(
    { a: pass("b", { ask: "name" }), b: gate("not (name == 'two\nlines' or name == 'bo')") },
    typed("Cy"),
  ),
  "an answer among other conditions": story(
    { a: pass("b", { ask: "name" }), b: gate("not (x or name == 'bo')") },
    { vars: { name: { start: "Cy", typed: true } }, first: ["x = false", "x = false"] },
  ),
  "answers for two variables in one condition": story(
    {
      a: pass("b", { ask: "word" }),
      b: gate("not (name == 'ann' or word == 'bo')"),
    },
    { vars: { name: { start: "Cy", typed: true }, word: { start: "Cy", typed: true } } },
  ),
  "an answer that equals nothing, in any case": story(
    { a: pass("b", { ask: "name" }), b: gate("name == 'Other'") },
    typed("Other"),
  ),
  "a way closed that needs an answer that cannot be typed": story(
    { a: pass("b", { ask: "name" }), b: gate("name == 'two\nlines'") },
    typed("Cy"),
  ),
  // The file has three strings, so the two answers that the search makes up need one more bit than those do.
  "room for the answers that it makes up": story(
    {
      a: pass("b", { ask: "name" }),
      b: pass("c", { ask: "word", if: "name != 'ann' and name != 'bo'" }),
      c: gate("word == 'Other'"),
    },
    { vars: { name: { start: "Other", typed: true }, word: { start: "Other", typed: true } } },
  ),
  "an answer that only text compares": story(
    { a: pass("end", { ask: "name", text: eitherText("name == 'bo'") }) },
    typed("Ann"),
  ),
  "a way's text": story({ a: pass("end", { text: eitherText() }) }),
  "a paragraph in a vary": story({ a: pass("end", { text: { vary: [eitherText()] } }) }),
  "a paragraph in a branch": story({ a: pass("end", { text: { if: "true", text: eitherText() } }) }),
  "a paragraph under an expectation": story({ a: pass("end", { text: { expect: "true", text: eitherText() } }) }),
  "the branches before a paragraph": story(
    { a: pass("end", { text: { first: [{ if: "x" }, { text: "No." }] } }) },
    { first: ["x = false", "x = true"] },
  ),
  "a trigger's text": story(
    { a: pass("b"), b: pass("end") },
    { triggers: [{ if: "x and at(b)", text: { if: "true", text: "Yes." } }] },
  ),
  "a look": story({ a: { again: eitherText(), ...pass("end") } }),
  "what only a trigger's text reads": story(
    { a: pass("b"), b: pass("end") },
    { triggers: [{ if: "at(b)", text: eitherText() }] },
  ),
  "a vary in a trigger's text": story(
    { a: pass("b"), b: pass("end") },
    triggerAt("b", { text: { vary: [eitherText("true")] } }),
  ),
  "an expectation in a branch of a trigger's text": story(
    { a: pass("b"), b: pass("end") },
    triggerAt("b", { text: { if: "true", text: { expect: "false", text: "So." } } }),
  ),
  "a look at a road that a party is put back on": story(
    {
      a: pass("b"),
      b: { again: eitherText(), next: "end" },
      scene: { do: "x = y", ...pass("back") },
      back: scene.back,
    },
    { first: ["y = true", "y = false"], triggers: [{ if: "at(b)", once: true, call: "scene" }] },
  ),
  "a character's description": story(
    { a: pass("end"), wait: pass("a", { do: "join(ann)" }) },
    { characters: { ann: { text: eitherText() } } },
  ),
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
  "a paragraph's expectation": story({ a: pass("end", { text: { expect: "not x", text: "So." } }) }),
  "an expectation in a look": story({ a: { again: { expect: "not x", text: "So." }, ...pass("end") } }),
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

describe("the symbolic search keeps", () => {
  it.each(Object.entries(CASES))("%s", (_name, document) => {
    const adventure = adventureOf(document);
    const question = checkQuestion(adventure, { text: true });
    for (const only of ["growing", "whole"]) {
      const { goals, stuck } = solveSymbolically(adventure, question, budgetOf({}), { only });
      expect({ goals: goals.map(Boolean), stuck: stuck.length > 0 }).toEqual(answers(adventure, question));
    }
  });
});

describe("the reduced search keeps", () => {
  it.each(Object.entries(CASES))("%s", (_name, document) => {
    for (const adventure of inBothOrders(document)) {
      for (const question of [true, false].map((text) => checkQuestion(adventure, { text })))
        expect(answers(adventure, question)).toEqual(answers(adventure, question, noReductions(adventure)));
    }
  });

  it.each(["a way's condition", "a draw inside a sum"])("%s when the analysis has run out of time", (name) => {
    for (const adventure of inBothOrders(CASES[name])) {
      const question = checkQuestion(adventure, {});
      const liveness = findLiveness(adventure, new Observations(adventure, question.goals), 0);
      expect(answers(adventure, question, { ...findReductions(adventure, question.goals), liveness })).toEqual(
        answers(adventure, question, noReductions(adventure)),
      );
    }
  });

  it("an item that only an earlier version of the adventure could have put down", () => {
    const adventure = adventureOf(story({ a: { fork: [{ to: "end", if: "near(key)" }] } }));
    const from = initialState(adventure);
    from[adventure.items[0].slot] = belowNone(adventure.locations.findIndex(({ id }) => id === "a"));
    expect(answers(adventure, { from, goals: [{ kind: "win", path: false }] }).goals).toEqual([true]);
  });

  it.each([
    ["x and at(a)", "x = false"],
    ["x and at(end)", "m = 1"],
    ["y", "m = 1"],
  ])("what the condition %s reads", (source, effect) => {
    const document = story(
      { a: pass("end", { do: effect }), end: { do: "y = n == 1", ending: "win" } },
      { first: [["x = true", "n = 1"], "x = false"] },
    );
    for (const adventure of inBothOrders(document))
      expect(answers(adventure, { goals: [{ kind: "condition", source, path: true }] }).goals).toEqual([true]);
  });
});

// The search without reductions shares the code below, so these tests state the right results.

it("packing gives back every slot of a state that takes several words", () => {
  const vars = Object.fromEntries(Array.from({ length: 70 }, (_, index) => [`flag${index}`, false]));
  const adventure = adventureOf(story({ a: END }, { vars, ...two() }));
  const packer = new Packer(adventure, { ...noReductions(adventure), placedItems: new Set() }, false);
  for (const { slot } of [...adventure.variables, ...adventure.items]) {
    const [slots, unpacked] = [initialState(adventure).with(slot, 1), initialState(adventure)];
    const layout = packer.layoutOf(slots);
    const words = new Int32Array(layout.words);
    packAs(layout, slots, words, 0);
    unpackAs(layout, words, 0, unpacked);
    expect(unpacked).toEqual(slots);
  }
});

it("unpacking only the changes turns any state into any other", () => {
  const vars = {
    ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`flag${index}`, false])),
    debt: { start: 0, min: -5, max: 9 },
    wide: { start: 0, min: -2e9, max: 2e9 },
  };
  const adventure = adventureOf(story({ a: END }, { vars }));
  const start = initialState(adventure);
  const layout = new Packer(adventure, noReductions(adventure), false).layoutOf(start);
  const states = adventure.variables.flatMap(({ slot, min, max }) => [start.with(slot, min), start.with(slot, max)]);
  const words = new Int32Array(layout.words * states.length);
  for (const [index, slots] of states.entries()) packAs(layout, slots, words, index * layout.words);
  for (const [from, held] of states.entries()) {
    const results = states.map((_state, to) => {
      const slots = held.slice();
      unpackChanges(layout, words, to * layout.words, slots, words, from * layout.words);
      return slots.join();
    });
    expect(results).toEqual(states.map((slots) => slots.join()));
  }
});

it("the combinations of draws are each listed once, with their chances", () => {
  const draws = new DrawCombinations();
  const listed = [];
  do {
    if (draws.draw(3, 4) === 3) draws.draw(-1, 1);
    listed.push([draws.values.join(), Math.round(1 / draws.chance)]);
  } while (draws.next());
  expect(listed).toEqual([
    ["3,-1", 6],
    ["3,0", 6],
    ["3,1", 6],
    ["4", 2],
  ]);
});

describe.each([
  ["changes nothing, near its end", "n == 9990", "a"],
  ["goes back a step, near its end", "n == 9990", "back"],
  ["adds a step at its start", "at(start)", "detour"],
])("a road with a draw that %s", (_name, when, to) => {
  const draw = { if: `${when} and random(0, 1) == 1`, to };

  it.each([
    [10_000, false],
    [10_001, true],
  ])("and %i steps with the best luck is too long: %s", (steps, stuck) => {
    const locations = {
      start: { next: [draw, { to: "a" }] },
      a: { do: "n += 1", next: [{ if: `n == ${steps - 1}`, to: "end" }, draw, { to: "a" }] },
      back: { do: "n -= 1", next: "a" },
      detour: { next: "a" },
    };
    expect(answers(adventureOf(story(locations, { vars: { n: 0 } })), { goals: [], stuck: true }).stuck).toBe(stuck);
  });
});
