import { fold } from "../ast/evaluate.js";
import { call, type Expr, FALSE, literal, TRUE, variable } from "../ast/expression.js";
import { type AstNode, ifChain, include, type LinkNode, type NodeOf, print, set, text, when } from "../ast/node.js";
import { descendants } from "../ast/query.js";
import { mapChildren, mapExpression } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { linkJump } from "../parse/common-rules.js";
import { Scanner } from "../parse/scanner.js";
import { hoistEffects } from "./hoist.js";
import { fillPlaceholders, isKnown } from "./placeholders.js";
import { isConcatenation, printedMarkup, silenced } from "./printing.js";
import { capture, freezeLink, renewTemps } from "./snapshots.js";
import { destinationsOf } from "./targets.js";
import { drawnValues, typeOfValue, type ValueAnalysis } from "./values.js";

/** A widget's arguments and what it was wrapped around, and the passages and strings that are being expanded. */
type Scope = { here: string; args: Expr[]; contents: AstNode[]; stack: string[]; isLabel?: boolean };

const MAX_INCLUDE_DEPTH = 12;
const MAX_INCLUDED_NODES = 20_000;
/** The most wordings that `vary` is given for one line. */
const MAX_WORDINGS = 12;

/**
 * Returns a function that gives all that some nodes put on a passage's page: includes, widgets and printed markup are
 * expanded in place. `lookUp` gives the tree of a passage, or of a `<<widget>>`.
 */
export function inline(context: Context, values: ValueAnalysis, lookUp: (target: string) => AstNode[] | undefined) {
  const { report, isHarlowe } = context;
  const parse = (source: string, isLabel?: boolean) => new Scanner(source, context, isLabel).scan();
  let budget = 0;
  /** How many wordings the current line has from `vary` so far. */
  let wordings = 1;

  function expand(nodes: AstNode[], scope: Scope): AstNode[] {
    return context.map(nodes, (source) => {
      const node = mapExpression(source, (expr) => fillPlaceholders(expr, scope.here, scope.args, values, context));
      if (node.kind === "break" || (node.kind === "text" && node.text.includes("\n"))) wordings = 1;
      const varied = node.kind === "print" && !scope.isLabel && asVary(node.expr);
      return varied || hoistEffects(node, context).flatMap((each) => expandNode(each, scope));
    });
  }

  function expandNode(node: AstNode, scope: Scope): AstNode[] {
    if (node.kind === "widget") return [];
    if (node.kind === "silent") return silenced(expand(node.body, scope));
    if (node.kind === "if" && node.expr.is("literal")) return expand(node.expr.value ? node.yes : node.no, scope);
    if (node.kind === "capture") return capture(node.names, expand(node.body, scope), context);
    if (node.kind === "include") return expandInclude(node, scope);
    if (node.kind === "print") return expandPrint(node, scope);
    if (node.kind === "link") return expandLink(node, scope);
    // A jump is made after the rest of the passage has run, to the target that it had when it was met.
    if (node.kind === "goto" && !node.expr.is("early")) return capture(node.expr.variables(), [node], context);
    const storesStyle = node.kind === "set" && values.mayHold(node.expr, "look");
    if (storesStyle) return report("stored style", node.expr.has("unknown") ? "logic" : "style");
    return [mapChildren(node, (children) => expand(children, scope))];
  }

  /** Printed chance with a few plain results needs no draw. */
  function asVary(expr: Expr): AstNode[] | undefined {
    const options = (expr.is("either") ? expr.args : drawnValues(expr, MAX_WORDINGS)) ?? [];
    const arePlain = options.length > 1 && options.every(({ value }) => value !== undefined && isPlain(`${value}`));
    if (!arePlain || wordings * options.length > MAX_WORDINGS) return undefined;
    wordings *= options.length;
    return [print(call("vary", ...options))];
  }

  function isPlain(source: string): boolean {
    if (!/[^\p{L}\p{N} ,.?]/u.test(source)) return true;
    const [only, ...others] = parse(source);
    return only?.kind === "text" && only.text === source && others.length === 0 && !source.includes("\n");
  }

  function expandLink(node: LinkNode, scope: Scope): AstNode[] {
    // In `(link-goto: (either: …))` one draw gives both the label and the target.
    const shown = node.label[0]?.expr;
    if (shown?.has("random", "either") && node.body.at(-1)?.expr?.key === call("early", shown).key) {
      const drawn = variable(context.newTemp("value"));
      const body = node.body.with(-1, linkJump(drawn));
      return expand([set(drawn.name, shown), { ...node, label: [print(drawn)], body }], scope);
    }
    const label = expand(node.label, { ...scope, isLabel: true });
    return freezeLink({ ...node, label, body: expand(node.body, scope) }, values, context);
  }

  function expandInclude({ expr, args, body }: NodeOf<"include">, scope: Scope): AstNode[] {
    const name = fold(expr).value?.toString();
    if (name === undefined) {
      const names = destinationsOf(expr, values, context).map(literal);
      if (names.length === 0 || !values.valuesOf(expr).every(typeOfValue)) report("include of a computed name");
      return expand(ifChain(names.map((it) => ({ test: call("==", expr, it), body: [include(it)] }))), scope);
    }
    const found = lookUp(name);
    if (!found) return report(`include of the missing passage "${name}"`);
    // A widget's arguments are evaluated once, before it runs.
    const before: AstNode[] = [];
    const given = args.map((arg) => {
      const value = fold(fillPlaceholders(arg, scope.here, scope.args, values, context));
      const kept = value.is("literal") ? value : variable(context.newTemp("value"));
      if (kept.name) before.push(...expand([set(kept.name, value)], scope));
      return kept;
    });
    return [...before, ...expandNested(name, found, { ...scope, args: given, contents: expand(body, scope) })];
  }

  function expandPrint(node: NodeOf<"print">, scope: Scope): AstNode[] {
    if (node.isVerbatim && !isHarlowe && values.stringsOf(node.expr).join().includes("[["))
      report("a link printed by <<->>");
    if (node.isVerbatim) return [node];
    const value = fold(node.expr);
    const side = (expr: Expr) => expandPrint({ ...node, expr }, scope);
    if (value.is("?")) return when(value.first, side(value.second), side(value.third));
    if (isConcatenation(value)) {
      const isNumber = (it: Expr) => values.typeOf(it) === "number" || values.valuesOf(it).length === 0;
      const isMixed = (sum: Expr) =>
        sum.is("+") && sum.args.some(isNumber) && sum.args.some((it) => values.mayBe(it, "string"));
      if (isHarlowe && value.parts().some(isMixed)) context.reportError("+ on a string and a number");
      const markup = printedMarkup(value, (source) => parse(source, scope.isLabel));
      return expandNested(value.key, markup, scope);
    }
    if (value.name === "_contents" && !values.isAssigned(value.name)) return scope.contents;
    // `_so_` and `{so}` are prose unless the story has such a variable; `$so` is always meant as one.
    if (node.otherwise && !/^[$#]/.test(value.name) && !value.variables().some((name) => isKnown(name, values))) {
      if (isHarlowe) context.reportError(`${value.key} in text`, "detail");
      return [text(node.otherwise)];
    }
    if (values.mayHold(value, "look")) return [];
    const plain = [{ ...node, expr: value }];
    // In Harlowe a bare variable that is true or false shows nothing.
    const isBoolean = call("or", call("==", value, TRUE), call("==", value, FALSE));
    if (node.otherwise && isHarlowe && values.mayBe(value, "boolean")) return when(isBoolean, [], plain);
    const marked = scope.stack.includes(value.key) ? [] : values.stringsOf(value).filter((it) => !isPlain(it));
    const branches = marked.map((it) => ({ test: call("==", value, literal(it)), body: parse(it, scope.isLabel) }));
    return marked.length > 0 ? expandNested(value.key, ifChain(branches, plain), scope) : plain;
  }

  function expandNested(name: string, nodes: AstNode[], scope: Scope): AstNode[] {
    if (scope.stack.includes(name)) return report("include of itself");
    budget -= scope.stack.length > 0 ? descendants(nodes).length : 0;
    if (budget < 0 || scope.stack.length > MAX_INCLUDE_DEPTH) return report("too many includes");
    return expand(renewTemps(nodes, context), { ...scope, stack: [...scope.stack, name] });
  }

  return (nodes: AstNode[], here: string) => {
    [budget, wordings] = [MAX_INCLUDED_NODES, 1];
    return context.at(context.originOf(here), () => expand(nodes, { here, args: [], contents: [], stack: [] }));
  };
}
