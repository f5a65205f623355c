import { expect, test } from "vitest";
import { harlowe, playStory, sugarCube } from "./support.js";

test("a return goes to the passage before", () => {
  const page = sugarCube({ Start: "[[Map]] [[Hall]]", Hall: "[[Map]]", Map: "<<return>>" });
  expect(page.click("Hall", "Map", "Return").name).toBe("Hall");
});

test("in SugarCube, a passage that leads to itself does not become the one before", () => {
  const page = sugarCube({ Start: "[[Map]] [[Hall]]", Hall: "[[Map]]", Map: "[[Turn|Map]] <<return>>" });
  expect(page.click("Hall", "Map", "Turn", "Return").name).toBe("Hall");
});

test.each([
  ["SugarCube", "<<back>>"],
  ["SugarCube", '<<link "Back">><<run Engine.backward()>><</link>>'],
  ["Harlowe", '(link-undo: "Back")'],
  ["Chapbook", "{back link}"],
])("%s's %s walks back the way the player came", (format, back) => {
  const page = playStory(format, { Start: "[[Hall]] [[Attic]]", Hall: `[[Attic]] ${back}`, Attic: back });
  expect(page.click("Hall", "Attic", "Back").name).toBe("Hall");
  expect(page.click("Back").name).toBe("Start");
  expect([page.click("Attic", "Back").name, page.logic]).toEqual(["Start", []]);
});

test("an undo with one way in is a plain way", () => {
  const { document } = sugarCube({ Start: "[[Note]]", Note: "<<back>>" });
  expect([document.vars, document.locations.note.fork]).toEqual([undefined, [{ label: "Back", to: "start" }]]);
});

test("an undo that would have taken an assignment back is a loss", () => {
  const page = sugarCube({ Start: "[[Pit]]", Pit: "<<set $hurt to true>><<back>>" });
  expect([page.click("Pit", "Back").name, page.logic]).toEqual(["Start", ["<<back>>, which takes nothing back here"]]);
});

test("an undo in the start passage does not skip ahead", () => {
  expect(sugarCube({ Start: "[[Hall]] <<back>>", Hall: "[[Start]]" }).labels).toEqual(["Hall"]);
});

test("an undo on every page leaves the endings as they are", () => {
  const page = harlowe({ "Bar [footer]": '(link-undo: "Back")', Start: "[[End]]", End: "Over." });
  expect([page.click("End").game.status, page.lost]).toMatchObject([
    "ending",
    [{ construct: "(link-undo:), which is left out", logic: true }],
  ]);
});

test("an undo on most pages stays only where it is the one way out", () => {
  const rooms = Object.fromEntries([1, 2, 3, 4, 5].map((n) => [n, `[[On|${n + 1}]] <<back>>`]));
  const page = sugarCube({ Start: "[[1]]", ...rooms, 6: "<<back>>" });
  expect([page.click("1").labels, page.click("On", "On", "On", "On", "On").labels]).toEqual([["On"], ["Back"]]);
});

test.each([
  ["Harlowe", "Bar [footer]", '(if: (passage:)\'s name is not "Help")[[[Help]]]', '(link-undo: "Back")'],
  ["SugarCube", "PassageFooter", '<<if passage() != "Help" and !tags().includes("bare")>>[[Help]]<</if>>', "<<back>>"],
])("%s's footer can leave out the link to the page that it is on", (format, header, footer, Help) => {
  const page = playStory(format, {
    [header]: footer,
    Start: "[[Hall]]",
    Hall: "[[Start]] [[End]]",
    Help,
    "End [win]": "",
  });
  expect([page.click("Hall", "Help").labels, page.click("Back").name]).toEqual([["Back"], "Hall"]);
  expect(page.lost.filter(({ logic }) => logic)).toEqual([]);
});

test("side pages that a footer leads to keep their way back, and so are no endings", () => {
  const sides = { PassageFooter: "[[Help]] [[Bag]]", Help: "<<back>>", Bag: "<<back>>" };
  const page = sugarCube({ ...sides, Start: "[[Hall]]", Hall: "[[Start]] [[End]]", "End [win]": "" });
  expect([page.click("Hall", "Bag").labels, page.click("Back").name, page.logic]).toEqual([["Back"], "Hall", []]);
  expect(page.lost).toContainEqual(
    expect.objectContaining({ construct: expect.stringContaining('"Help" within "Bag"') }),
  );
});
