import { literal } from "../ast/expression.js";
import { type AstNode, goto, include, paragraph, silent } from "../ast/node.js";
import { Program, STARTUP } from "../ast/program.js";
import { contains, nodesOf, plainText } from "../ast/query.js";
import { collapseWhitespace, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import type { PassageRole } from "../parse/formats.js";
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
    const nodes = context.at({ passage: name, line }, () =>
      new Scanner(source.replace(EMBEDDED_FILE, ""), context).scan(),
    );
    if (context.isHarlowe) reportTempScopes(nodes, context);
    parsed.set(name, tags.includes("nobr") ? collapseWhitespace(nodes) : nodes);
  }
  const script = () => rewrite(parseScript(story.script, context, "JavaScript"), {}, context.origin);
  parsed.set(STARTUP, context.at({ passage: "Story JavaScript", line: 1 }, script));

  const widgets = new Map(nodesOf(parsed.nodes, "widget").map(({ name, body }) => [`<<${name}>>`, body]));
  const included = new Set<string | undefined>();
  const lookUp = (target: string, name = context.resolvePassage(target)) =>
    included.add(name) && (name === undefined ? widgets.get(target) : parsed.get(name));
  const expand = inline(context, analyzeValues(parsed), lookUp);
  const withRole = (role: PassageRole | undefined) => passages.filter((passage) => format.roleOf(passage) === role);
  const shown = (role: PassageRole) => withRole(role).flatMap(({ name }) => paragraph([include(literal(name))]));
  const page = (name: string) => {
    const shared = (nodes: AstNode[]) => rewrite(expand(nodes, name), { link: (it) => [{ ...it, shared: true }] });
    const header = shared([silent(shown("silent header")), ...shown("header")]);
    return [
      ...header,
      ...expand(parsed.page(name), name),
      ...shared([...shown("footer"), silent(shown("silent footer"))]),
    ];
  };

  const startup = [...parsed.page(STARTUP), silent(shown("silent startup")), ...shown("startup"), goto(literal(start))];
  const program = new Program([[STARTUP, expand(startup, start)]]);
  for (const { name } of withRole(undefined)) program.set(name, page(name));
  // A passage that is only ever included needs no location, and a special one that is linked to does.
  const values = analyzeValues(program);
  const linked = new Set(nodesOf(program.nodes, "goto").flatMap(({ expr }) => destinationsOf(expr, values, context)));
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
