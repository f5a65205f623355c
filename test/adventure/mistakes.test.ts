import { describe, expect, it } from "vitest";
import { adventureOf, diagnosticsOf, forkOf } from "../support/adventures.js";

const vars = { n: 0, mood: "calm", name: { start: "", typed: true }, other: { start: "", typed: true } };
const parties = [{ id: "a" }, { id: "b" }];
const withWay = (way, more = {}) =>
  forkOf([{ label: "Go", to: "end", ...way }], { vars, items: { potion: {} }, ...more });
const withLocation = (location, more = {}) => withWay({}, { ...more, locations: { there: location } });

describe("a mistake gets one error that names its cause", () => {
  const DRAW = "Draw into a variable first";
  const TYPED = "A typed variable can only be";

  it.each([
    [withWay({ if: "random(1, 2) == 1" }), DRAW],
    [withWay({ text: "{random(1, 2)}" }), DRAW],
    [withWay({ label: "{random(1, 2)}" }), DRAW],
    [withWay({ text: { if: "random(1, 2) == 1", text: "x" } }), DRAW],
    [withWay({ roll: { dice: "d6", need: 3, bonus: "random(1, 2)" } }), DRAW],
    [withWay({ expect: "random(1, 2) > 0" }), DRAW],
    [withWay({ if: "lucky()" }, { define: { "lucky()": "random(1, 2) == 1" } }), DRAW],
    [withWay({ do: "n = random(6)" }), "takes two numbers"],
    [withWay({ do: "n = dice(1, 6)" }), 'Unknown function "dice". For a die, write random(1, 6)'],
    [withWay({ do: "n = Math.max(n, 1)" }), 'Unknown function "Math.max". A function\'s name has no dot'],
    [withWay({ do: "n = Math.random()" }), 'Unknown function "Math.random". For a die, write random(1, 6)'],
    [withWay({ do: "n -= 1d6" }), "write random(1, 6)"],
    [withWay({ do: "n -= d6" }), "write random(1, 6)"],
    [withWay({ do: "gain(potion, 3)" }), "takes one argument"],
    [withWay({ do: "mood = mood + ' the Bold'" }), "Strings cannot be joined"],
    [withWay({ do: "name = name + ' the Bold'" }), "Strings cannot be joined"],
    [withWay({ do: "n = n > 0 ? 1 : 'x'" }), "must have one type"],
    [withWay({ do: "n = n > 0 ? 1" }), 'Expected ":"'],
    [withWay({ do: "mood = name" }), TYPED],
    [withWay({ do: "name = mood" }), TYPED],
    [withWay({ do: "mood = n > 0 ? name : 'x'" }), TYPED],
    [withWay({ if: "name == other" }), TYPED],
    [withWay({ if: "name == here()" }), TYPED],
    [withWay({ if: `name == '${"x".repeat(101)}'` }), "No answer can equal"],
    [withWay({ ask: "mood" }), '"typed": true'],
    [withWay({ ask: "nam" }), 'Did you mean "name"'],
    [withWay({ if: "in(dyr)" }, { locations: { there: { tags: ["dry"], next: "end" } } }), 'Did you mean "dry"'],
    [withWay({ if: "in(end)" }), "write at(end)"],
    [withWay({ to: [{ if: "n > 0", to: "end" }] }), 'The last entry of "to" has no "if"'],
    [withWay({ call: "end", split: { party: "b", to: "here" } }, { parties }), 'cannot have a "call"'],
    [withWay({ to: [{ to: "end" }], split: { party: "b", to: "here" } }, { parties }), "cannot have a list"],
    [withWay({}, { parties, ways: [{ label: "Part", split: { party: "b", to: "end" } }] }), "A shared way cannot"],
    [withWay({ text: { first: [], else: "x" } }), 'Add a last branch with no "if"'],
    [withWay({ text: { vary: ["a"], if: "n > 0" } }), "cannot stand beside"],
    [withWay({ text: { vary: [] } }), "must not be empty"],
    [withWay({ text: { vary: ["a"], order: "shuffle" } }), '"cycle", "last" or "random"'],
    [withWay({ text: { text: "x" } }), '"if" is missing'],
    [withWay({ do: { do: "n = 1" } }), '"if" is missing'],
    [withLocation({ return: "here" }), 'Nothing calls "here"'],
    [withLocation({ return: true }), "must name the location where the scene begins"],
    [withWay({ ask: true }), "must name the typed variable"],
    [withWay({ do: "visits(here) = 0" }), "Only a variable can be assigned to"],
    [withWay({ do: "n = most()" }, { define: { "most()": 5 } }), "Put it in quotes"],
    [withLocation({ call: "here" }), 'only if it has "next"'],
    [withLocation({ call: "here", fork: [{ to: "end" }] }), "on one of its ways"],
    [withWay({}, { vars: { n: { start: 0, typed: true } } }), 'Only a string can be "typed"'],
    [withWay({}, { vars: { n: { start: true, show: "pack" } } }), "Only a number can be shown in the pack"],
    [
      withWay({}, { items: { cup: { at: "here" } }, parties: [{ id: "a", items: ["cup"] }] }),
      "cannot also start with a party",
    ],
  ])("case %#", (document, message) => {
    expect(diagnosticsOf(document).map((it) => it.message)).toEqual([expect.stringContaining(message)]);
  });
});

describe("a note", () => {
  const notes = (document) =>
    adventureOf(document).warnings.flatMap(({ severity, message }) => (severity === "note" ? message : []));

  it.each([
    [withLocation({ name: "Room {n}", next: "end" }), "shown as it is written"],
    [withWay({ label: " " }), "This label is empty"],
    [withWay({ label: "\u200b" }), "This label is empty"],
    [withWay({ if: "mood == 'clam'" }), 'Nothing ever sets "mood" to "clam". Did you mean "calm"?'],
    [withWay({ if: "here() != 'edn'" }), 'No location has the id "edn". Did you mean "end"?'],
  ])("case %#", (document, message) => {
    expect(notes(document)).toEqual([expect.stringContaining(message)]);
  });

  it("is not given for a string that can come through another variable, here() or an answer", () => {
    const more = { vars: { a: "x", b: "y", c: "", name: vars.name } };
    const way = {
      do: ["a = b", "b = a == 'x' ? 'z' : 'w'", "c = here()"],
      if: "a == 'w' or c == 'end' or name == 'anything'",
    };
    expect(notes(withWay(way, more))).toEqual([]);
    expect(adventureOf(withWay(way, more)).variables.flatMap((it) => (it.holdsLocation ? it.id : []))).toEqual(["c"]);
  });
});
