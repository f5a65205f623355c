import fc from "fast-check";
import { expect, test } from "vitest";
import { playStory } from "./support.js";

// Random stories are written out in each story format, imported and played, beside a plain model of what Twine does.

const PASSAGES = ["Start", "Hall", "Yard", "Loft"];
const name = fc.constantFrom("a", "b");
const small = fc.integer({ min: 0, max: 2 });
const passage = fc.constantFrom(...PASSAGES);
const record = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const tests = fc.oneof(
  { weight: 3, arbitrary: record("above", { name, value: small }) },
  { weight: 3, arbitrary: record("equals", { name, value: small }) },
  record("seen", { passage }),
  record("visits", { value: small }),
);

function nodes(depth) {
  const leaves = [
    record("text"),
    record("print", { name }),
    record("set", { name, value: small }),
    record("add", { name }),
    record("copy", { name, from: name }),
    record("link", { passage }),
  ];
  if (depth === 0) return fc.array(fc.oneof(...leaves), { maxLength: 3 });
  const inner = nodes(depth - 1);
  return fc.array(
    fc.oneof(
      ...leaves,
      { weight: 3, arbitrary: record("if", { test: tests, yes: inner, no: inner }) },
      record("reveal", { body: inner.map((body) => [{ kind: "text" }, ...body]) }),
      record("jump", { test: tests, passage }),
    ),
    { minLength: 1, maxLength: 5 },
  );
}

const FORMATS = {
  Harlowe: {
    set: (name, value) => `(set: $${name} to ${value})`,
    if: (test, yes, no) => `(if: ${test})[ ${yes} ](else:)[ ${no} ]`,
    reveal: (label, body) => `(link: "${label}")[ ${body} ]`,
    goto: (passage) => `(go-to: "${passage}")`,
    seen: (passage) => `(visited: "${passage}")`,
    visits: "visits",
  },
  SugarCube: {
    set: (name, value) => `<<set $${name} to ${value}>>`,
    if: (test, yes, no) => `<<if ${test}>> ${yes} <<else>> ${no} <</if>>`,
    reveal: (label, body) => `<<linkreplace "${label}">> ${body} <</linkreplace>>`,
    goto: (passage) => `<<goto "${passage}">>`,
    seen: (passage) => `hasVisited("${passage}")`,
    visits: "visited()",
  },
};

/** Numbers every node, so that each word and label is unique. */
function numbered(list, counter) {
  return list.map((node) => {
    const copy = { ...node, id: counter.next++ };
    for (const key of ["yes", "no", "body"]) if (node[key]) copy[key] = numbered(node[key], counter);
    return copy;
  });
}

function write(list, format) {
  const test = ({ kind, name, value, passage }) =>
    ({
      above: `$${name} > ${value}`,
      equals: `$${name} is ${value}`,
      seen: format.seen(passage),
      visits: `${format.visits} is ${value + 1}`,
    })[kind];
  const writers = {
    text: ({ id }) => `word${id}`,
    print: ({ name }) => `is $${name}`,
    set: ({ name, value }) => format.set(name, value),
    add: ({ name }) => format.set(name, `$${name} + 1`),
    copy: ({ name, from }) => format.set(name, `$${from}`),
    link: ({ id, passage }) => `[[link${id}->${passage}]]`,
    if: (node) => format.if(test(node.test), write(node.yes, format), write(node.no, format)),
    reveal: ({ id, body }) => format.reveal(`link${id}`, write(body, format)),
    jump: (node) => format.if(test(node.test), format.goto(node.passage), ""),
  };
  return list.map((node) => writers[node.kind](node)).join(" ");
}

function model(story, halts) {
  const vars = { a: 0, b: 0 };
  const history = [];
  const page = { vars, history, words: [], links: new Map(), loops: false };
  let jump = "";
  const holds = ({ kind, name, value, passage }) =>
    ({
      above: vars[name] > value,
      equals: vars[name] === value,
      seen: history.includes(passage),
      visits: history.filter((each) => each === history.at(-1)).length === value + 1,
    })[kind];
  function run(list) {
    for (const node of list) {
      if (jump && halts) return;
      if (node.kind === "text") page.words.push(`word${node.id}`);
      if (node.kind === "print") page.words.push("is", String(vars[node.name]));
      if (node.kind === "set") vars[node.name] = node.value;
      if (node.kind === "add") vars[node.name]++;
      if (node.kind === "copy") vars[node.name] = vars[node.from];
      if (node.kind === "link" || node.kind === "reveal") page.links.set(`link${node.id}`, node);
      if (node.kind === "if") run(holds(node.test) ? node.yes : node.no);
      if (node.kind === "jump" && holds(node.test)) jump = node.passage;
    }
  }
  page.click = (label) => {
    const link = page.links.get(label) ?? { passage: "Start" };
    page.links.delete(label);
    page.words = [];
    jump = link.passage;
    run(link.body ?? []);

    for (let jumps = 0; jump && !page.loops; jumps++) {
      history.push(jump);
      [page.words, page.links, jump, page.loops] = [[], new Map(), "", jumps > 20];

      run(story[history.at(-1)]);
    }
  };
  page.click();
  return page;
}

test.each(Object.keys(FORMATS))("a random %s story plays as it would in Twine", (format) => {
  const stories = fc.array(nodes(2), { minLength: PASSAGES.length, maxLength: PASSAGES.length });
  const property = fc.property(stories, fc.array(fc.nat(), { minLength: 10 }), (bodies, picks) => {
    const counter = { next: 0 };
    const story = Object.fromEntries(PASSAGES.map((each, index) => [each, numbered(bodies[index], counter)]));
    const twine = model(story, format === "Harlowe");
    fc.pre(!twine.loops);
    const page = playStory(format, {
      "StoryInit [startup]": FORMATS[format].set("a", 0) + FORMATS[format].set("b", 0),
      ...Object.fromEntries(PASSAGES.map((each) => [each, write(story[each], FORMATS[format])])),
      "End [ending]": "",
    });
    // A page that only leads back to the start may be taken for an ending, which the model knows nothing of.
    fc.pre(!page.lost.some(({ construct }) => construct.startsWith("an ending")));
    expect(page.lost).toEqual([]);
    for (const pick of picks) {
      const words = page.text.join(" ").match(/\b(?!link)\w+/g) ?? [];
      expect(words).toEqual(twine.words);
      expect(page.name).toBe(twine.history.at(-1));
      expect({ ...twine.vars, ...page.game.scene().vars }).toMatchObject(twine.vars);
      const labels = page.labels.filter((label) => label !== "The end");
      expect(page.game.status).not.toBe("stuck");
      expect(labels.toSorted()).toEqual([...twine.links.keys()].sort());
      if (labels.length === 0) return;
      twine.click(labels[pick % labels.length]);
      if (twine.loops) return;
      page.click(labels[pick % labels.length]);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 80 });
});
