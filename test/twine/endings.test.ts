import { expect, test } from "vitest";
import { harlowe } from "./support.js";

const endingsOf = (passages) =>
  Object.values(harlowe(passages).document.locations).flatMap(({ name, ending }) =>
    ending ? `${name} ${ending}` : [],
  );

const OPENING = {
  Start: "[[Intro]]",
  Intro: "[[Quay]]",
  Quay: "[[Sea]] [[Home]]",
  Sea: "[[Land]] [[Home]]",
  Home: "Bed.",
};

test.each([
  "[[Play again->Start]]",
  "[[Play again->Quay]]",
  "[[Noch einmal spielen->Intro]] [[Title->Start]]",
  "THE END\n[[→->Quay]]",
  "[[Uudelleen->Start]]",
  '(link: "Quit")[(restart:)]',
])("a page with only %j is an ending", (Land) => {
  expect(endingsOf({ ...OPENING, Land })).toContain("Land neutral");
});

test.each([
  ["a way back to a hub", { Land: "[[Sail back->Quay]]" }],
  ["a restart beside a way on", { Start: "[[Sea]] [[Home]]", Land: "[[Restart->Start]] [[Walk->Home]]" }],
  ["a time loop", { Start: "(if: $knows)[[[Home]]] [[Intro]]", Land: "(set: $knows to true)[[Wake->Start]]" }],
])("%s is no ending", (_, passages) => {
  expect(endingsOf({ ...OPENING, ...passages })).toEqual(["Home neutral"]);
});

test("a map with no ending is given none", () => {
  expect(
    endingsOf({ Start: "[[East]] [[West]]", East: "[[Hut]] [[West]]", West: "[[East]] [[Start]]", Hut: "[[East]]" }),
  ).toEqual([]);
});

test("tags say which passages end the story, and how", () => {
  const story = { Start: "[[A]] [[B]] [[C]]", "A [win]": "[[B]]", "B [dark Loss]": "[[C]]", "C [ending]": "[[A]]" };
  expect(endingsOf(story)).toEqual(["A win", "B loss", "C neutral"]);
});

test.each([
  ["a link that can be clicked for ever", { Start: '(link-repeat: "Dig")[Sand. (link: "Sift")[Grit.]]' }, "Dig"],
  ["an ending's link that is still unread", { "Start [win]": '(link: "Dig")[Sand.]' }, "Dig"],
])("%s does not keep the player from the end", (_, story, label) => {
  expect(harlowe(story).labels).toEqual([label, "The end"]);
});
