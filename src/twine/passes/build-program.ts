import { literal } from "../ast/expression.js";
import {
  type AstNode,
  BREAK,
  containsKind,
  goto,
  include,
  mapLinks,
  nodesOf,
  type Origin,
  plainText,
} from "../ast/node.js";
import type { PassageRole, StoryFormat } from "../parse/formats.js";
import { collapseWhitespace, parse } from "../parse/scanner.js";
import { scriptRule } from "../parse/statements.js";
import type { TwinePassage, TwineStory } from "../read/story.js";
import { type InlineContext, inline } from "./inline.js";
import { allNodes, type PassContext, type Program, STARTUP } from "./program.js";
import { destinationsOf } from "./targets.js";
import { reportTempScopes } from "./temp-scopes.js";
import { analyzeValues } from "./values.js";

/** Pictures and sounds are often pasted in, by the megabyte. */
const EMBEDDED_FILE = /(?<=;base64,)[\w+/=]+/g;
const CREDITS = ["StoryAuthor", "StorySubtitle"];

/**
 * Parses every passage, and gives each one that can be visited its headers, footers and includes.
 * `credits` are the story's author and subtitle.
 */
export function buildProgram({ script, version }: TwineStory, format: StoryFormat, context: PassContext) {
  const passages = [...context.passages.values()];
  const widgetNames = passages.flatMap(({ source }) => [...source.matchAll(/<<widget\s*["']?([\w-]+)/g)]);
  const parseAt = (source: string, origin: Origin, rules = format.rules) =>
    parse(source.replace(EMBEDDED_FILE, ""), rules, {
      origin,
      version,
      reportAt: context.report,
      newTemp: context.newTemp,
      isWidget: (name) => widgetNames.some(([, widget]) => widget === name),
      isPassage: (name) => context.resolvePassage(name) !== undefined,
    });
  const parsed: Program = new Map();
  for (const { name, tags, source, sourceLine } of passages) {
    const nodes = parseAt(source, { passage: name, line: sourceLine });
    if (!context.isJavaScript) reportTempScopes(nodes, context.report);
    parsed.set(name, tags.includes("nobr") ? collapseWhitespace(nodes) : nodes);
  }
  const setUp = parseAt(script, { passage: "Story JavaScript", line: 1 }, [scriptRule(/([\s\S]+)/y, "JavaScript")]);
  const widgets = new Map(nodesOf(allNodes(parsed), "widget").map(({ name, body }) => [`<<${name}>>`, body]));

  const included = new Set<string | undefined>();
  const inlining: InlineContext = {
    ...context,
    values: analyzeValues(new Map([...parsed, [STARTUP, setUp]])),
    parse: parseAt,
    lookUp(target) {
      const name = context.resolvePassage(target);
      included.add(name);
      return name === undefined ? widgets.get(target) : parsed.get(name);
    },
  };
  const withRole = (role: PassageRole) => passages.filter((passage) => format.roleOf(passage) === role);
  const shown = (role: PassageRole) =>
    withRole(role).flatMap(({ name }) => [BREAK, BREAK, include(literal(name)), BREAK, BREAK]);
  const silent = (role: PassageRole): AstNode => ({ kind: "silent", body: shown(role) });
  const [header, footer] = [
    [silent("silent header"), ...shown("header")],
    [...shown("footer"), silent("silent footer")],
  ];
  const page = (passage: TwinePassage) => {
    const shared = (nodes: AstNode[]) => mapLinks(inline(nodes, passage, inlining), (it) => [{ ...it, shared: true }]);
    return [...shared(header), ...inline(parsed.get(passage.name) ?? [], passage, inlining), ...shared(footer)];
  };

  const startup = [...setUp, silent("silent startup"), ...shown("startup"), goto(literal(context.start))];
  const first = context.passages.get(context.start);
  const program: Program = new Map([[STARTUP, first ? inline(startup, first, inlining) : []]]);
  for (const passage of passages) if (!format.roleOf(passage)) program.set(passage.name, page(passage));
  // A passage that is only ever included needs no location, and a special one that is linked to does.
  const values = analyzeValues(program);
  const targets = nodesOf(allNodes(program), "goto").flatMap(({ target }) => destinationsOf(target, values, context));
  const linked = new Set(targets);
  for (const passage of passages) {
    if (linked.has(passage.name)) program.set(passage.name, program.get(passage.name) ?? page(passage));
    else if (included.has(passage.name)) program.delete(passage.name);
  }

  for (const { name, source, line } of withRole("ui")) {
    if (!source.trim() || program.has(name) || CREDITS.includes(name)) continue;
    const isLogic = containsKind(parsed.get(name) ?? [], "link", "set", "goto", "include");
    context.report({ passage: name, line }, "special passage", isLogic ? "logic" : "style");
  }
  return { program, credits: CREDITS.map((name) => plainText(parsed.get(name) ?? [])) };
}
