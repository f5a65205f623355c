import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readStories } from "../../src/twine/import.js";
import { fixture } from "../support/adventures.js";
import { harlowe, imported } from "./support.js";

const archive = readFileSync(fixture("twine/archive.html"), "utf8");

test("Twee headers give names, tags and escapes", () => {
  const [story] = readStories(
    ':: \\ Padded\\  [a b] {"position":"1,2"}\n\\:: not a header\n\n::A \\[B\\] <10,20>\nx\n:: Code [script]\nrun()',
    "a.twee",
  );
  expect(story.passages).toEqual([
    { name: " Padded ", tags: ["a", "b"], source: ":: not a header", line: 1, sourceLine: 2 },
    { name: "A [B]", tags: [], source: "x", line: 4, sourceLine: 5 },
  ]);
  expect([story.script, story.title]).toEqual(["run()", "a"]);
});

test("an archive gives each story, with its start and its entities decoded", () => {
  const [well, bread] = readStories(archive, "archive.html");
  expect([well.title, well.start, well.format, bread.title]).toEqual(["The Well", "Rim", "SugarCube", "Salt & Bread"]);
  expect(well.passages[1].source).toContain("It's deep.\n[[Take the rope->Bottom]");
});

test("a published page gives its story, and not the markup in its engine's code", () => {
  const page = `<!DOCTYPE html><html><script>"<tw-storydata name='x'>"</script><body>${archive.split("\n\n")[1]}</body></html>`;
  expect(readStories(page, "page.html").map(({ title }) => title)).toEqual(["Salt & Bread"]);
});

test.each([
  ["Just some notes.", /notes is not a Twine story/],
  ["<html><p>A page</p></html>", /not a Twine story/],
  ['<html><div id="storeArea"><div tiddler="Start">x</div></div></html>', /Twine 1.*Twee/],
])("%j is refused with its cause", (text, message) => {
  expect(() => readStories(text, "notes")).toThrow(message);
});

test("a story with no passages is refused", () => {
  expect(() => imported(":: StoryTitle\nEmpty")).toThrow(/no passage to start at/);
});

test.each([
  ["[[End]]", "End"],
  ["[[Go|End]]", "Go"],
  ["[[Go->End]]", "Go"],
  ["[[End<-Go]]", "Go"],
  ["[[ Go --> End ]]", "Go"],
  ["[[a->b->End]]", "a->b"],
])("%s leads on", (source, label) => {
  expect(harlowe({ Start: source, End: "" }).click(label).name).toBe("End");
});

test("a target is matched exactly first, then trimmed", () => {
  const story = { Start: "[[a->Traps ]] [[b-> Traps]]", Traps: "", "Traps\\ ": "" };
  expect([harlowe(story).click("a").name, harlowe(story).click("b").name]).toEqual(["Traps ", "Traps"]);
});

test("any passage name gives an id of its own, and stays the name", () => {
  const names = ["Start", "start", "1.2", "…", "__proto__", "Лес", "Start 2"];
  const { locations } = harlowe(Object.fromEntries(names.map((name) => [name, "x"]))).document;
  expect(Object.values(locations).map(({ name }) => name)).toEqual(names);
  expect(Object.keys(locations)).toEqual(["start", "start-2", "1-2", "passage", "proto", "лес", "start-2-2"]);
});
