import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importStory, readStories } from "../../../src/twine/import.js";
import { browserTest } from "../../support/browser.js";
import { twee } from "../support.js";
import { compareStory } from "./compare.js";
import { CARRIED, LOST } from "./stories.js";

const SETTINGS = { walks: 2, steps: 12, answers: ["Io", "Zed"] };

function storyOf(format, source) {
  const passages = typeof source === "string" ? { Start: source } : source;
  return readStories(twee(format, { ...passages, End: "It is over." }), "story.twee")[0];
}

const casesOf = (table) =>
  Object.entries(table).flatMap(([row, stories]) =>
    ["Harlowe", "SugarCube"].flatMap((format) =>
      [stories[format] ?? []]
        .flat()
        .map((source, index) => [`${row} (${format} ${index + 1})`, storyOf(format, source), stories]),
    ),
  );

browserTest.for(casesOf(CARRIED))("%s plays as in the real engine", async ([, story], { page }) => {
  const { differences, conversion } = await compareStory(page, story, SETTINGS);
  expect(differences).toEqual([]);
  expect(conversion.lost.filter(({ kind }) => kind === "logic")).toEqual([]);
});

browserTest.for(casesOf(LOST))("%s is listed as lost", async ([, story, { listed, differs }], { page }) => {
  const { differences, conversion } = await compareStory(page, story, SETTINGS);
  const losses = conversion.lost.filter(({ logic }) => logic || !differs);
  expect(losses.map(({ construct }) => construct).join("\n")).toMatch(listed);
  expect(differences.length > 0, JSON.stringify(differences)).toBe(differs);
});

browserTest.for([
  ["a word", "a red door", "a blue door"],
  ["a missing word", "a red door", "a door"],
  ["the order of words", "a red door", "a door red"],
  ["a link", "[[Go->End]] [[Stay->End]]", "Stay [[Go->End]]"],
  ["a revealed word", '(link: "Look")[Grey dust.] [[End]]', '(link: "Look")[Dust.] [[End]]'],
  ["a range of draws", "(set: $n to (random: 1, 3))$n", "(set: $n to (random: 4, 6))$n"],
])("the comparison notices a difference in %s", async ([, real, other], { page }) => {
  const conversion = importStory(storyOf("Harlowe", other));
  const { differences } = await compareStory(page, storyOf("Harlowe", real), { ...SETTINGS, conversion });
  expect(differences).toHaveLength(1);
});

test("each row of the tables of constructs in docs/twine.md has a story", () => {
  const manual = readFileSync(new URL("../../../docs/twine.md", import.meta.url), "utf8");
  const tables = manual.slice(manual.indexOf("## Passages"), manual.indexOf("## Against the real engines"));
  const rows = [...tables.matchAll(/^\| (.+?) \|.*\n(?!\| ---)/gm)]
    .map(([, cell]) => cell)
    .filter((cell) => cell !== "---");
  expect(rows.toSorted()).toEqual([...Object.keys(CARRIED), ...Object.keys(LOST)].sort());
});
