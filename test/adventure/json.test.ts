import fc from "fast-check";
import { expect, it } from "vitest";
import { Diagnostics } from "../../src/adventure/diagnostics.js";
import { parseJson } from "../../src/adventure/json.js";
import { LIMITS } from "../../src/adventure/limits.js";

function parse(text, counts = { values: 0, entries: new Map() }) {
  const diagnostics = new Diagnostics();
  try {
    const value = JSON.stringify(parseJson({ file: "a.json", text }, diagnostics, counts));
    const entries = [...counts.entries].filter(([, count]) => count > 0).sort();
    return { value, mistakes: diagnostics.count, values: counts.values, entries };
  } catch (error) {
    return { refused: error.diagnostics.map(({ message }) => message) };
  }
}

/** A comment keeps a file from `JSON.parse`. */
const withComment = (text) => `${text}\n// the end`;

it("a file reads the same with and without a comment", () => {
  const strings = [
    "a",
    "b",
    "1",
    "locations",
    "vars",
    "__proto__",
    'say "a"',
    "\\",
    '\\"',
    "e\u0301",
    "é",
    "\x1b",
    "\t",
  ];
  const string = fc.oneof(fc.constantFrom(...strings).map(JSON.stringify), fc.constant('"\\u0061"'));
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      string,
      fc.constantFrom("1", "-0.5e3", "true", "null"),
      tie("list"),
      tie("object"),
    ),
    list: fc.array(tie("value"), { maxLength: 3 }).map((values) => `[${values}]`),
    object: fc
      .array(fc.tuple(string, tie("value")), { maxLength: 3 })
      .map((pairs) => `{${pairs.map((pair) => pair.join(":"))}}`),
  }));
  const property = fc.property(object, (text) => void expect(parse(text)).toEqual(parse(withComment(text))));
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it.each([-1, 0, 1])("each limit holds for both kinds of file, at %i from it", (over) => {
  const depth = LIMITS.nesting - 1 + over;
  const cases = [
    [`{"a":${"[".repeat(depth)}${"]".repeat(depth)}}`, 0, 0],
    [`{"a":[${Array(LIMITS.valuesInEntry - 1 + over).fill(0)}]}`, 0, 0],
    ['{"a":1}', LIMITS.values - 2 + over, 0],
    ['{"vars":{"a":1}}', 0, LIMITS.entries - 1 + over],
  ];
  for (const [text, values, vars] of cases) {
    const [plain, commented] = [text, withComment(text)].map((it) =>
      parse(it, { values, entries: new Map([["vars", vars]]) }),
    );
    expect(plain).toEqual(commented);
    expect("refused" in plain).toBe(over > 0);
  }
});
