import { expect, test } from "vitest";
import { readStories } from "../../src/twine/import.js";
import { workspace } from "../support/cli.js";
import { twee } from "../twine/support.js";

const CELLAR = {
  "Setup [startup]": "(set: $key to false, $coins to 1)",
  Start: "A hall. [[Search->The Drawer]] [[Go down->The Cellar]]\n(if: $coins > 5)[[[Bribe->Garden]]]",
  "The Drawer": "(set: $key to true, $n to (random: 1, 3))A key and $n moths. [[Back->Start]]",
  "The Cellar": "The hatch slams. [[Walk on->Tunnel]]",
  Tunnel: "[[Turn round->The Cellar]]\n(if: $key is true)[[[Unlock the door->Garden]]]",
  "Garden [win]": "Out.",
};

function onStory(passages, command, ...flags) {
  const { run, write } = workspace();
  return run([command, write("story.twee", twee("Harlowe", passages)), ...flags]);
}

const lineOf = (text, words) => text.split("\n").findIndex((line) => line.includes(words)) + 1;

test("check gives the passage, the line and the closed link's condition as written", () => {
  const { status, stdout } = onStory(CELLAR, "check");
  const [cellar, door, bribe] = [":: The Cellar", "Unlock", "Bribe"].map((words) =>
    lineOf(twee("Harlowe", CELLAR), words),
  );
  expect(status).toBe(1);
  expect(stdout).toContain(`story.twee:${cellar}:1: error: Play can go on for ever in "The Cellar" and "Tunnel"`);
  expect(stdout).toContain(`"Unlock the door" in "Tunnel", line ${door}, needs (if: $key is true), and $key is false.`);
  expect(stdout).toContain(
    `story.twee:${bribe}:20: warning: The link "Bribe" in "Start" can never be clicked. It needs (if: $coins > 5).`,
  );
  expect(stdout).not.toMatch(/the-cellar|the-drawer|\.json/);
});

test("check gives the lines of a published page", () => {
  const escaped = (text) => text.replaceAll(">", "&gt;");
  const passages = readStories(twee("Harlowe", CELLAR), "a")[0].passages.map(
    ({ name, tags, source }, pid) =>
      `<tw-passagedata pid="${pid}" name="${name}" tags="${tags}">${escaped(source)}</tw-passagedata>`,
  );
  const html = `<html>\n<tw-storydata name="A" format="Harlowe" startnode="1">\n${passages.join("\n")}</tw-storydata>`;
  const { run, write } = workspace();
  expect(JSON.parse(run(["check", write("a.html", html), "--json"]).stdout).findings).toMatchObject([
    { code: "trap", passage: "The Cellar", line: lineOf(html, "The hatch"), file: expect.stringContaining("a.html") },
    { code: "unusable-way", passage: "Start", line: lineOf(html, "Bribe") },
  ]);
});

test("a story that ends by offering to play again is proved", () => {
  const { status, stdout } = onStory({ Start: "[[Sail->Land]]", Land: "You made it. [[Once more->Start]]" }, "check");
  expect([status, stdout]).toEqual([0, expect.stringContaining("Proved")]);
});

test.each([
  ["a condition", "(if: (weekday:) is 1)[[[End]]]"],
  ["a target", '(link-goto: "Go", (weekday:))'],
])("a story that has lost %s says so first, and is not proved", (_, Start) => {
  const { status, stdout } = onStory({ Start, End: "" }, "check");
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/^Logic that was not carried over.*story\.twee:8: in "Start"/s),
  ]);
  expect(stdout).not.toContain("Proved");
});

test("a broken link is an error at the link, and hidden links are a warning", () => {
  const story = {
    Start: "[[Attic]]\n[[Go->Atic]] [[End]]",
    Attic: "Dust. (if: $key is true)[[[End]]]",
    End: "(set: $key to true)",
  };
  expect(JSON.parse(onStory(story, "check", "--json").stdout).findings.slice(0, 2)).toMatchObject([
    { severity: "error", line: 9, message: 'A link in "Start" leads to "Atic", which is not a passage.' },
    { severity: "warning", passage: "Attic", code: expect.any(String) },
  ]);
});

test("a footer's link is unusable only if no passage offers it", () => {
  const story = {
    "Foot [footer]": "(if: $n is 1)[[[Rest->End]]]\n(if: $n is 7)[[[Fly->End]]]",
    Start: "[[Hall]]",
    Hall: "(set: $n to 1)[[End]]",
    "End [ending]": "",
  };
  const { findings } = JSON.parse(onStory(story, "check", "--json").stdout);
  expect(findings).toMatchObject([{ passage: "Foot", line: 9, message: expect.stringContaining('"Fly"') }]);
});

test("find takes the story's own names", () => {
  const found = onStory(CELLAR, "find", 'at("The Drawer") and $n is 3', "--json");
  expect(JSON.parse(found.stdout)).toMatchObject({ verdict: "found", route: "1:3", location: "The Drawer" });
  expect(onStory(CELLAR, "find", "at(Garden) and $key is false").status).toBe(1);
});

test.each([
  ["$kee is true", 'The story has no variable $kee. Did you mean "$key"?\n  $kee is true\n  ^'],
  ['$key and at("Tunel")', 'no passage "Tunel". Did you mean "Tunnel"?\n  $key and at("Tunel")\n           ^'],
  ['at("Start") and $n is "a"', `a number is needed.\n  at("Start") and $n is "a"\n  ${" ".repeat(22)}^`],
])("find shows the mistake in %s as it was typed", (condition, message) => {
  expect(onStory(CELLAR, "find", condition)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("find asks what a list holds, and rules nothing out if logic was lost", () => {
  const story = { Start: '<<set $bag to []>>[[Take|End][$bag.push("oar")]] [[End]]', End: "" };
  const { run, write } = workspace();
  const found = run(["find", write("a.twee", twee("SugarCube", story)), 'at(End) && !$bag.includes("oar")', "--json"]);
  expect(JSON.parse(found.stdout)).toMatchObject({ verdict: "found", route: "2" });
  const lost = onStory({ Start: "(if: (weekday:) is 1)[[[End]]]", End: "" }, "find", "at(End)");
  expect(lost).toMatchObject({ status: 3, stdout: expect.stringMatching(/^Incomplete.*lost logic/) });
});

test("map has one entry for each passage, with conditions as they are written", () => {
  const story = {
    ...CELLAR,
    "The Drawer": '(set: $n to (random: 1, 3))(if: $n is 3)[(go-to: "Tunnel")]$n moths. [[Back->Start]] [[Up->Atic]]',
  };
  const { stdout } = onStory(story, "map");
  const line = lineOf(twee("Harlowe", story), ":: The Drawer");
  expect(stdout).toContain(
    `The Drawer (line ${line})  [fork]\n  → Tunnel  if $n == 3\n  1  Back  → Start\n  2  Up  → Atic`,
  );
  expect(stdout).toContain("Unlock the door  → Garden\n       (if: $key is true)");
  expect(stdout).toContain("Atic (no such passage)  [broken link]");
  expect(stdout + onStory(story, "map", "--format", "svg").stdout).not.toMatch(/the-cellar|the-drawer/);
});

test("a page of help in the footer does not hide a trap", () => {
  const story = { ...CELLAR, "Bar [footer]": "[[Help]]", Help: '(link-undo: "Back")' };
  expect(JSON.parse(onStory(story, "check", "--json").stdout).findings[0]).toMatchObject({ code: "trap" });
});

test("a page that offers a restart when its other links are hidden gets no warning", () => {
  const story = {
    Start: "(set: $n to (random: 1, 2))[[On]]",
    On: "(if: $n is 1)[[[End]]](else:)[[[Restart->Start]]]",
    End: "",
  };
  expect(JSON.parse(onStory(story, "check", "--json").stdout)).toMatchObject({ verdict: "proved", findings: [] });
});

test("simulate counts by passage", () => {
  const { endings, rarest } = JSON.parse(
    onStory(CELLAR, "simulate", "--runs", "20", "--max-moves", "50", "--json").stdout,
  );
  expect([Object.keys(endings), Object.keys(rarest).sort()]).toEqual([
    ["Garden"],
    ["Garden", "Start", "The Cellar", "The Drawer", "Tunnel"],
  ]);
});

test("a story is played, saved and resumed, with a notice of lost logic", () => {
  const { run, write } = workspace();
  const story = write("story.twee", twee("Harlowe", { ...CELLAR, Unused: "(weekday:)" }));
  const played = run(["play", story, "--plain", "--route", "2", "--save", "one"]);
  expect(played.stderr + played.stdout).toMatch(/Some logic was not carried over.*in "Unused"/s);
  expect(run(["resume", "one", "--plain"]).stdout).toContain("The hatch slams.");
});

test("the shelf asks for a story to be converted first", () => {
  const { status, stderr } = onStory(CELLAR, "add");
  expect([status, stderr]).toEqual([1, expect.stringContaining("wayfork import")]);
});
