import { describe, expect, test } from "vitest";
import { parseMarkup, withoutMarkup } from "../../src/adventure/markup.js";
import { harlowe, playStory, sugarCube } from "./support.js";

describe("prose", () => {
  test.each([
    ["''bold'' and //slanted//", ["**bold** and *slanted*"]],
    ["**bold** and *slanted*", ["**bold** and *slanted*"]],
    ["''padded ''word", ["**padded** word"]],
    ["<b>bold</b> <em>slanted</em> &amp; &eacute;", ["**bold** *slanted* & é"]],
    ["//one\n\ntwo//", ["*one*", "*two*"]],
    ["## Title\nWords", ["**Title**", "Words"]],
    ["one\ntwo\n\n\nthree \\\nfour", ["one\ntwo", "three four"]],
    ["{one\ntwo}", ["one two"]],
    ["* one\n* two", ["• one\n• two"]],
    ["==><==\nCentre\n<==\n---\nAfter", ["Centre", "After"]],
    ["It costs $500 (or so: more) <3 :)", ["It costs $500 (or so: more) <3 :)"]],
    ["See http://a.example/x and http://b.example/y", ["See http://a.example/x and http://b.example/y"]],
    ["`(set: $x to 1) {y}`", ["(set: $x to 1) {y}"]],
    ["a<!-- note -->b<style>p {}</style>", ["ab"]],
  ])("%j reads %j", (source, paragraphs) => {
    expect(harlowe(source).text).toEqual(paragraphs);
  });

  test.each(["{a} }{", "a*b*c **d**", "2 * 3", "back\\slash \\\\ here"])("%j stays text", (words) => {
    expect(sugarCube(words).text.map(withoutMarkup)).toEqual([words]);
  });

  test("emphasis that changes inside a word keeps its edges", () => {
    const [paragraph] = sugarCube("''a//b''c// ''d\\''").text;
    expect(parseMarkup(paragraph).map(({ text, bold, italic }) => [text, bold, italic])).toEqual([
      ["a", true, false],
      ["b", true, true],
      ["c", false, true],
      [" ", false, false],
      ["d\\", true, false],
    ]);
  });

  test("a link's words stay in a sentence, but a line of links is only the fork", () => {
    const page = harlowe({ Start: "Take the [[path -> A]].\n\n* [[Wait->A]] | [[Sing->A]]\n2. [[Run->A]]", A: "" });
    expect([page.text, page.labels]).toEqual([["Take the path."], ["path", "Wait", "Sing", "Run"]]);
  });

  test("a line with many conditions is cut between sentences, and loses no words", () => {
    const sentences = Array.from({ length: 30 }, (_, n) => `Lamp ${n} is (if: $lamp${n})[on](else:)[off].`);
    const { text, json } = harlowe(sentences.join(" "));
    expect(text.join(" ")).toBe(sentences.map((_, n) => `Lamp ${n} is off.`).join(" "));
    expect(text.every((paragraph) => paragraph.endsWith("."))).toBe(true);
    expect(json.length).toBeLessThan(20_000);
  });

  test("control characters do not survive, however they are spelled", () => {
    const { json } = harlowe({ Start: "a\u001b[2J &#27; \u009b [[b\u0007]]" });
    expect(json).not.toMatch(/\\u00|[\u0080-\u009f]/);
  });
});

describe("other story formats", () => {
  test("Chapbook keeps its variables, conditions and inserts", () => {
    const page = playStory("Chapbook", {
      Start:
        "coins: 2\nrich (coins > 1): true\n--\n{coins} coins.\n[if rich]\n{embed passage: 'Bit'}\n[else]\nPoor.\n[continue]\n[[Start]]",
      Bit: "_Rich_.",
    });
    expect([page.text, page.labels, page.lost]).toEqual([["2 coins.", "*Rich*."], ["Start"], []]);
  });

  test("Snowman keeps its links and text", () => {
    const page = playStory("Snowman", { Start: "<% s.n = 1 %>A **door**.\n\n[[Open|End]]", End: "" });
    expect([page.text, page.labels, page.logic]).toEqual([["A **door**."], ["Open"], ["<% %>"]]);
  });

  test("a story that names no format is known by its macros", () => {
    expect(playStory("", "<<set $n to 1>>$n").format).toBe("SugarCube");
    expect(playStory("", "(set: $n to 1)$n").format).toBe("Harlowe");
  });
});

test("Snowman's shorthand leaves no litter, and a label may hold brackets", () => {
  const page = playStory(
    "Snowman",
    "<span.warm#sun>Hot</span> [tea]{.warm} for <%= s.name %>\n[[Sip [slowly]->Start]]",
  );
  expect([page.text, page.labels]).toEqual([["Hot tea for …"], ["Sip [slowly]"]]);
});
