import { describe, expect, test } from "vitest";
import { harlowe } from "./support.js";

describe("conditions", () => {
  test.each([
    ["$n is 3", true],
    ["$n is not 3", false],
    ["$n is >=3", true],
    ["$n > 1 and < 3", false],
    ["$n > 1 and it < 4", true],
    ["$n is 1 or 3", true],
    ["$n > 1 and 3 is it", true],
    ['$s is "up" or "down"', false],
    ["not $on", false],
    ["$on is true", true],
    ["$never is 0", true],
    ["$never is false", false],
    ["$s is 0", false],
    ["$n % 2 is 1 and $on", true],
    ["$on or $on and $n is 4", false],
    ["(max: $n, 1, 7) - 2 * $n is 1", true],
    ['(a: "left", "right") contains $s', true],
    ['(passage:)\'s tags contains "dark"', true],
    ['(passage:)\'s name is "Test"', true],
  ])("%s is %s", (condition, holds) => {
    const page = harlowe({
      Start: '(set: $n to 3, $s to "left")(put: true into $on)[[Test]]',
      "Test [dark]": `(if: ${condition})[true](else:)[false]`,
    });
    expect(page.click("Test").text).toEqual([String(holds)]);
    expect(page.logic).toEqual([]);
  });

  test.each([
    ["(If:$n is 1)[yes]", "yes"],
    ["(if: $n is 1)\n[yes]", "yes"],
    ["(unless: $n is 1)[no]\\\n(else_if: $n > 0)[yes](else:)[no]", "yes"],
    ["(if: $n is 2)[no] and (else:)[yes]", "and yes"],
    ["(if: $n is 1)[(set: $n to 2)yes] then (else:)[no]", "yes then"],
    ['(if: $n is 1)+(text-style: "bold")[yes]', "**yes**"],
    ["(set: $lit to true)$lit[yes]", "yes"],
    ["(set: $red to (text-colour: red))$red[yes]", "yes"],
    ["(if: $n is 1)[==yes", "yes"],
    ["(set: $n to (abs: (min: it - 4, 0)))$n", "3"],
    ["(print: (max: ...(a: 4, $n)))", "4"],
    ['(print: (joined: "-", "a", "b"))', "a-b"],
    ["(collapse:)[a\nb]", "a b"],
    ["a(if: $n is 2)[b] (else:)[c]", "a c"],
    ["$n个", "1个"],
  ])("%j reads %j", (source, words) => {
    expect(harlowe({ Start: "(set:$n=1)[[On]]", On: source }).click("On").text).toEqual([words]);
  });

  test("a variable that is not yet set is neither true nor false", () => {
    const page = harlowe("(if: $kind is false)[no](else-if: $kind is 0)[unset](set: $kind to false)\n[[Start]]");
    expect([page.text, page.click("Start").text]).toEqual([["unset"], ["no"]]);
  });

  test("a variable that is set as the story opens needs no second one to say so", () => {
    const story = {
      Start: "[[Setup]]",
      Setup: "(set: $key to false)[[A]] [[Start]]",
      A: "(if: $key is false)[Locked.]",
    };
    expect(harlowe(story).document.vars).toEqual({ key: false });
  });

  test("a condition takes a link in a hook, or attached straight to it", () => {
    const page = harlowe({ Start: "(if: $x is 0)[[[a->A]]](if: $x is 0)[[b->A]](if: $x is 1)[[c->A]]", A: "" });
    expect(page.labels).toEqual(["a", "b"]);
  });

  test("a chain of a hundred else-ifs keeps its meaning", () => {
    const arms = Array.from({ length: 100 }, (_, n) => `(else-if: $n < ${n})[under ${n}]`).join("\n");
    const page = harlowe({ Start: "(set: $n to 76)[[On]]", On: `(if: $n < 0)[none]${arms}` });
    expect(page.click("On").text).toEqual(["under 77"]);
  });
});

describe("reading order", () => {
  test("text before and after an assignment shows each value, in one location", () => {
    const page = harlowe("Had $gold.(set: $gold to it + 5) Have $gold.");
    expect(page.text).toEqual(["Had 0. Have 5."]);
    expect(page.document.locations).toEqual({
      start: { name: "Start", text: "Had {gold}. Have {gold + 5}.", do: "gold += 5", ending: "neutral" },
    });
  });

  test("a link is decided where it stands, not after later assignments", () => {
    const page = harlowe({ Start: "(if: not $met)[[[Greet->Start]]](else:)[[[Nod->Start]]](set: $met to true)" });
    expect(page.labels).toEqual(["Greet"]);
    expect(page.click("Greet").labels).toEqual(["Nod"]);
  });

  test("a jump stops the rest of its passage", () => {
    const page = harlowe({ Start: '(if: $n is 0)[(go-to: "End")]Unseen.(set: $n to 9)', End: "n is $n" });
    expect(page.text).toEqual(["n is 0"]);
  });

  test("a temporary variable does not outlive its passage", () => {
    const page = harlowe("(if: visits is 1)[(set: _new to true)](if: _new)[new](else:)[old] [[Start]]");
    expect(page.click("Start").text).toEqual(["old Start"]);
  });
});

describe("links", () => {
  test("link macros lead on, and run their hooks when clicked", () => {
    const page = harlowe({
      Start:
        '(link-goto: "Plain", "End")(link-reveal-goto: "Paid", "End")[(set: $n to 2)](link: "Jump")[(goto: "End")]',
      End: "$n",
    });
    expect(page.labels).toEqual(["Plain", "Paid", "Jump"]);
    expect(page.click("Paid").text).toEqual(["2"]);
  });

  test("a revealing link is spent until the next visit, and opens the links inside it", () => {
    const page = harlowe('A (link: "box")[It holds a [[map->Start]].] (link-repeat: "bell")[Ding.]');
    expect(page.click("bell").labels).toEqual(["box", "bell"]);
    expect(page.click("box").text).toEqual(["It holds a map."]);
    expect(page.labels).toEqual(["map", "bell"]);
    expect(page.click("map").labels).toEqual(["box", "bell"]);
  });

  test("a click is offered only while its hook is on the page", () => {
    const page = harlowe("(unless: $got)[A [coin]<coin|.] [[Start]] (click: ?coin)[Taken.(set: $got to true)]");
    expect(page.click("coin").text).toEqual(["Taken."]);
    expect(page.click("Start").labels).toEqual(["Start"]);
  });

  test("each of several clicks waits for its own words", () => {
    const page = harlowe('A pin(if: $rich)[ and a cup].(click: "pin")[Sharp.](click: "cup")[Gold.]');
    expect(page.labels).toEqual(["pin"]);
  });

  test.each(["[[Go->End][$n = 2]]", '(set: $n to 2, $to to "End")<button>[[Go->$to]]</button>'])(
    "%s leads on",
    (Start) => {
      expect(harlowe({ Start, End: "$n" }).click("Go").text).toEqual(["2"]);
    },
  );

  test("showing a hook opens its links, and replacing one closes them", () => {
    const page = harlowe(
      '|a>[[[Old->Start]]] |b)[Here: [[New->Start]]] (link: "Swap")[(replace: ?a)[Gone.] (show: ?b)]',
    );
    expect(page.labels).toEqual(["Old", "Swap"]);
    expect(page.click("Swap").labels).toEqual(["New"]);
  });

  test("a target held in a variable is followed", () => {
    const page = harlowe({ Start: '(set: $to to "A")(set: $to to "B")(link-goto: "Go", $to)', A: "", B: "" });
    expect(page.click("Go").name).toBe("B");
  });

  test("a link back goes to the passage before", () => {
    const page = harlowe({
      Start: "[[Bag]] [[Hall]]",
      Hall: "[[Bag]]",
      Bag: '(link-goto: "Back", (history:)\'s last)',
    });
    expect(page.click("Bag", "Back").name).toBe("Start");
    expect(page.click("Hall", "Bag", "Back").name).toBe("Hall");
  });

  test("a printed link is a link", () => {
    const page = harlowe({ Start: '(set: $to to "A")(print: "[[Go to " + $to + "->" + $to + "]]")', A: "" });
    expect(page.click("Go to A").name).toBe("A");
  });

  test("a delayed jump waits for the player", () => {
    const page = harlowe({ Start: 'Wait.(live: 2s)[(go-to: "End")]', End: "" });
    expect([page.text, page.lost]).toMatchObject([["Wait."], [{ construct: "(live:)", kind: "detail" }]]);
    expect(page.click("Continue").name).toBe("End");
  });
});

describe("whole stories", () => {
  test("start-up values become the variables' starts, and the passage needs no location", () => {
    const { document } = harlowe({
      "Setup [startup]": '(set: $gold to 3)(set: $name to "Wren")',
      Start: "$name, $gold",
    });
    expect(document.vars).toEqual({ gold: 3, name: "Wren" });
    expect(Object.keys(document.locations)).toEqual(["start"]);
  });

  test("headers, footers and displayed passages are written in place", () => {
    const page = harlowe({
      "Top [header]": "Above",
      "Foot [footer]": "Below",
      Start: 'A (display: "Bit").',
      Bit: "bit",
    });
    expect(page.text).toEqual(["Above", "A bit.", "Below"]);
  });

  test("a passage that displays itself is reported", () => {
    expect(harlowe('Echo (display: "Start")').logic).toEqual(["include of itself"]);
  });

  test("history leaves out the present visit, and visits counts it", () => {
    const page = harlowe('(if: (history:) contains "Start")[again](else:)[first](if: visits is 3)[ third]\n[[Start]]');
    expect([page.text, page.click("Start").text, page.click("Start").text]).toEqual([
      ["first"],
      ["again"],
      ["again third"],
    ]);
    expect(page.document.vars).toBeUndefined();
  });

  test("counting the history needs no variable", () => {
    const page = harlowe('(if: (count: (history:), "Start") is 2)[third](else:)[other]\n[[Start]]');
    expect([page.click("Start").text, page.click("Start").text]).toEqual([["other"], ["third"]]);
    expect(page.document.vars).toBeUndefined();
  });

  test("an array of names works as a bag", () => {
    const page = harlowe({
      Start: '(if: $bag is 0)[(set: $bag to (a: "pin"))](set: $bag to it + (a: "cup") - (a: "pin"))[[On]]',
      On: '(if: $bag contains "cup" and "pin" is not in $bag and $bag\'s length > 0)[Holding: $bag]',
    });
    expect([page.click("On").text, page.logic]).toEqual([["Holding: cup"], []]);
  });

  test("a datamap's values are variables, and a possessive is still prose", () => {
    const page = harlowe(
      '(set: $cat to (dm: "lives", 9), $who to "Ann")(set: $cat\'s lives to it - 1)$who\'s cat: $cat\'s lives',
    );
    expect(page.text).toEqual(["Ann's cat: 8"]);
  });
});

test.each([
  ["(set: $a to 1, $b to 2)(set: $a to $b, $b to $a)$a $b", "2 2"],
  ["(set: $w to (dm: \"hp\", 3))(set: $foe to $w)(set: $foe's hp to it - 1)$foe's hp $w's hp", "2 3"],
  ['(set: $d to (dm: "a", 1))(set: $d to it + (dm: "b", 2))(print: $d\'s a + $d\'s b)', "3"],
  [
    '(set: $bag to (a: "k"))(print: $bag contains all of (a: "k", "j")) (print: $bag contains any of (a: "k", "j"))',
    "false true",
  ],
  ['(set: $bag to (a: "k"))(set: $it to "k")(set: $bag to it - (a: $it))(if: $bag is (a:))[empty]', "empty"],
  ["[[(set: $a to 1)Go->Start]] $a", "Go 1"],
  ['(if: $a is 1)[<div id="x">one] two</div>', "two"],
  ['(set: $s to "Io")(verbatim-print: $s)', "Io"],
  ["Down you go (note: mind the step).", "Down you go (note: mind the step)."],
  [`(if: ${Array.from({ length: 90 }, (_, n) => `$v${n} is 0`).join(" and ")})[all]`, "all"],
])("%# reads as it does in Harlowe: $1", (source, words) => {
  const page = harlowe(source);
  expect([page.text, page.logic]).toEqual([[words], []]);
});
