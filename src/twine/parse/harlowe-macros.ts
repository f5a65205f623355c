import {
  argumentsOf,
  call,
  type Expr,
  FALSE,
  literal,
  literalOf,
  nameOf,
  TRUE,
  UNSET,
  undo,
  unknown,
  variable,
  variablesIn,
} from "../ast/expression.js";
import { type AstNode, goto, include, type LinkNode, link, print, set, styled, text, when } from "../ast/node.js";
import { harloweExpression, macroArguments, macroKey, macroValue, STYLE_MACROS } from "./harlowe-expression.js";
import { checkbox, plainOption, selection } from "./inputs.js";
import { collapseWhitespace, type Scanner } from "./scanner.js";
import { statements, timed } from "./statements.js";

export interface Macro {
  name: string;
  /** The name as Harlowe compares it. */
  key: string;
  args: string[];
}

const CLICK = /^(?:click|mouseover|mouseout)(replace|append|prepend|rerun|goto|undo)?$/;
const LINK = /^link(?:replace|reveal|append|repeat|rerun|revealgoto)?$/;
const CHANGERS = /^(?:if|unless|else|elseif|hidden|hook|replace|append|prepend|live|after|event|more|for|loop)$/;
const COSMETIC_MACROS =
  /^(?:(?:open|goto)url|icon.*|meter|track|newtrack|playlist|newplaylist|group|newgroup|masteraudio)$/;
const EACH = /^(?:each\s+)?(_\w+)(?:\s+where\s+(.*))?$/s;
const BOUND = /^(2?)bind\s+(.*)/s;
/** Text such as `(note: mind the step)` looks like a macro but is prose. */
const PARENTHETICAL = /^(?!(?:when|each|via|where|bind)\b)\p{L}[\p{L}\s,.'’!?-]*$/u;
const INPUTS = /^(?:cyclinglink|seqlink|sequencelink|dropdown|checkbox|(?:force)?input(?:box)?)$/;

/** Whether the macro acts on the hook after it. */
export function isChanger({ key }: Macro): boolean {
  if (/^(?:enchant$|change$|animate|scroll|(?:click|mouseover|mouseout)(?:goto|undo))/.test(key)) return false;
  return CHANGERS.test(key) || LINK.test(key) || CLICK.test(key) || STYLE_MACROS.test(key) || key.startsWith("$");
}

export function applyChanger(macro: Macro, body: AstNode[], scanner: Scanner): AstNode[] {
  const { key, args } = macro;
  const construct = `(${macro.name}:)`;
  const [first = "", second = first] = args;
  const click = CLICK.exec(key);
  if (click) return [clickLink(first, click[1] === "replace" ? [change(first, true, body)] : body, key)];
  if (key === "linkrevealgoto") return [link(label(first), [...body, goto(harloweExpression(second))])];
  if (LINK.test(key)) return [link(label(first), body, !/repeat|rerun/.test(key))];
  switch (key) {
    case "hidden":
      return body;
    case "collapse":
      return collapseWhitespace(body);
    case "hook":
      return [{ kind: "region", name: regionName(`?${literalOf(harloweExpression(first))}`), hidden: false, body }];
    case "replace":
    case "append":
    case "prepend":
      scanner.report(construct, false);
      return [change(first, key === "replace", body)];
    case "after":
      return timed(body, scanner, construct);
    case "live":
      return timed(body, scanner, construct, true);
    case "event":
      scanner.report(construct, true);
      return when(harloweExpression(first.replace(/^when\b/, "")), timed(body, scanner, construct));
    case "for":
    case "loop": {
      const [, name, filter] = EACH.exec(first) ?? [];
      const [, whole] = (args.length === 2 && /^\.\.\.([$_].*)/s.exec(second)) || [];
      const value = whole ? harloweExpression(whole) : call("list", ...macroArguments(args.slice(1)));
      if (name) return [{ kind: "each", name, value, body: filter ? when(harloweExpression(filter), body) : body }];
      scanner.report(construct, true);
      return [];
    }
  }
  const style = key === "textstyle" && /bold|italic/.exec(args.join())?.[0];
  if (style) return styled(style === "bold" ? "bold" : "italic", body);
  scanner.report(construct, !STYLE_MACROS.test(key));
  return body;
}

/** A macro that stands alone. */
export function commandNodes(macro: Macro, scanner: Scanner): AstNode[] {
  const { name, key, args } = macro;
  const construct = `(${name}:)`;
  const [first = "", second = first] = args;
  const back = goto(undo(construct));
  switch (key) {
    case "set":
    case "put":
    case "move":
      return parallelAssignment(
        args.flatMap((arg) => assigned(harloweExpression(arg), key, scanner, construct)),
        scanner,
      );
    case "print":
    case "verbatimprint":
    case "v6mprint":
      return [print(harloweExpression(first))];
    case "display":
      return [include(harloweExpression(first))];
    case "goto":
    case "redirect":
      return [goto(harloweExpression(first))];
    case "undo":
      return [back];
    case "linkgoto":
      return [link(label(first), [goto(harloweExpression(second))])];
    case "linkundo":
      return [link(label(first), [back])];
    case "linkshow":
      return [link(label(first), args.slice(1).map(show), true)];
    case "show":
      return args.map(show);
    case "hide":
      return args.map((arg) => change(arg, true, []));
    case "rerun":
      return args.flatMap((arg) => [change(arg, true, []), show(arg)]);
    case "alert":
    case "dialog":
      scanner.report(construct, BOUND.test(first));
      return [text("\n\n"), ...label(BOUND.test(first) ? second : first), text("\n\n")];
    case "stop":
      return [];
  }
  const click = CLICK.exec(key);
  if (click) return [clickLink(first, [click[1] === "goto" ? goto(harloweExpression(second)) : back], key)];
  if (INPUTS.test(key)) return input(macro, construct, scanner);
  const value = macroValue(name, args);
  if (!argumentsOf(value, "unknown", "look")) return [print(value)];
  const isLogic = !STYLE_MACROS.test(key) && !COSMETIC_MACROS.test(key);
  if (isLogic && PARENTHETICAL.test(args.join()) && first.includes(" ")) return [text(`(${name}: ${args.join(", ")})`)];
  scanner.report(construct, isLogic);
  return [];
}

function assigned(code: Expr, key: string, scanner: Scanner, construct: string): AstNode[] {
  const [target, value] = argumentsOf(code, "=") ?? [];
  const source = key === "move" && nameOf(value);
  if (target && value?.kind === "call" && value.source?.toLowerCase() === "(prompt:)") {
    scanner.report(value.source, true);
    return statements(call("=", target, value.args[1] ?? literal("")), scanner, construct);
  }
  return [...statements(code, scanner, construct), ...(source ? [set(source, UNSET)] : [])];
}

/** Harlowe evaluates all the values in one macro before it assigns any. */
function parallelAssignment(nodes: AstNode[], scanner: Scanner): AstNode[] {
  const assigned = new Set<string>();
  const before: AstNode[] = [];
  const rest = nodes.map((node) => {
    if (node.kind !== "set") return node;
    const temp = variablesIn(node.value).some((name) => assigned.has(name)) ? scanner.newTemp("value") : undefined;
    assigned.add(node.name);
    if (temp) before.push(set(temp, node.value));
    return temp ? set(node.name, variable(temp)) : node;
  });
  return [...before, ...rest];
}

/** Each option becomes a link. An input that is bound to no variable has no effect on the story. */
function input({ key, args }: Macro, construct: string, scanner: Scanner): AstNode[] {
  const [, keeps, bound] = BOUND.exec(args[0] ?? "") ?? [];
  const name = bound && nameOf(harloweExpression(bound));
  const values = macroArguments(args.slice(bound ? 1 : 0));
  const words = values.slice(0, 1).map(print);
  const isTyped = key.includes("input");
  if (name && key === "checkbox") return [...(keeps ? [] : [set(name, FALSE)]), checkbox(name, FALSE, TRUE, words)];
  const picked = name && !isTyped && selection(name, values.map(plainOption), Boolean(keeps), scanner);
  if (picked) return picked;
  scanner.report(construct, Boolean(bound));
  return isTyped ? [] : [...(name && values[0] ? [set(name, values[0])] : []), ...words];
}

const label = (source: string): AstNode[] => [print(source ? harloweExpression(source) : unknown("missing text"))];
const show = (source: string): AstNode => ({ kind: "show", name: regionName(source) });
const regionName = (source: string) => (source.startsWith("?") ? macroKey(source) : source);

function change(source: string, clears: boolean, body: AstNode[]): AstNode {
  return { kind: "change", name: regionName(source), clears, body };
}

function clickLink(source: string, body: AstNode[], key: string): LinkNode {
  const words = literalOf(harloweExpression(source));
  const anchor = words === undefined ? regionName(source) : String(words);
  return { ...link(source.startsWith("?") ? [] : label(source), body, !key.endsWith("rerun")), detached: true, anchor };
}
