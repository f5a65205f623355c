import { UserError } from "../../adventure/user-error.js";
import type { Passage, Story } from "../read/story.js";
import type { Dialect, Role } from "../syntax/dialects.js";
import { collapsed, type Reading } from "../syntax/scanner.js";
import { literal, nameOf } from "../tree/expression.js";
import { BREAK, destinationOf, everyNode, goto, holds, include, type Node } from "../tree/node.js";
import { compose, type Sources } from "./compose.js";
import { allNodes, OPENING, type Script, type Work } from "./script.js";
import { survey } from "./survey.js";

/** Pictures and sounds are often pasted in, by the megabyte. */
const EMBEDDED_FILE = /(?<=;base64,)[\w+/=]+/g;

interface Assembled {
  script: Script;
  /** The words of a passage such as StoryAuthor. */
  wordsOf(passage: string): string | undefined;
}

/** Parses every passage, and gives each one that can be visited its headers, footers and includes. */
export function assemble(story: Story, dialect: Dialect, work: Work): Assembled {
  const passages = distinct(story.passages, work);
  const withRole = (role: Role) => passages.filter((passage) => dialect.roleOf(passage) === role);
  const widgetNames = new Set(
    passages.flatMap(({ source }) => [...source.matchAll(/<<widget\s*["']?([\w-]+)/g)].map(([, name]) => name)),
  );
  const reading = (passage: string): Reading => ({
    passage,
    lose: (construct, logic) => work.lose(passage, construct, logic),
    helper: work.helper,
    isWidget: (name) => widgetNames.has(name),
    isPassage: (name) => work.find(name) !== undefined,
  });
  const parse = (source: string, passage: string) => dialect.parse(source.replace(EMBEDDED_FILE, ""), reading(passage));
  const parsed: Script = new Map(
    passages.map(({ name, tags, source }) => [
      name,
      tags.includes("nobr") ? collapsed(parse(source, name)) : parse(source, name),
    ]),
  );
  const widgets = new Map<string, { from: string; nodes: Node[] }>(
    [...parsed].flatMap(([from, nodes]) =>
      everyNode(nodes).flatMap((node) =>
        node.kind === "widget" ? [[`<<${node.name}>>`, { from, nodes: node.body }] as const] : [],
      ),
    ),
  );

  const included = new Set<string>();
  const sources: Sources = {
    facts: survey(parsed),
    parse,
    reading,
    take(target) {
      const from = work.find(target);
      if (from === undefined) return widgets.get(target);
      included.add(from);
      return { from, nodes: parsed.get(from) ?? [] };
    },
  };
  const told = (role: Role) =>
    withRole(role).flatMap(({ name }) => [BREAK, BREAK, include(literal(name)), BREAK, BREAK]);
  const run = (role: Role): Node => ({ kind: "silent", body: told(role) });
  const [above, below] = [
    [run("silent header"), ...told("header")],
    [...told("footer"), run("silent footer")],
  ];
  const page = (passage: Passage) =>
    compose([...above, ...(parsed.get(passage.name) ?? []), ...below], passage, sources);

  const opening = [run("silent startup"), ...told("startup"), goto(literal(startOf(story, dialect, work)))];
  const pages: Script = new Map([[OPENING, compose(opening, { name: OPENING, tags: [], source: "" }, sources)]]);
  for (const passage of passages) if (!dialect.roleOf(passage)) pages.set(passage.name, page(passage));
  const linked = linkedPassages(pages, work);
  for (const passage of passages) {
    if (linked.has(passage.name)) pages.set(passage.name, pages.get(passage.name) ?? page(passage));
    else if (included.has(passage.name)) pages.delete(passage.name);
  }

  for (const { name, source } of withRole("aside")) {
    if (source.trim() && !pages.has(name) && name !== "StoryAuthor" && name !== "StorySubtitle") {
      work.lose(name, "special passage", holds(parsed.get(name) ?? [], "link", "set", "goto", "include"));
    }
  }
  const wordsOf = (passage: string) =>
    everyNode(parsed.get(passage) ?? [])
      .map((node) => (node.kind === "text" ? node.text : ""))
      .join("")
      .replace(/\s+/g, " ")
      .trim() || undefined;
  return { script: pages, wordsOf };
}

/** Of two passages with one name, the later is kept, as Twee compilers do. */
function distinct(passages: Passage[], work: Work): Passage[] {
  const byName = new Map<string, Passage>();
  for (const passage of passages) {
    if (byName.has(passage.name)) work.lose(passage.name, "an earlier passage of the same name", true);
    byName.set(passage.name, passage);
  }
  return [...byName.values()];
}

function startOf({ start, passages }: Story, dialect: Dialect, work: Work): string {
  const named = work.find(start ?? "Start");
  if (named !== undefined) return named;
  const first = passages.find((passage) => !dialect.roleOf(passage));
  if (!first) throw new UserError("The story has no passage to start at. Give it a passage named Start.");
  if (start !== undefined) work.lose(first.name, `the start passage "${start}" is missing, so play starts here`, true);
  return first.name;
}

/** A passage that is only ever included needs no location of its own. */
function linkedPassages(pages: Script, work: Work): Set<string | undefined> {
  const facts = survey(pages);
  const targets = everyNode(allNodes(pages)).flatMap((node) =>
    node.kind === "goto" ? (destinationOf(node) ?? facts.stringsOf(nameOf(node.target) ?? "")) : [],
  );
  return new Set(targets.map(work.find));
}
