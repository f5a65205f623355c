import { describe, expect, it } from "vitest";
import { adventureOf, diagnosticsOf, played } from "../support/adventures.js";

const world = (define, effects, text = "{n} {m}") => ({
  title: "Test",
  start: "first",
  vars: { n: 7, m: 2, name: { start: "Sam", typed: true } },
  items: { "iron-key": {}, 12: {} },
  define,
  locations: { first: { do: effects, next: "2nd" }, "2nd": { text, ending: "win" } },
});
const told = async (...args) => (await played(world(...args))).scene().text[0];
const lineOf = (document, text) =>
  JSON.stringify(document, null, 2)
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;

describe("a definition", () => {
  it.each([
    ["puts each argument in whole", { "twice(x)": "x * 2" }, "n = twice(m + 1) * 10", "60 2"],
    ["is itself as if in brackets", { "more()": "m + 1" }, "n = more() * 10", "30 2"],
    ["assigns to its argument", { "raise(stat, by)": "stat += by" }, "raise(m, n)", "7 9"],
    ["reads an argument afresh at each use", { "both(x)": ["m += x", "n += x"] }, "both(m)", "11 4"],
    ["lets a parameter hide a variable", { "set(n)": "m = n" }, "set(5)", "7 5"],
    ["keeps a caller's names apart from its own", { "a(m)": "b(m + n)", "b(n)": "n * m" }, "n = a(1)", "16 2"],
    [
      "has branches",
      { "fix(x)": { first: [{ if: "x > 5", do: "x = 0" }, { do: "x = 1" }] } },
      ["fix(n)", "fix(m)"],
      "0 1",
    ],
    ["may draw", { "die()": "random(3, 3)" }, "n = die() + die()", "6 2"],
  ])("%s", async (_title, define, effects, text) => {
    expect(await told(define, effects)).toBe(text);
  });

  it("takes ids as arguments, bare or quoted", async () => {
    const define = { "take(it)": "gain(it)", "both(a, b)": ["take(a)", "take(b)"], "been(place)": "visited(place)" };
    expect(await told(define, "both(iron-key, '12')", "{has(iron-key)} {has(12)} {been(first)} {been(2nd)}")).toBe(
      "true true true false",
    );
  });

  it("reports a mistake once, at the call and in the body", () => {
    const document = world({ "outer()": "inner(name)", "inner(x)": ["x += 1", "x += 1"] }, "outer()");
    expect(diagnosticsOf(document)).toMatchObject([
      {
        line: lineOf(document, '"do"'),
        message: expect.stringContaining("inner()"),
        definition: { line: lineOf(document, "x += 1") },
      },
    ]);
  });

  const doubling = Object.fromEntries(
    Array.from({ length: 60 }, (_, at) => [`f${at}(x)`, at ? `f${at - 1}(x + x) + f${at - 1}(x)` : "x"]),
  );
  const chain = Object.fromEntries(
    Array.from({ length: 5000 }, (_, at) => [`f${at}()`, at ? `f${at - 1}()` : "n = 1"]),
  );

  it.each([
    [{ "f()": "f() + 1" }, "n = f()", "f() calls itself."],
    [{ "f()": "g()", "g()": "f()" }, "f()", "f() calls itself, through g()"],
    [{ "f()": ["g()"], "g()": { if: "n > 0", do: "f()" } }, undefined, "calls itself"],
    [{ "f()": "nn + 1" }, undefined, 'Unknown variable "nn"'],
    [{ "f(x)": "x" }, "n = f(random(1, 2))", "cannot hold a draw"],
    [{ "f(x)": "1" }, "n = f(random(1, 2))", "cannot hold a draw"],
    [{ "f(x)": "x", "die()": "random(1, 6)" }, "n = f(die())", "cannot hold a draw"],
    [{ "f(x)": "x = 1" }, "f(n + 1)", "must be the name of a variable"],
    [{ "f(x)": "x" }, "n = f()", "f(x) takes 1 argument, not 0"],
    [{ "f()": "n = 1" }, "m = f()", "is an effect, and has no value"],
    [{ "f()": "n + 1" }, "f()", "gives a value, and is not an effect"],
    [{ "f()": "1" }, "n = f", "write f()"],
    [{ f: "1" }, undefined, 'Write "f()"'],
    [{ "has(x)": "true" }, undefined, "is built in"],
    [{ "f(x)": "1", "f(x, y)": "2" }, undefined, "defined twice"],
    [{ "f(x, x)": "1" }, undefined, "same name"],
    [doubling, "n = f59(1)", "limit of 100,000 characters"],
    [chain, "f4999()", "limit of 500 levels"],
  ])("is refused: case %#", (define, effects, message) => {
    expect(diagnosticsOf(world(define, effects)).map((it) => it.message)).toContainEqual(
      expect.stringContaining(message),
    );
  });

  it("counts towards one size limit for all calls together", () => {
    const define = { "big()": `n${" ".repeat(50_000)}` };
    const effects = Array.from({ length: 1000 }, (_, index) => `n = big() + ${index}`);
    expect(diagnosticsOf(world(define, effects)).at(-1).message).toContain("10,000,000 characters in all");
  });

  it("counts as a use of what it names", () => {
    const { warnings } = adventureOf(world({ "f()": "has(12) and has(iron-key) and name == 'x'" }, "n = f() ? 1 : 0"));
    expect(warnings).toEqual([]);
  });
});
