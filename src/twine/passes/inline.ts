import {
  argumentsOf,
  call,
  type Expr,
  literal,
  literalOf,
  nameOf,
  replace,
  TRUE,
  terms,
  UNSET,
  unknown,
} from "../ast/expression.js";
import {
  type AstNode,
  descendants,
  expressionOf,
  include,
  mapChildren,
  text,
  when,
  withExpression,
} from "../ast/node.js";
import type { ParseContext } from "../parse/scanner.js";
import { elseBranch, ifChain } from "../parse/statements.js";
import type { TwinePassage } from "../read/story.js";
import { branchOnChoices } from "./branching.js";
import { hoistRandom } from "./chance.js";
import { capture, passArguments } from "./copies.js";
import { normalizeLabel } from "./labels.js";
import { printedMarkup } from "./printing.js";
import type { VariableUsage } from "./usage.js";

export interface InlineContext {
  usage: VariableUsage;
  /** The tree of the passage, or of the `<<widget>>`, that is to be included. */
  lookUp(target: string): { from: string; nodes: AstNode[] } | undefined;
  parse(source: string, passage: string): AstNode[];
  parseContext(passage: string): ParseContext;
}

interface InlineScope {
  from: string;
  args: Expr[];
  /** What a widget was wrapped around. */
  contents: AstNode[];
  silent: boolean;
  /** The passages and printed strings being expanded just now. */
  stack: string[];
}

const MAX_INCLUDE_DEPTH = 12;
const MAX_INCLUDED_NODES = 20_000;

/** Gives all that is on the page when `here` is visited: included passages and printed markup are written in place. */
export function inline(nodes: AstNode[], here: TwinePassage, sources: InlineContext): AstNode[] {
  const { usage } = sources;
  let budget = MAX_INCLUDED_NODES;

  function expand(list: AstNode[], scope: InlineScope): AstNode[] {
    return list.flatMap((written) => {
      const expression = expressionOf(written);
      const node = expression ? withExpression(written, resolve(expression, scope)) : written;
      if (node.kind === "print" && scope.silent) return [];
      return hoistRandom(node, usage, sources.parseContext(scope.from))
        .flatMap(branchOnChoices)
        .flatMap((each) => expandOne({ ...each, from: scope.from }, scope));
    });
  }

  function expandOne(node: AstNode, scope: InlineScope): AstNode[] {
    const within = (silent: boolean) => mapChildren(node, (children) => expand(children, { ...scope, silent }));
    switch (node.kind) {
      case "widget":
        return [];
      case "silent":
        return expand(node.body, { ...scope, silent: true });
      case "if":
        return when(node.test, expand(node.yes, scope), expand(node.no, scope)).map((each) => ({
          from: scope.from,
          ...each,
        }));
      case "capture":
        return capture(node.names, expand(node.body, scope), sources.parseContext(scope.from));
      case "change":
        return [within(false)];
      case "include":
        return included(node, scope);
      case "print":
        return printed(node, scope);
      case "set":
        return isA(node.value, "look") ? report(scope, "stored style", false) : [node];
      case "link": {
        const link = scope.silent ? undefined : within(false);
        return link?.kind === "link" ? normalizeLabel(link) : [];
      }
      case "text":
      case "break":
      case "style":
        return scope.silent ? [] : [node];
      default:
        return [within(scope.silent)];
    }
  }

  function resolve(expression: Expr, scope: InlineScope): Expr {
    return replace(expression, (part) => {
      // What the passages never put in `setup`, the story's JavaScript does.
      if (part.kind === "variable" && part.name.startsWith("setup.")) {
        return usage.isSet(part.name) || usage.hasProperties(part.name) ? undefined : unknown(part.name);
      }
      if (part.kind !== "call") return undefined;
      const [first] = part.args;
      const name = nameOf(first) ?? "";
      if (part.name === "passage name") return literal(here.name);
      if (part.name === "passage tags") return call("list", ...here.tags.map(literal));
      if (part.name === "visits" && !first) return call("visits", literal(here.name));
      if (part.name === "argument") return scope.args[Number(literalOf(first))] ?? UNSET;
      const [position] = (part.name === "defined" && argumentsOf(first, "argument")) || [];
      if (position) return literal(Number(literalOf(position)) < scope.args.length);
      if (part.name === "has properties") return literal(usage.hasProperties(name) || holdsA(name, "list"));
      return part.name === "attached" ? (holdsA(name, "look") ? TRUE : first) : undefined;
    });
  }

  function holdsA(name: string, kind: string): boolean {
    return usage.valuesOf(name).some((value) => isA(value, kind));
  }

  function included({ target, args, body }: AstNode & { kind: "include" }, scope: InlineScope): AstNode[] {
    if (target.kind !== "literal") {
      const names = usage.stringsOf(nameOf(target) ?? "").filter((name) => sources.lookUp(name));
      if (names.length === 0) return report(scope, "include of a computed name", true);
      const arms = names.map((name) => ({ test: call("==", target, literal(name)), body: [include(literal(name))] }));
      return expand(ifChain(arms, sources.parseContext(scope.from)), scope);
    }
    const name = String(target.value);
    const found = sources.lookUp(name);
    if (!found) return report(scope, `include of the missing passage "${name}"`, true);
    const given = passArguments(
      args.map((arg) => resolve(arg, scope)),
      found.nodes,
      sources.parseContext(scope.from),
    );
    const inner = { ...scope, from: found.from, args: given.values, contents: expand(body, scope) };
    return [...expand(given.before, scope), ...nested(name, found.nodes, inner)];
  }

  function printed(node: AstNode & { kind: "print" }, scope: InlineScope): AstNode[] {
    const [cased] = argumentsOf(node.value, "cased") ?? [];
    if (cased) return [...report(scope, "change of letter case", false), ...expand([{ ...node, value: cased }], scope)];
    const parse = (source: string) => sources.parse(source, scope.from);
    const markup = printedMarkup(node.value, parse);
    if (markup) return nested(JSON.stringify(node.value), markup, scope);
    const name = nameOf(node.value);
    if (name === undefined) return [node];
    if (name === "_contents" && !usage.isSet(name)) return scope.contents;
    // `_so_` and `{so}` are prose unless the story has such a variable; `$so` is always meant as one.
    if (node.otherwise && !/^[$#]/.test(name) && !usage.isSet(name)) return [text(node.otherwise)];
    if (holdsA(name, "look")) return [];
    const arms = (scope.stack.includes(name) ? [] : usage.stringsOf(name)).flatMap((words) => {
      const body = parse(words);
      const isPlain = !words || (body[0]?.kind === "text" && body[0].text === words && !words.includes("\n"));
      return isPlain ? [] : [{ test: call("==", node.value, literal(words)), body }];
    });
    if (arms.length === 0) return [node];
    return nested(name, ifChain([...arms, elseBranch([node])], sources.parseContext(scope.from)), scope);
  }

  function nested(name: string, list: AstNode[], scope: InlineScope): AstNode[] {
    if (scope.stack.includes(name)) return report(scope, "include of itself", true);
    budget -= scope.stack.length > 0 ? descendants(list).length : 0;
    if (budget < 0 || scope.stack.length > MAX_INCLUDE_DEPTH) return report(scope, "too many includes", true);
    return expand(list, { ...scope, stack: [...scope.stack, name] });
  }

  function report(scope: InlineScope, construct: string, logic: boolean): AstNode[] {
    sources.parseContext(scope.from).report(construct, logic);
    return [];
  }

  return expand(nodes, { from: here.name, args: [], contents: [], silent: false, stack: [] });
}

function isA(value: Expr, kind: string): boolean {
  return terms(value, "+").some((term) => argumentsOf(term, kind));
}
