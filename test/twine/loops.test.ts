import { expect, test } from "vitest";
import { harlowe, sugarCube } from "./support.js";

test("a loop over items that are written out runs once for each", () => {
  const page = harlowe("(for: each _n where _n > 1, 1, 2, 3)[(set: $sum to it + _n)_n ]make $sum");
  expect([page.text, page.lost]).toEqual([["2 3 make 5"], []]);
});

test("a loop over a list shows what it holds just now, with a link for each", () => {
  const page = sugarCube({
    StoryInit: '<<set $bag to ["oar", "net"]>>',
    Start:
      "Bag:<<for _it range $bag>><<capture _it>> _it\n[['Drop ' + _it|Start][$bag.delete(_it)]]\n<</capture>><</for>>",
  });
  expect(page.labels).toEqual(["Drop oar", "Drop net"]);
  expect([page.click("Drop oar").text.join(" "), page.labels, page.logic]).toEqual(["Bag: net", ["Drop net"], []]);
});

test("a loop that counts a list's items would miss repeats, and says so", () => {
  const page = harlowe(
    '(set: $bag to (a:))(set: $bag to it + (a: "oar"))(for: each _it, ...$bag)[(set: $n to it + 1)]$n',
  );
  expect([page.text, page.logic]).toEqual([["1"], ["order and repeats in a loop over $bag"]]);
});
