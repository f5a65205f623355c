import { describe, expect, test } from "vitest";
import { harlowe, playStory, sugarCube } from "./support.js";

describe("losses", () => {
  test.each([
    [harlowe, 'A <img src="x.png"> B', "<img>", false],
    [harlowe, 'A (text-colour: "red")[B]', "(text-colour:)", false],
    [harlowe, 'A (save-game: "slot") B', "(save-game:)", true],
    [harlowe, "A (for: each _x, ...(range: 1, visits))[_x] B", "a loop", true],
    [harlowe, "A <script>go(')')</script> B", "<script>", true],
    [harlowe, 'A (set: $s to (reversed: "a")) B', "(reversed:)", true],
    [
      harlowe,
      '(set: $n to 2)A (if: $n is 3)[(print: "x" + $n)] B',
      "+ on a string and a number, which is an error in Harlowe",
      true,
    ],
    [
      harlowe,
      'A (if: visits is 2)[(print: "x" + $u)] B',
      "+ on a string and a number, which is an error in Harlowe",
      true,
    ],
    [harlowe, "A (set: $l to (a: 1, 2))(move: $l's 1st into $n) B", "(move:) out of an array", true],
    [harlowe, "A (for: 3)[x] B", "(for:)", true],
    [harlowe, "A (set: $n to 1.5) B", "the number 1.5", true],
    [harlowe, 'A (set: $n to "open\nB', "(set:)", true],
    [harlowe, "A (live: 2s)[(stop:)B]", "(live:)", false],
    [harlowe, "A (live: 2s)[(if: $n is 0)[B]]", "(live:)", true],
    [harlowe, 'A (set: $s to (font: "Serif") + (color: red))$s+(if: true)[B]', "stored style", false],
    [harlowe, "A (set: $c to #fa0) B", "stored style", false],
    [harlowe, "A <img src=x.png alt=it's> B", "<img>", false],
    [harlowe, "A [[B->https://example.org]]", "web link", false],
    [sugarCube, "A <span hidden>B</span>", "hiding of an element", true],
    [sugarCube, 'A <span style="display: none">[[B|Start]]</span>', "hiding of an element", true],
    [sugarCube, "A <<set $n to setup.most>> B", "setup.most", true],
    [sugarCube, "A <<set $n to 2, $m to $n || $k>> B", '"and" or "or" as a choice between values', true],
    [sugarCube, "A <<set $o to {k: 1}, _p to $o, _p.k++>> B", "_p and $o as one object", true],
    [sugarCube, "A <<for _i to 1; _i lt 9; _i *= 2>>_i<</for>> B", "<<for>>", true],
    [sugarCube, 'A <<set $k to "a", $o to {[$k]: 1}>> B', "a computed key", true],
    [sugarCube, "A <<done>><<set $n to 2>><</done>> B", "the late timing of <<done>>", true],
    [sugarCube, 'A <<set $n to 1>><<= "<<set $m to " + $n + ">>">> B', "<<set>> $m to …", true],
    [sugarCube, `A <<set $s to "${"x".repeat(20_001)}">> B`, "a very long string", true],
    [sugarCube, "A <html>B</html>", "<html>, in which SugarCube reads no markup", true],
    [sugarCube, "A [img[x.png]] B", "[img[]]", false],
    [sugarCube, 'A <<audio "rain" play>> B', "<<audio>>", false],
    [sugarCube, "A <<script>>if (a << b) go()<</script>> B", "<<script>>", true],
    [sugarCube, "A <<run setup.go(1)>> B", "<<run>> .go()", true],
    [sugarCube, 'A <<glow "x">>B<</glow>>', "<<glow>>", true],
    [sugarCube, 'A <<include "Nowhere">> B', 'include of the missing passage "Nowhere"', true],
  ])("%# leaves no litter, and is listed: $1", (format, source, construct, logic) => {
    const page = format(source);
    expect(page.text.join(" ").replace(/\s+/g, " ")).toBe("A B");
    expect(page.lost.filter(({ kind }) => kind !== "note")).toMatchObject([
      { passage: "Start", line: 8, construct, logic },
    ]);
  });

  test("what a lost condition guards is kept, behind a variable that is false", () => {
    const page = sugarCube({ Start: "<<if setup.lucky()>>Luck. [[On]]<<else>>None.<</if>>", On: "" });
    expect(page.text).toEqual(["None."]);
    expect(page.json).toContain('{ "label": "On", "if": "unconverted_1", "to": "on" }');
  });

  test("a picture pasted into a variable is dropped like any other", () => {
    const page = harlowe(`(set: $pic to "<img src='data:image/png;base64,${"QUJD".repeat(50_000)}'>")A $pic B`);
    expect([page.text, page.lost]).toMatchObject([["A B"], [{ passage: "Start", construct: "<img>", logic: false }]]);
  });

  test("a loss in an included passage is listed under that passage", () => {
    const { lost } = harlowe({ Start: '(display: "Bit") [[B]]', B: '(display: "Bit")', Bit: "(print: (weekday:))" });
    expect(lost).toMatchObject([{ passage: "Bit", line: 14, construct: "(weekday:)", logic: true }]);
  });

  test("a broken link is reported when its name is kept in a variable", () => {
    const page = harlowe({ Start: '(set: $to to "B")(set: $to to "Typo")[[Go->$to]]', B: "" });
    expect([page.logic, page.click("Go").name]).toEqual([['broken link to "Typo"'], "Typo"]);
  });

  test("a list's length counts what is in it, repeats too", () => {
    const page = harlowe('(set: $bag to (a: "a", "b", "a"))(set: $bag to it - (a: "b", "z"))(print: $bag\'s length)');
    expect([page.text, page.logic]).toEqual([["2"], []]);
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
  test("a random number is a draw, and needs no choice", () => {
    const story = "(set: $r to (random: 1, 100))(if: $r > 70)[hit](else:)[miss]";
    expect(harlowe(story).document.locations.start.do).toBe("r = random(1, 100)");
    expect([71, 70].flatMap((draw) => playStory("Harlowe", story, [draw]).text)).toEqual(["hit", "miss"]);
  });

  test.each([
    ["SugarCube", "<<if Math.random() < 0.25>>hit<</if>>", 100],
    ["SugarCube", "<<if Math.floor(Math.random() * 4) + 1 is 3>>hit<</if>>", 4],
    ["SugarCube", '<<set $w to either("hit", "", "", "")>>$w', 4],
    ["Chapbook", "n: random.d4\n--\n[if n > 3]\nhit", 4],
  ])("%s's %j holds for a quarter of its draws", (format, story, sides) => {
    const low = Number(/random\((\d+)/.exec(playStory(format, story).json)[1]);
    const texts = Array.from({ length: sides }, (_, n) => playStory(format, story, [low + n]).text.join());
    expect(texts.filter((text) => text === "hit")).toHaveLength(sides / 4);
  });

  test("chance that is only printed is a varied text, and no draw", () => {
    const { document, lost } = harlowe("A (either: 'red', 'blue') door.");
    expect(document.locations.start.text).toEqual({ vary: ["A red door.", "A blue door."], order: "random" });
    expect(lost).toEqual([]);
  });
});
