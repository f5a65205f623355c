import { expect, test } from "vitest";
import { harlowe, imported, sugarCube } from "./support.js";

test("a condition within a sentence is ? :, and a chain of paragraphs is first", () => {
  const On = "It is (if: $n > 1)[late](else:)[early].\n\n(if: $n is 1)[One.](else-if: $n is 2)[Two.](else:)[Many.]";
  expect(harlowe({ Start: "(set: $n to it + 1)[[On]]", On }).document.locations.on.text).toEqual([
    "It is {n > 1 ? 'late' : 'early'}.",
    { first: [{ if: "n == 1", text: "One." }, { if: "n == 2", text: "Two." }, { text: "Many." }] },
  ]);
});

test("a footer's link is a shared way, and a way back is a return from a call", () => {
  const { document } = sugarCube({
    PassageFooter: "[[Rest|Hall]]",
    Start: "[[Map]] [[Hall]]",
    Hall: "[[Map]] [[Yard]]",
    Map: "<<return>>",
    "Yard [ending]": "",
  });
  expect(document.ways).toEqual([{ label: "Rest", to: "hall" }]);
  expect(document.locations.hall.fork[0]).toEqual({ label: "Map", call: "map", to: "hall" });
  expect(document.vars).toBeUndefined();
});

test("a text box is a way that asks", () => {
  const page = sugarCube({ Start: '<<textbox "$name" "Sam" "On">>', On: "Hello $name." });
  expect(page.document.vars).toEqual({ name: { start: "", typed: true } });
  expect(page.click("Type name=Io").text).toEqual(["Hello Io."]);
});

test("a prompt must be answered before any link is clicked", () => {
  const page = harlowe({ Start: '[[On]] (set: $name to (prompt: "Who?", ""))', On: "$name" });
  expect([page.labels, page.click("Who?=Io").labels, page.click("On").text]).toEqual([["Who?"], ["On"], ["Io"]]);
});

test("a conditional jump in a link is a list of destinations", () => {
  const story = {
    Start: '(set: $n to it + 1)(link: "Go")[(if: $n > 1)[(go-to: "A")](else:)[(go-to: "Start")]]',
    A: "",
  };
  expect(harlowe(story).document.locations.start.fork).toEqual([
    { label: "Go", to: [{ if: "n > 1", to: "a" }, { to: "start" }] },
  ]);
});

test("stories of one title have different ids if their IFIDs differ", () => {
  const idOf = (ifid) => imported(`:: StoryData\n{"ifid": "${ifid}"}\n:: Start\nx`).document.id;
  expect(idOf("AAAA-1")).not.toBe(idOf("AAAA-2"));
  expect(idOf("AAAA-1")).toBe(idOf("aaaa-1"));
});

test.each([
  ['{ifid: "X", format: "SugarCube", start: "Gate"}', "gate", /invalid JSON/],
  ['{"format": "SugarCube", "start": "Gaet"}', "cellar", /"Gaet" is missing, so "Cellar" is guessed/],
  ['{"start": "Gate"}', "gate", /format is guessed/],
])("the StoryData %s is reported", (data, start, message) => {
  const { document, lost } = imported(`:: StoryData\n${data}\n:: Cellar\nYou died.\n:: Gate\n[[Cellar]]`);
  expect([document.start, lost]).toMatchObject([
    start,
    [{ passage: "StoryData", construct: expect.stringMatching(message) }],
  ]);
});

test("a detached (else:) and a hook that is shown once need no variable of their own", () => {
  const On = '(if: $n > 1)[Late.] Rain. (else:)[Early.] |note)[A note.] (link: "Look")[(show: ?note)] [[Start]]';
  expect(Object.keys(harlowe({ Start: "(set: $n to it + 1)[[On]]", On }).document.vars)).toEqual(["n", "link_1"]);
});
