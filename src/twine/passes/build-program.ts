import { literal } from "../ast/expression.js";
import { type AstNode, goto, include, paragraph, silent, styled } from "../ast/node.js";
import { Program, STARTUP } from "../ast/program.js";
import { contains, jumpsIn, nodesOf, plainText } from "../ast/query.js";
import { collapseWhitespace, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { type PassageRole, roleOf } from "../parse/formats.js";
import { Scanner } from "../parse/scanner.js";
import { parseScript } from "../parse/statements.js";
import { inline } from "./inline.js";
import { destinationsOf } from "./targets.js";
import { reportTempScopes } from "./temp-scopes.js";
import { analyzeValues } from "./values.js";

/** Pictures and sounds are often pasted in, by the megabyte. */
const EMBEDDED_FILE = /(?<=;base64,)[\w+/=]+/g;
const CREDITS = ["StoryAuthor", "StorySubtitle"];

/** Parses every passage, and gives each one that can be visited its headers, footers and includes. */
export function buildProgram(context: Context) {
  const { format, start, story } = context;
  const passages = [...context.passages.values()];
  const parsed = new Program();
  for (const { name, tags, source, sourceLine: line } of passages) {
    const scan = () => new Scanner(source.replace(EMBEDDED_FILE, ""), context).scan();
    const nodes = context.at({ passage: name, line }, scan);
    if (context.isHarlowe) reportTempScopes(nodes, context);
    parsed.set(name, tags.includes("nobr") ? collapseWhitespace(nodes) : nodes);
  }
  const script = () => context.map(parseScript(story.script, context, "JavaScript"), (node) => [node]);
  parsed.set(STARTUP, context.at({ passage: "Story JavaScript", line: 1 }, script));

  const widgets = new Map(nodesOf(parsed.nodes, "widget").map(({ name, body }) => [`<<${name}>>`, body]));
  const included = new Set<string | undefined>();
  const expand = inline(context, analyzeValues(parsed), (target) => {
    const name = context.resolvePassage(target);
    included.add(name);
    return name === undefined ? widgets.get(target) : parsed.get(name);
  });
  const withRole = (role: PassageRole | undefined) => passages.filter((passage) => roleOf(passage, format) === role);
  const shown = (role: PassageRole) => withRole(role).flatMap(({ name }) => paragraph([include(literal(name))]));
  const header = [silent(shown("silent header")), ...shown("header")];
  const footer = [...shown("footer"), silent(shown("silent footer"))];
  const shared = (nodes: AstNode[]) => rewrite(nodes, { link: (it) => ({ ...it, shared: true }) });
  const page = (name: string) =>
    shared(expand(header, name)).concat(expand(parsed.page(name), name), shared(expand(footer, name)));

  // Harlowe shows the text of its start-up passages above the first page.
  const startup = [...parsed.page(STARTUP), silent(shown("silent startup")), ...styled("dialog", shown("startup"))];
  const opening = expand(startup, start);
  const [exit] = context.isSugarCube ? nodesOf(opening, "link", "goto") : nodesOf(opening, "link");
  if (exit) context.reportAt(exit.origin, "a link or a jump before the story starts");
  const program = new Program([[STARTUP, [...opening, ...expand([goto(literal(start))], start)]]]);
  for (const { name } of withRole(undefined)) program.set(name, page(name));
  // A passage that is only ever included needs no location, and a special one that is linked to does.
  const values = analyzeValues(program);
  const linked = new Set(jumpsIn(program.nodes).flatMap((target) => destinationsOf(target, values, context)));
  for (const { name } of passages) {
    if (linked.has(name)) program.set(name, program.get(name) ?? page(name));
    else if (included.has(name)) program.delete(name);
  }

  for (const { name, source, line } of withRole("ui")) {
    if (!source.trim() || program.has(name) || CREDITS.includes(name)) continue;
    const isLogic = contains(parsed.page(name), "link", "set", "goto", "include");
    context.reportAt({ passage: name, line }, "special passage", isLogic ? "logic" : "style");
  }
  const [author, blurb] = CREDITS.map((name) => plainText(parsed.page(name)) || undefined);
  return { program, author, blurb };
}
