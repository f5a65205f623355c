import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  call,
  choose,
  FALSE,
  isCall,
  isLost,
  isRandom,
  keyOf,
  literal,
  literalOf,
  nameOf,
  replace,
  subexpressions,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  variablesIn,
  ZERO,
} from "../ast/expression.js";
import {
  type AstNode,
  BREAK,
  descendants,
  expressionOf,
  ifChain,
  include,
  mapChildren,
  mapExpression,
  type NodeOf,
  type Origin,
  print,
  set,
  text,
  when,
  withOrigin,
} from "../ast/node.js";
import type { LossKind } from "../loss.js";
import { linkJump } from "../parse/common-rules.js";
import { property } from "../parse/operators.js";
import type { TwinePassage } from "../read/story.js";
import { hoistEffects } from "./hoist.js";
import { MAX_WORDINGS, printedMarkup, printedOptions } from "./printing.js";
import type { PassContext } from "./program.js";
import { capture, freezeLink, renewTemps, withSnapshot } from "./snapshots.js";
import { destinationsOf } from "./targets.js";
import { typeOfValue, type ValueAnalysis } from "./values.js";

export interface InlineContext extends PassContext {
  values: ValueAnalysis;
  /** The tree of a passage, or of a `<<widget>>`. */
  lookUp(target: string): AstNode[] | undefined;
  parse(source: string, origin: Origin): AstNode[];
}

interface InlineScope {
  /** The origin of nodes that have none of their own. */
  origin: Origin;
  args: TwineExpr[];
  /** What a widget was wrapped around. */
  contents: AstNode[];
  isSilent: boolean;
  isLabel?: boolean;
  /** The passages and printed strings that are being expanded. */
  stack: string[];
}

const MAX_INCLUDE_DEPTH = 12;
const MAX_INCLUDED_NODES = 20_000;

/** Returns all that these nodes put on the page of `here`: includes, widgets and printed markup are expanded in place. */
export function inline(nodes: AstNode[], here: TwinePassage, context: InlineContext): AstNode[] {
  const { values } = context;
  let budget = MAX_INCLUDED_NODES;
  /** How many wordings the current line has from `vary` so far. */
  let wordings = 1;

  function expand(list: AstNode[], outer: InlineScope): AstNode[] {
    return list.flatMap((source) => {
      const scope = source.origin ? { ...outer, origin: source.origin } : outer;
      const node = mapExpression(withOrigin(source, scope.origin), (expr) => resolve(expr, scope));
      if (node.kind === "break" || (node.kind === "text" && node.text.includes("\n"))) wordings = 1;
      const options = node.kind === "print" && !scope.isSilent && !scope.isLabel && printedOptions(node.value);
      if (options && wordings * options.length <= MAX_WORDINGS && options.every((it) => isPlain(it, scope))) {
        wordings *= options.length;
        return [print(call("vary", ...options.map(literal)))];
      }
      const expanded = hoistEffects(node, context).flatMap((each) => expandNode(each, scope));
      return expanded.map((each) => withOrigin(each, scope.origin));
    });
  }

  function expandNode(node: AstNode, scope: InlineScope): AstNode[] {
    const within = (isSilent: boolean) => mapChildren(node, (children) => expand(children, { ...scope, isSilent }));
    switch (node.kind) {
      case "widget":
        return [];
      case "silent":
        return expand(node.body, { ...scope, isSilent: true });
      case "if":
        if (node.test.kind === "literal") return expand(node.test.value ? node.yes : node.no, scope);
        return [within(scope.isSilent)];
      case "capture":
        return capture(node.names, expand(node.body, scope), context);
      case "change":
      case "prompt":
        return [within(false)];
      case "include":
        return expandInclude(node, scope);
      case "print":
        return expandPrint(node, scope);
      case "set":
        return holdsStyle(node.value) ? report(scope, "stored style", isLost(node.value) ? "logic" : "style") : [node];
      case "goto":
        return isCall(node.target, "early") ? [node] : withSnapshot(node, context);
      case "link": {
        if (scope.isSilent) return [];
        // In `(link-goto: (either: …))` one draw gives both the label and the target.
        const [shown, jump] = [expressionOf(node.label[0] ?? BREAK), expressionOf(node.body.at(-1) ?? BREAK)];
        if (shown && jump && isRandom(shown) && keyOf(jump) === keyOf(call("early", shown))) {
          const drawn = context.newTemp("value");
          const body = [...node.body.slice(0, -1), linkJump(variable(drawn))];
          return expand([set(drawn, shown), { ...node, label: [print(variable(drawn))], body }], scope);
        }
        const label = expand(node.label, { ...scope, isLabel: true });
        const body = expand(node.body, scope);
        if (body.length === 0 && !node.ask) report(scope, "a link that does nothing", "detail");
        return freezeLink({ ...node, label, body }, context);
      }
      case "text":
      case "break":
      case "style":
        return scope.isSilent ? [] : [node];
      default:
        return [within(scope.isSilent)];
    }
  }

  /** Replaces what depends on the passage or on a widget's arguments. */
  function resolve(expr: TwineExpr, scope: InlineScope): TwineExpr {
    return replace(expr, (part) => {
      // What the passages never put in `setup`, the story's JavaScript does.
      const isFromScript = part.kind === "variable" && part.name.startsWith("setup.") && !isKnown(part.name);
      if (part.kind !== "call") return isFromScript ? unknown(part.name) : undefined;
      const [first, second] = part.args;
      const name = nameOf(first) ?? "";
      if (part.name === "passage name") return literal(here.name);
      if (part.name === "passage tags") return call("list", ...here.tags.map(literal));
      if (part.name === "visits" && !first) return call("visits", literal(here.name));
      if (part.name === "earlier" && first) {
        const isHere = fold(call("==", resolve(first, scope), literal(here.name)));
        return call("-", call("visits", resolve(first, scope)), choose(isHere, literal(1), ZERO));
      }
      if (part.name === "argument count") return literal(scope.args.length);
      if (part.name === "argument" && first) {
        const position = resolve(first, scope);
        if (position.kind === "literal") return scope.args[Number(position.value)] ?? UNDEFINED;
        return call("index", call("list", ...scope.args), position);
      }
      if (part.name === "index" && first && second) return property(resolve(first, scope), resolve(second, scope));
      // In `$a is 1 or $b`, Harlowe compares `$a` with `$b` too, unless that is true or false.
      if (part.name === "elided" && first && second)
        return resolve(/string|number/.test(values.typeOf(first) ?? "") ? second : first, scope);
      if (part.name === "null") return UNDEFINED;
      if (part.name === "defined" && first && second) {
        // Null is held as unset, which is exact unless a variable is tested for the one and may hold the other.
        const mayBeNull = values.valuesOf(first).some((value) => isCall(value, "null"));
        if (mayBeNull && second === UNDEFINED) report(scope, `the difference between null and undefined in ${name}`);
        return name.startsWith("$") && !mayBeNull && isCall(second, "null")
          ? TRUE
          : call("defined", resolve(first, scope));
      }
      if (part.name === "attached") return first && mayBeBoolean(first) ? first : TRUE;
      if (part.name !== "has properties") return undefined;
      if (values.hasProperties(name)) report(scope, `${name}'s … in text, which Harlowe needs in (print:)`, "note");
      return literal(values.hasProperties(name));
    });
  }

  const isKnown = (name: string) =>
    values.isAssigned(name) || values.hasProperties(name) || values.valuesOf(variable(name)).length > 0;
  const mayBeBoolean = (expr: TwineExpr) => values.valuesOf(expr).some((value) => typeOfValue(value) === "boolean");
  const holdsStyle = (expr: TwineExpr) => values.valuesOf(expr).some((value) => isCall(value, "look"));

  function addsNumberToText(expr: TwineExpr): boolean {
    const typeOf = (side: TwineExpr) => (values.valuesOf(side).length > 0 ? values.typeOf(side) : "number");
    const types = argumentsOf(expr, "+")?.map(typeOf) ?? [];
    return types.includes("string") && types.includes("number");
  }

  function isPlain(source: string, { origin }: InlineScope): boolean {
    if (!/[^\p{L}\p{N} ,.?]/u.test(source)) return true;
    const [only, ...others] = context.parse(source, origin);
    return only?.kind === "text" && only.text === source && others.length === 0 && !source.includes("\n");
  }

  function expandInclude({ target, args, body }: NodeOf<"include">, scope: InlineScope): AstNode[] {
    const name = literalOf(fold(target));
    if (name === undefined) {
      const names = destinationsOf(target, values, context);
      if (names.length === 0 || !values.valuesOf(target).every(typeOfValue))
        report(scope, "include of a computed name");
      return expand(
        ifChain(names.map((it) => ({ test: call("==", target, literal(it)), body: [include(literal(it))] }))),
        scope,
      );
    }
    const found = context.lookUp(String(name));
    if (!found) return report(scope, `include of the missing passage "${name}"`);
    // A widget's arguments are evaluated once, before it runs.
    const given = args.map((arg) => fold(resolve(arg, scope)));
    const temps = given.map((arg) => (arg.kind === "literal" ? undefined : context.newTemp("value")));
    const before = expand(
      temps.flatMap((temp, index) => (temp ? set(temp, given[index] ?? ZERO) : [])),
      scope,
    );
    const inner = { ...scope, args: temps.map((temp, index) => (temp ? variable(temp) : (given[index] ?? ZERO))) };
    return [...before, ...expandNested(String(name), found, { ...inner, contents: expand(body, scope) })];
  }

  function expandPrint(node: NodeOf<"print">, scope: InlineScope): AstNode[] {
    const hidesLink = node.isVerbatim && context.isJavaScript && values.stringsOf(node.value).join().includes("[[");
    if (hidesLink) report(scope, "a link printed by <<->>");
    if (node.isVerbatim) return scope.isSilent ? [] : [node];
    const value = fold(node.value);
    const [test, yes, no] = argumentsOf(value, "?") ?? [];
    if (test && yes && no)
      return when(test, expandPrint({ ...node, value: yes }, scope), expandPrint({ ...node, value: no }, scope));
    const markup = printedMarkup(value, (source) => context.parse(source, scope.origin));
    if (markup && !context.isJavaScript && subexpressions(value).some(addsNumberToText))
      report(scope, "+ on a string and a number, which is an error in Harlowe");
    if (markup) return expandNested(keyOf(value), markup, scope);
    const name = nameOf(value) ?? keyOf(value);
    if (name === "_contents" && !values.isAssigned(name)) return scope.contents;
    const plain = scope.isSilent && !isLost(value) ? [] : [{ ...node, value }];
    // `_so_` and `{so}` are prose unless the story has such a variable; `$so` is always meant as one.
    const isProse = node.otherwise && !/^[$#]/.test(name) && !variablesIn(value).some(isKnown);
    if (isProse && !context.isJavaScript) report(scope, `${name} in text, which is an error in Harlowe`, "detail");
    if (isProse) return expandNode(text(node.otherwise ?? ""), scope);
    if (holdsStyle(value)) return [];
    // In Harlowe a bare variable that is true or false shows nothing.
    if (node.otherwise && !context.isJavaScript && mayBeBoolean(value)) {
      return when(call("or", call("==", value, TRUE), call("==", value, FALSE)), [], plain);
    }
    const marked = scope.stack.includes(name) ? [] : values.stringsOf(value).filter((it) => !isPlain(it, scope));
    if (marked.length === 0) return plain;
    const branches = marked.map((it) => ({
      test: call("==", value, literal(it)),
      body: context.parse(it, scope.origin),
    }));
    return expandNested(name, ifChain(branches, plain), scope);
  }

  function expandNested(name: string, list: AstNode[], scope: InlineScope): AstNode[] {
    if (scope.stack.includes(name)) return report(scope, "include of itself");
    budget -= scope.stack.length > 0 ? descendants(list).length : 0;
    if (budget < 0 || scope.stack.length > MAX_INCLUDE_DEPTH) return report(scope, "too many includes");
    return expand(renewTemps(list, context), { ...scope, stack: [...scope.stack, name] });
  }

  function report({ origin }: InlineScope, construct: string, kind?: LossKind): AstNode[] {
    context.report(origin, construct, kind);
    return [];
  }

  const origin = { passage: here.name, line: here.line };
  return expand(nodes, { origin, args: [], contents: [], isSilent: false, stack: [] });
}
