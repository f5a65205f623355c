import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../src/adventure/user-error.js";
import { adventureOf, fixture } from "../support/adventures.js";
import { harlowe, imported, sugarCube, twee } from "./support.js";

const SETTINGS = { seed: 11, numRuns: 150 };

const SCRAPS =
  `[[ ]] [[A]] [[x->B]] [[x|$s]] [ ] { } ( ) '' // * ** \\ " ' \` < > $n $s _t $s.k # <b> </b> <br> &amp; -- é word`.split(
    " ",
  );
const VALUES = `$n|$s|$b|_t|$n|$s|0|1|-2|2.5|1e99|99999999999|true|"A"|"B"|"it's \\"so\\""|"[[B]]"|"{*"|""`.split("|");
const OPERATORS = ["+", "-", "*", "/", "%", "is", ">", "<=", "and", "or", "is not"];

/** `#` stands for an expression and `~` for a body. */
const GRAMMARS = {
  Harlowe: {
    values: [
      "not #",
      "(either: #, #)",
      "(random: 1, 6)",
      "(a: #)",
      "# contains #",
      "(cond: #, #, #)",
      "(min: #, #)",
      "visits",
      "(history:)'s last",
      '(dm: "k", #)',
      "$s's k",
      "(visited: #)",
      "(str: #)",
      "$s's length",
      "(floor: #)",
    ],
    macros: [
      "(set: $n to #)",
      "(set: $s to #)",
      "(set: $b to #)",
      "(set: _t to #)",
      "(if: #)[~]",
      "(else-if: #)[~]",
      "(else:)[~]",
      "(print: #)",
      "(goto: #)",
      "(display: #)",
      "(link: #)[~]",
      "(link-repeat: #)[~]",
      "(link-goto: #, #)",
      "|h>[~]",
      "|h)[~]",
      "(show: ?h)",
      "(click: ?h)[~]",
      "(replace: ?h)[~]",
      "(live: 1s)[~]",
      "(undo:)",
      "(for: each _t, ...$s)[~]",
      "(for: each _t, #, #)[~]",
      "(link-undo: #)",
      "(dropdown: 2bind $s, #, #)",
      "(checkbox: bind $b, #)",
      "(set: $n to #, $s to #)",
      "[[~->A]]",
    ],
  },
  SugarCube: {
    values: [
      "!#",
      "either(#, #)",
      "random(3)",
      "[#]",
      "$s.includes(#)",
      "# ? # : #",
      "visited(#)",
      "previous()",
      "{k: #}",
      "def $n",
      "turns()",
      "null",
      "$n++",
      "Math.max(#)",
    ],
    macros: [
      "<<set $n to #>>",
      "<<set $s += #>>",
      "<<set $b = #>>",
      "<<set _t = #>>",
      "<<if #>>~<<elseif #>>~<<else>>~<</if>>",
      "<<if #>>",
      "<</if>>",
      "<<= #>>",
      "<<goto `#`>>",
      "<<include `#`>>",
      "<<link `#`>>~<</link>>",
      "<<linkappend `#`>>~<</linkappend>>",
      "[[x|A][$n = #]]",
      "<<return>>",
      "<<back>>",
      "<<for _t range #>>~<</for>>",
      '<<radiobutton "$s" `#`>>',
      '<<checkbox "$n" `#` `#`>>',
      "<<capture $s>>~<</capture>>",
      '<<widget "w" container>>_args[0] _contents~<</widget>><<w `#`>>~<</w>>',
      '<i id="h">~</i>',
      "<<switch #>><<case 1>>~<</switch>>",
      "<<unset $n>>",
    ],
  },
  Chapbook: {
    values: ["n", "!#"],
    macros: [
      "n: #\n--\n",
      "\n[if #]\n~",
      "\n[else]\n~",
      "{n}",
      "{embed passage: #}",
      "{reveal link: #, text: #}",
      "{link to: #}",
      "{back link}",
    ],
  },
};

function passages({ values, macros }) {
  const filled = (templates, parts) =>
    fc.constantFrom(...templates).chain((template) => {
      const pieces = template.split(/([#~])/).map((piece) => parts[piece] ?? fc.constant(piece));
      return fc.tuple(...pieces).map((all) => all.join(""));
    });
  const plain = fc.constantFrom(...VALUES);
  const value = (inner) =>
    fc.oneof(plain, filled([...values, ...OPERATORS.map((sign) => `(# ${sign} #)`)], { "#": inner }));
  const scrap = fc.constantFrom(...SCRAPS, "\n", " ");
  const body = (inner) =>
    fc
      .array(fc.oneof(scrap, { weight: 2, arbitrary: filled(macros, { "#": value(value(plain)), "~": inner }) }), {
        maxLength: 5,
      })
      .map((all) => all.join(""));
  const passage = body(body(body(scrap)));
  return fc.record({ Start: passage, A: passage, B: passage, "StoryInit [startup]": passage });
}

test.each(Object.keys(GRAMMARS))("any jumble of %s gives an adventure that loads", (format) => {
  const property = fc.property(passages(GRAMMARS[format]), (story) => {
    expect(adventureOf(imported(twee(format, story)).json).title).toBe("A test");
  });
  fc.assert(property, SETTINGS);
});

test.each(["ferry.twee", "archive.html"])("a damaged %s loads, or is refused with a cause", (name) => {
  const whole = readFileSync(fixture(`twine/${name}`), "utf8");
  const edit = fc.tuple(
    fc.nat(whole.length),
    fc.nat(30),
    fc.oneof(fc.constantFrom(...SCRAPS), fc.string({ unit: "binary" })),
  );
  const property = fc.property(fc.array(edit), (edits) => {
    const text = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), whole);
    try {
      adventureOf(imported(text).json);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
      expect(error.message).toMatch(/not a Twine story|no passage to start at/);
    }
  });
  fc.assert(property, SETTINGS);
});

test("includes that double at every level are cut short", () => {
  const levels = Array.from({ length: 40 }, (_, n) => [`L${n}`, `x (display: "L${n + 1}")`.repeat(3)]);
  expect(harlowe({ Start: '(display: "L0")', ...Object.fromEntries(levels) }).logic).toContain("too many includes");
});

test.each([
  ["Harlowe", (code) => harlowe(`(set: $n to ${code})$n`)],
  ["SugarCube", (code) => sugarCube(`<<set $n to ${code}>>$n`)],
])("in %s, code of any depth is read or reported", (_, play) => {
  const [sum, brackets] = [
    (count) => `1${" + 1".repeat(count)}`,
    (count) => `${"(".repeat(count)}1${")".repeat(count)}`,
  ];
  expect(play(sum(400)).text).toEqual(["401"]);
  for (const code of [sum(20_000), brackets(20_000)]) expect(play(code).logic).not.toEqual([]);
});

test("conditions nested past what an adventure holds are reported", () => {
  const nested = (depth) =>
    Array.from({ length: depth }, (_, n) => `(if: $v${n} is 0)[x (set: $n to ${n})`).join("") + "]".repeat(depth);
  expect(harlowe(nested(40)).logic).toEqual(["conditions nested more than 22 deep"]);
  expect(() => harlowe(nested(5000))).toThrow(/"Start" nests more than 200 deep/);
});

test("a passage too long for one location is cut short, and says so", () => {
  const effects = Array.from({ length: 16_700 }, () => "<<if $a>><<set $n++>><</if>>");
  expect(sugarCube(`Words.${effects.join("")}`).logic).toEqual(["the end of a passage too long for one location"]);
});
