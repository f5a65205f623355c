import { DomUtils, parseDocument } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { exportMap } from "../../src/chart/export/export.js";
import { wrapText } from "../../src/chart/export/wrap.js";
import { adventureOf, fixtureDocument, forkOf } from "../support/adventures.js";
import { AWKWARD, awkward, compassGrid, longRoad, MARKET, tangle } from "./sample-adventures.js";

const exported = (document, format) => exportMap(adventureOf(document), format).text;
const exportSluice = (format) => exported(fixtureDocument("sluice.json"), format);
const elements = (svg, name) => DomUtils.getElementsByTagName(name, parseDocument(svg, { xmlMode: true }));
const texts = (svg) => elements(svg, "text").map((text) => DomUtils.textContent(text));

describe("the kinds of location and way are told apart", () => {
  test("in text, in the order of the story", () => {
    const text = exportSluice("text");
    expect(text.match(/(?<=\()[\w-]+(?=\) {2}\[)/g).join(" ")).toBe("camp bank sluice far-side lane miller town home");
    for (const line of [
      "Camp (camp)  [road, start]",
      "  1  Swim  → far-side\n       if not drained and gathered()\n       roll 2d6 + skill(swim) ≥ 10\n       fail → bank",
      "split (Scouts) → sluice",
      "  → miller  if drained\n  → town  otherwise",
      "Town (town)  [win ending]",
      "if food == 0  [trigger]\n  → home",
    ]) {
      expect(text).toContain(line);
    }
  });

  test("in Mermaid, by shape and by link", () => {
    const mermaid = exportSluice("mermaid");
    expect(new Set(mermaid.match(/(?<=^ {2}[nt]\d+)[[({>]+/gm)).size).toBe(6);
    expect(mermaid).toContain('==>|"2: split (Scouts)"|');
    expect(mermaid).toContain('-.-x|"1: fail"|');
    expect(mermaid).toContain('-.->|"if drained"|');
  });

  test("in DOT, without the help of colour", () => {
    const dot = exportSluice("dot");
    expect(new Set(dot.match(/shape=.*(?=, fillcolor)/g)).size).toBe(6);
    expect(dot).toMatch(/if drained.*style=dashed/);
    expect(dot).toMatch(/1: fail.*style=dotted/);
    expect(dot).toMatch(/split.*penwidth=2.5/);
  });

  test("in SVG, whose legend names only the marks in use", () => {
    const keys = ["fork", "win", "loss", "trigger", "only on a condition", "failed roll", "party splits off"];
    expect(texts(exportSluice("svg"))).toEqual(expect.arrayContaining(keys));
    expect(texts(exported(longRoad(10), "svg")).filter((text) => keys.includes(text))).toEqual(["fork", "win"]);
  });
});

test("a bonus with ? : is put in brackets", () => {
  const roll = { dice: "1d6", bonus: "at(here) ? 2 : 0", need: 4 };
  expect(exported(forkOf([{ to: "end", roll }]), "text")).toContain("roll 1d6 + (at(here) ? 2 : 0) ≥ 4");
});

describe("calls, shared ways and lists of destinations", () => {
  test("are spelled out in text, with questions, tags, items and triggers that continue", () => {
    const text = exported(MARKET, "text");
    for (const lines of [
      "9 locations: 1 road, 5 forks, 2 returns and 1 ending; 4 shared ways; 2 triggers",
      "[fork, start]\n  tags: dry\n  items: Lamp\n  1  Sign the book  (stays)\n       asks for name",
      "  3  Set out\n       → reeds  if lost\n       → square  otherwise",
      "Reeds (reeds)  [road]\n  call → brawl\n  after the call → square",
      "       fail, call → brawl\n       fail, after the call → gate",
      "Won (won)  [returns from brawl]\n\n",
      "At every fork  [shared ways]\n +1  Read your diary\n       call → diary",
      "if true  [trigger, continues]",
    ]) {
      expect(text).toContain(lines);
    }
  });

  test.each(["text", "mermaid", "dot", "svg"])(
    "in %s, a shared way is drawn once and nothing is left out",
    (format) => {
      const map = exported(MARKET, format);
      expect(map.match(/4(: | {2})Give up(?!<\/title>)/g)).toHaveLength(1);
      for (const words of [
        "asks for name",
        "tags: dry, busy",
        "items: Key",
        "continues",
        "returns from brawl",
        "if lost",
      ])
        expect(map).toContain(words);
    },
  );

  test("each caller has an arrow to the scene and one to where it goes on, and a return has none", () => {
    const dot = exported(MARKET, "dot");
    const key = (name) => dot.match(new RegExp(`(\\w+) \\[label="${name}`))[1];
    const targets = (name) => Array.from(dot.matchAll(new RegExp(`${key(name)} -> (\\w+)`, "g")), ([, to]) => to);
    expect(targets("Reeds")).toEqual([key("Brawl"), key("Square")]);
    expect(targets("Won")).toEqual([]);
  });

  test("the SVG runs down from the start, although ways lead back to it", () => {
    const names = elements(exported(MARKET, "svg"), "text").filter(({ attribs }) => attribs.class === "name centred");
    const y = (name) => Number(names.find((text) => DomUtils.textContent(text) === name).attribs.y);
    expect(y("Gate")).toBeLessThan(y("Reeds"));
    expect(y("Reeds")).toBeLessThan(y("Square"));
  });
});

describe("awkward labels and ids stay text", () => {
  test("in text", () => {
    for (const label of AWKWARD) expect(exported(awkward(), "text")).toContain(`1  ${label}  →`);
  });

  test("in DOT", () => {
    const labels = [
      ...exported(awkward(), "dot")
        .replace("\\n(start)", "")
        .matchAll(/^ {2}n\d+ \[label="((?:\\["\\]|[^"\\])*)", shape/gm),
    ];
    expect(labels.map(([, label]) => label.replace(/\\(.)/g, "$1").replaceAll("&amp;", "&"))).toEqual(AWKWARD);
  });

  test("in Mermaid", () => {
    const labels = [...exported(awkward(), "mermaid").matchAll(/^ {2}n\d+\["(.*)"\]:::fork$/gm)].map(
      ([, label]) => label,
    );
    const plain = labels.map((label) => label.replace("<br>(start)", ""));
    for (const label of plain) expect(label.replace(/#\d+;/g, "")).not.toMatch(/["<>&#`|*$%\\]|direction LR|fa:fa/);
    expect(plain.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)))).toEqual(AWKWARD);
  });

  test("in SVG", () => {
    const svg = exported(awkward(), "svg");
    expect(elements(svg, "b")).toEqual([]);
    for (const label of AWKWARD) expect(texts(svg).join(" ")).toContain(label);
  });
});

test("a label is shown as it was written, with its expressions", () => {
  const locations = { a: { fork: [{ label: "Pay {gold * 2}" }] } };
  expect(exported({ title: "T", start: "a", vars: { gold: 1 }, locations }, "text")).toContain(
    "Pay {gold * 2}  (stays)",
  );
});

test("the SVG places locations by their compass directions", () => {
  const names = elements(exported(compassGrid(2), "svg"), "text").filter(
    ({ attribs }) => attribs.class === "name centred",
  );
  const at = (name) => names.find((text) => DomUtils.textContent(text) === name).attribs;
  expect(at("Mill Lane").x).toBe(at("Salt Ford").x);
  expect(at("Salt Ford").y).toBe(at("Elder Cross").y);
  expect(Number(at("Mill Lane").x)).toBeLessThan(Number(at("Crow Bridge").x));
});

test("the SVG shows locations with the same position side by side, and keeps their neighbour beyond them", () => {
  const samePosition = [..."abcde"].map((id, at) => [id, { position: [0, 0], next: "bcdef"[at] }]);
  const locations = { ...Object.fromEntries(samePosition), f: { position: [1, 0], ending: "win" } };
  const boxes = elements(exported({ title: "T", start: "a", locations }, "svg"), "text")
    .filter((text) => text.attribs.class === "name centred" && /^[A-F]$/.test(DomUtils.textContent(text)))
    .map(({ attribs }) => attribs);
  expect(new Set(boxes.map(({ x, y }) => `${x},${y}`)).size).toBe(6);
  for (const { x } of boxes.slice(0, 5)) expect(Number(x)).toBeLessThan(Number(boxes[5].x));
});

test.each([
  ["a long road", longRoad(3000)],
  ["a tangle", tangle(500)],
])("the SVG of %s has a box for every location", (_, document) => {
  const svg = exported(document, "svg");
  expect(svg.match(/\(p\d+\)<\/title>/g)).toHaveLength(Object.keys(document.locations).length);
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test("a diagram past Mermaid's own limits comes with a notice", () => {
  expect(exportMap(adventureOf(tangle(200)), "mermaid").notice).toContain("maxEdges");
  expect(exportMap(adventureOf(tangle(20)), "mermaid").notice).toBeUndefined();
});

test("wrapping breaks at spaces, and never through a wide character", () => {
  expect(wrapText("one two three", 7)).toEqual(["one two", "three"]);
  expect(wrapText("港港港港港港", 5, 2)).toEqual(["港港", "港港…"]);
});
