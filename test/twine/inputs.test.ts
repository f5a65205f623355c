import { expect, test } from "vitest";
import { harlowe, playStory, sugarCube } from "./support.js";

test.each([
  ["Harlowe", '(cycling-link: bind $hat, "cap", "hood")', "hat: hood"],
  ["Harlowe", '(dropdown: bind $hat, ...(a: "cap", "hood"))', "hat: hood"],
  ["SugarCube", '<<listbox "$hat">><<option "Warm" "hood">><<option "Light" "cap" selected>><</listbox>>', "hat: Warm"],
  ["SugarCube", '<<cycle "$hat">><<optionsfrom ["cap", "hood"]>><</cycle>>', "hat: hood"],
  [
    "SugarCube",
    '<<radiobutton "$hat" "cap" checked>> Light\n<label><<radiobutton "$hat" "hood">> Warm</label>',
    "Warm",
  ],
  ["SugarCube", '<<checkbox "$hat" "cap" "hood">> It rains', "It rains"],
  ["Chapbook", "{dropdown menu for: 'hat', choices: ['cap', 'hood']}", "hat: hood"],
])("%s's %s starts at one value and has a way to the other", (format, input, label) => {
  const story = { Start: `${input}\n[[On]]`, On: format === "Chapbook" ? "{hat}" : "$hat" };
  expect(playStory(format, story).click("On").text).toEqual(["cap"]);
  const page = playStory(format, story).click(label, "On");
  expect([page.text, page.logic]).toEqual([["hood"], []]);
});

test("a checkbox can be cleared again, and says which it is", () => {
  const page = harlowe({ Start: '(checkbox: bind $lamp, "Lamp") [[On]]', On: "(print: $lamp)" });
  expect([page.click("Lamp").text, page.click("Lamp").text]).toEqual([["☑ Lamp"], ["☐ Lamp"]]);
  expect(page.click("On").text).toEqual(["false"]);
});

test("a selection that follows its variable keeps the value on a second visit", () => {
  const page = sugarCube('Wear <<cycle "$hat" autoselect>><<option "cap">><<option "hood">><</cycle>>.\n[[Start]]');
  expect([page.text, page.click("hat: hood", "Start").text]).toEqual([["Wear cap."], ["Wear hood."]]);
});

test("options that are worked out are a loss of logic, and those bound to nothing are not", () => {
  expect(harlowe("(dropdown: bind $hat, ...$hats)").logic).toContain("(dropdown:)");
  const page = harlowe('A (cycling-link: "red", "blue") door.');
  expect([page.text, page.logic]).toEqual([["A red door."], []]);
});
