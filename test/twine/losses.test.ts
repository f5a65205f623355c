import { describe, expect, test } from "vitest";
import { harlowe, playStory, sugarCube } from "./support.js";

describe("losses", () => {
  test.each([
    [harlowe, 'A <img src="x.png"> B', "<img>", false],
    [harlowe, 'A (text-colour: "red")[B]', "(text-colour:)", false],
    [harlowe, 'A (save-game: "slot") B', "(save-game:)", true],
    [harlowe, "A (for: each _x, ...(range: 1, $n))[_x] B", "a loop", true],
    [harlowe, "A <script>go(')')</script> B", "<script>", true],
    [harlowe, 'A (set: $s to (uppercase: "a")) B', "(uppercase:)", true],
    [harlowe, "A (set: $n to 1.5) B", "the number 1.5", true],
    [harlowe, 'A (set: $n to "open\nB', "(set:)", true],
    [harlowe, "A (live: 2s)[(stop:)B]", "(live:)", false],
    [harlowe, "A (live: 2s)[(if: $n is 0)[B]]", "(live:)", true],
    [harlowe, 'A (set: $s to (font: "Serif") + (color: red))$s+(if: true)[B]', "stored style", false],
    [harlowe, "A (set: $c to #fa0) B", "stored style", false],
    [harlowe, "A <img src=x.png alt=it's> B", "<img>", false],
    [harlowe, "A [[B->https://example.org]]", "web link", false],
    [sugarCube, "A <span hidden>B</span>", "hiding of an element", false],
    [sugarCube, 'A <span style="display: none">[[B|Start]]</span>', "hiding of an element", true],
    [sugarCube, "A <<set $n to setup.most>> B", "setup.most", true],
    [sugarCube, "A <<set $n to 2, $m to $n || $k>> B", '"and" or "or" as a choice between values', true],
    [sugarCube, "A <<set $o to {k: 1}, _p to $o, _p.k++>> B", "_p and $o as one object", true],
    [sugarCube, "A <<for _i to 0; _i lt 3; _i++>>_i<</for>> B", "<<for>>", true],
    [sugarCube, "A [img[x.png]] B", "[img[]]", false],
    [sugarCube, 'A <<audio "rain" play>> B', "<<audio>>", false],
    [sugarCube, "A <<script>>if (a << b) go()<</script>> B", "<<script>>", true],
    [sugarCube, "A <<run setup.go(1)>> B", "<<run>> .go()", true],
    [sugarCube, 'A <<glow "x">>B<</glow>>', "<<glow>>", true],
    [sugarCube, 'A <<textbox "$name" "Io">> B', "<<textbox>>", true],
    [sugarCube, 'A <<include "Nowhere">> B', 'include of the missing passage "Nowhere"', true],
  ])("%# leaves no litter, and is listed: $1", (format, source, construct, logic) => {
    const page = format(source);
    expect(page.text.join(" ").replace(/\s+/g, " ")).toBe("A B");
    expect(page.lost).toEqual([{ passage: "Start", construct, logic }]);
  });

  test("what a lost condition guards is kept, behind a variable that is false", () => {
    const page = sugarCube({ Start: "<<if setup.lucky()>>Luck. [[On]]<<else>>None.<</if>>", On: "" });
    expect(page.text).toEqual(["None."]);
    expect(page.json).toContain('{ "label": "On", "if": "unconverted_1", "to": "on" }');
  });

  test("a picture pasted into a variable is dropped like any other", () => {
    const page = harlowe(`(set: $pic to "<img src='data:image/png;base64,${"QUJD".repeat(50_000)}'>")A $pic B`);
    expect([page.text, page.lost]).toEqual([["A B"], [{ passage: "Start", construct: "<img>", logic: false }]]);
  });

  test("a loss in an included passage is listed under that passage", () => {
    const { lost } = harlowe({ Start: '(display: "Bit") [[B]]', B: '(display: "Bit")', Bit: "(print: (weekday:))" });
    expect(lost).toEqual([{ passage: "Bit", construct: "(weekday:)", logic: true }]);
  });

  test("a broken link is reported when its name is kept in a variable", () => {
    const page = harlowe({ Start: '(set: $to to "B")(set: $to to "Typo")[[Go->$to]]', B: "" });
    expect([page.logic, page.click("Go").name]).toEqual([['broken link to "Typo"'], "Typo"]);
  });

  test("a list's length counts what is in it, each item once", () => {
    const page = harlowe('(set: $bag to (a: "a", "b", "c"))(set: $bag to it - (a: "b", "z"))(print: $bag\'s length)');
    expect([page.text, page.logic]).toEqual([["2"], ["repeated items in the length of $bag"]]);
  });

  test("a product with a fraction loses only the remainder", () => {
    expect(harlowe("(set: $n to 9)(set: $n to it * 0.5)$n").text).toEqual(["4"]);
  });

  test("links that a timer takes away are there until the player waits", () => {
    const page = harlowe({ Start: "|c>[ [[Duck]] ](after: 5s)[(replace: ?c)[ [[Fall]] ]]", Duck: "", Fall: "" });
    expect([page.labels, page.click("Continue").labels]).toEqual([["Duck", "Continue"], ["Fall"]]);
  });

  test("a broken link is reported, and leads to a marked ending", () => {
    const page = harlowe("[[Go->Nowhere]]").click("Go");
    expect(page.logic).toEqual(['broken link to "Nowhere"']);
    expect([page.name, page.text, page.game.location.id]).toEqual([
      "Nowhere",
      ["*This passage is missing from the story.*"],
      "missing-nowhere",
    ]);
  });
});

describe("endings", () => {
  test("a passage whose links are all hidden ends the story", () => {
    const { game, text } = harlowe("Shut.(if: $key)[ [[Start]]]");
    expect([game.status, game.location.ending, text]).toEqual(["ending", "neutral", ["Shut."]]);
  });

  test("links that cover every case need no such ending", () => {
    const { document } = harlowe("(if: $n > 1)[[a->Start]](if: $n <= 1)[[b->Start]]");
    expect(Object.keys(document.locations)).toEqual(["start"]);
  });

  test("a passage with only revealing links can be ended once they are spent", () => {
    const page = harlowe('(link: "Look")[Dust.]');
    expect(page.labels).toEqual(["Look"]);
    expect(page.click("Look", "The end").game.status).toBe("ending");
  });
});

describe("chance", () => {
  const odds = (page) => page.game.fork().ways[0].roll.chance;

  test("a random number that is compared becomes one roll at the same odds", () => {
    const story = "(set: $r to (random: 1, 100))(if: $r > 70)[hit](else:)[miss]";
    const page = harlowe(story);
    expect([odds(page), page.logic]).toEqual([0.3, []]);
    expect(page.click("Roll:pass").text).toEqual(["hit"]);
    expect(harlowe(story).click("Roll:fail").text).toEqual(["miss"]);
  });

  test.each(["Math.random() < 0.25", "Math.floor(Math.random() * 4) is 3"])("%s is a roll", (chance) => {
    const page = sugarCube(`<<if ${chance}>>hit<<else>>miss<</if>>`);
    const passed = odds(page);
    expect([page.click("Roll:pass").text[0] === "hit" ? passed : 1 - passed, page.logic]).toEqual([0.25, []]);
  });

  test("Chapbook's dice are rolls", () => {
    const page = playStory("Chapbook", "n: random.d4\n--\n[if n > 3]\nhit");
    expect([odds(page), page.click("Roll:pass").text]).toEqual([0.25, ["hit"]]);
  });

  test("a link that rolls carries the roll itself", () => {
    const page = sugarCube({
      Start: '<<link "Leap">><<goto `either("Over", "Down", "Down")`>><</link>>',
      Over: "",
      Down: "",
    });
    expect(odds(page)).toBeCloseTo(2 / 3);
    expect(page.click("Leap:pass").name).toBe("Down");
  });

  test("several outcomes take several rolls", () => {
    const story = '(set: $w to (either: "sun", "rain", "fog"))$w';
    const rolls = [["Roll:fail", "Roll:fail"], ["Roll:fail", "Roll:pass"], ["Roll:pass"]];
    expect(rolls.flatMap((steps) => harlowe(story).click(...steps).text)).toEqual(["sun", "rain", "fog"]);
  });

  test("random wording keeps its first form, and is a loss", () => {
    const page = harlowe("A (either: 'red', 'blue') door.");
    expect([page.text, page.logic]).toEqual([["A red door."], ["(either:)"]]);
  });
});
