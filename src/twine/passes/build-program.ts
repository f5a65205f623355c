import { UserError } from "../../adventure/user-error.js";
import { literal, nameOf } from "../ast/expression.js";
import { type AstNode, BREAK, containsKind, descendants, destinationOf, goto, include } from "../ast/node.js";
import type { PassageRole, StoryFormat } from "../parse/formats.js";
import { collapseWhitespace, type ParseContext } from "../parse/scanner.js";
import type { TwinePassage, TwineStory } from "../read/story.js";
import { type InlineContext, inline } from "./inline.js";
import { allNodes, type PassContext, type Program, STARTUP } from "./program.js";
import { analyzeUsage } from "./usage.js";

/** Pictures and sounds are often pasted in, by the megabyte. */
const EMBEDDED_FILE = /(?<=;base64,)[\w+/=]+/g;

interface Assembled {
  script: Program;
  /** The words of a passage such as StoryAuthor. */
  plainTextOf(passage: string): string | undefined;
}

/** Parses every passage, and gives each one that can be visited its headers, footers and includes. */
export function buildProgram(story: TwineStory, format: StoryFormat, context: PassContext): Assembled {
  const passages = distinct(story.passages, context);
  const withRole = (role: PassageRole) => passages.filter((passage) => format.roleOf(passage) === role);
  const widgetNames = new Set(
    passages.flatMap(({ source }) => [...source.matchAll(/<<widget\s*["']?([\w-]+)/g)].map(([, name]) => name)),
  );
  const parseContext = (passage: string): ParseContext => ({
    passage,
    report: (construct, logic) => context.report(passage, construct, logic),
    newTemp: context.newTemp,
    isWidget: (name) => widgetNames.has(name),
    isPassage: (name) => context.resolvePassage(name) !== undefined,
  });
  const parse = (source: string, passage: string) =>
    format.parse(source.replace(EMBEDDED_FILE, ""), parseContext(passage));
  const parsed: Program = new Map(
    passages.map(({ name, tags, source }) => [
      name,
      tags.includes("nobr") ? collapseWhitespace(parse(source, name)) : parse(source, name),
    ]),
  );
  const widgets = new Map<string, { from: string; nodes: AstNode[] }>(
    [...parsed].flatMap(([from, nodes]) =>
      descendants(nodes).flatMap((node) =>
        node.kind === "widget" ? [[`<<${node.name}>>`, { from, nodes: node.body }] as const] : [],
      ),
    ),
  );

  const included = new Set<string>();
  const sources: InlineContext = {
    usage: analyzeUsage(parsed),
    parse,
    parseContext: parseContext,
    lookUp(target) {
      const from = context.resolvePassage(target);
      if (from === undefined) return widgets.get(target);
      included.add(from);
      return { from, nodes: parsed.get(from) ?? [] };
    },
  };
  const includeAll = (role: PassageRole) =>
    withRole(role).flatMap(({ name }) => [BREAK, BREAK, include(literal(name)), BREAK, BREAK]);
  const includeSilently = (role: PassageRole): AstNode => ({ kind: "silent", body: includeAll(role) });
  const [above, below] = [
    [includeSilently("silent header"), ...includeAll("header")],
    [...includeAll("footer"), includeSilently("silent footer")],
  ];
  const page = (passage: TwinePassage) =>
    inline([...above, ...(parsed.get(passage.name) ?? []), ...below], passage, sources);

  const startup = [
    includeSilently("silent startup"),
    ...includeAll("startup"),
    goto(literal(startOf(story, format, context))),
  ];
  const pages: Program = new Map([[STARTUP, inline(startup, { name: STARTUP, tags: [], source: "" }, sources)]]);
  for (const passage of passages) if (!format.roleOf(passage)) pages.set(passage.name, page(passage));
  const linked = linkedPassages(pages, context);
  for (const passage of passages) {
    if (linked.has(passage.name)) pages.set(passage.name, pages.get(passage.name) ?? page(passage));
    else if (included.has(passage.name)) pages.delete(passage.name);
  }

  for (const { name, source } of withRole("aside")) {
    if (source.trim() && !pages.has(name) && name !== "StoryAuthor" && name !== "StorySubtitle") {
      context.report(name, "special passage", containsKind(parsed.get(name) ?? [], "link", "set", "goto", "include"));
    }
  }
  const plainTextOf = (passage: string) =>
    descendants(parsed.get(passage) ?? [])
      .map((node) => (node.kind === "text" ? node.text : ""))
      .join("")
      .replace(/\s+/g, " ")
      .trim() || undefined;
  return { script: pages, plainTextOf: plainTextOf };
}

/** Of two passages with one name, the later is kept, as Twee compilers do. */
function distinct(passages: TwinePassage[], context: PassContext): TwinePassage[] {
  const byName = new Map<string, TwinePassage>();
  for (const passage of passages) {
    if (byName.has(passage.name)) context.report(passage.name, "an earlier passage of the same name", true);
    byName.set(passage.name, passage);
  }
  return [...byName.values()];
}

function startOf({ start, passages }: TwineStory, format: StoryFormat, context: PassContext): string {
  const named = context.resolvePassage(start ?? "Start");
  if (named !== undefined) return named;
  const first = passages.find((passage) => !format.roleOf(passage));
  if (!first) throw new UserError("The story has no passage to start at. Give it a passage named Start.");
  if (start !== undefined)
    context.report(first.name, `the start passage "${start}" is missing, so play starts here`, true);
  return first.name;
}

/** A passage that is only ever included needs no location of its own. */
function linkedPassages(pages: Program, context: PassContext): Set<string | undefined> {
  const usage = analyzeUsage(pages);
  const targets = descendants(allNodes(pages)).flatMap((node) =>
    node.kind === "goto" ? (destinationOf(node) ?? usage.stringsOf(nameOf(node.target) ?? "")) : [],
  );
  return new Set(targets.map(context.resolvePassage));
}
