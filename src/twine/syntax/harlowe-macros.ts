import {
  argumentsOf,
  call,
  constant,
  type Expression,
  FALSE,
  literal,
  nameOf,
  TRUE,
  UNSET,
  undo,
  unknown,
  variable,
  variablesIn,
} from "../tree/expression.js";
import { goto, include, type Link, link, type Node, print, set, styled, text, when } from "../tree/node.js";
import { harloweExpression, LOOKS, macroArguments, macroKey, macroValue } from "./harlowe-expression.js";
import { checkbox, plainOption, selection } from "./inputs.js";
import { collapsed, type Scanner } from "./scanner.js";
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
const SHOW_ONLY = /^(?:(?:open|goto)url|icon.*|meter|track|newtrack|playlist|newplaylist|group|newgroup|masteraudio)$/;
const EACH = /^(?:each\s+)?(_\w+)(?:\s+where\s+(.*))?$/s;
const BOUND = /^(2?)bind\s+(.*)/s;
/** An aside such as `(note: mind the step)` only looks like a macro. */
const ASIDE = /^(?!(?:when|each|via|where|bind)\b)\p{L}[\p{L}\s,.'’!?-]*$/u;
const INPUTS = /^(?:cyclinglink|seqlink|sequencelink|dropdown|checkbox|(?:force)?input(?:box)?)$/;

/** Whether the macro acts on the hook after it. */
export function isChanger({ key }: Macro): boolean {
  if (/^(?:enchant$|change$|animate|scroll|(?:click|mouseover|mouseout)(?:goto|undo))/.test(key)) return false;
  return CHANGERS.test(key) || LINK.test(key) || CLICK.test(key) || LOOKS.test(key) || key.startsWith("$");
}

export function changed(macro: Macro, body: Node[], scanner: Scanner): Node[] {
  const { key, args } = macro;
  const written = `(${macro.name}:)`;
  const [first = "", second = first] = args;
  const click = CLICK.exec(key);
  if (click) return [clicked(first, click[1] === "replace" ? [change(first, true, body)] : body, key)];
  if (key === "linkrevealgoto") return [link(label(first), [...body, goto(harloweExpression(second))])];
  if (LINK.test(key)) return [link(label(first), body, !/repeat|rerun/.test(key))];
  switch (key) {
    case "hidden":
      return body;
    case "collapse":
      return collapsed(body);
    case "hook":
      return [{ kind: "region", name: regionName(`?${constant(harloweExpression(first))}`), hidden: false, body }];
    case "replace":
    case "append":
    case "prepend":
      scanner.lose(written, false);
      return [change(first, key === "replace", body)];
    case "after":
      return timed(body, scanner, written);
    case "live":
      return timed(body, scanner, written, true);
    case "event":
      scanner.lose(written, true);
      return when(harloweExpression(first.replace(/^when\b/, "")), timed(body, scanner, written));
    case "for":
    case "loop": {
      const [, name, filter] = EACH.exec(first) ?? [];
      const [, whole] = (args.length === 2 && /^\.\.\.([$_].*)/s.exec(second)) || [];
      const value = whole ? harloweExpression(whole) : call("list", ...macroArguments(args.slice(1)));
      if (name) return [{ kind: "each", name, value, body: filter ? when(harloweExpression(filter), body) : body }];
      scanner.lose(written, true);
      return [];
    }
  }
  const style = key === "textstyle" && /bold|italic/.exec(args.join())?.[0];
  if (style) return styled(style === "bold" ? "bold" : "italic", body);
  scanner.lose(written, !LOOKS.test(key));
  return body;
}

/** A macro that stands alone. */
export function command(macro: Macro, scanner: Scanner): Node[] {
  const { name, key, args } = macro;
  const written = `(${name}:)`;
  const [first = "", second = first] = args;
  const back = goto(undo(written));
  switch (key) {
    case "set":
    case "put":
    case "move":
      return atOnce(
        args.flatMap((arg) => assigned(harloweExpression(arg), key, scanner, written)),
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
      scanner.lose(written, BOUND.test(first));
      return [text("\n\n"), ...label(BOUND.test(first) ? second : first), text("\n\n")];
    case "stop":
      return [];
  }
  const click = CLICK.exec(key);
  if (click) return [clicked(first, [click[1] === "goto" ? goto(harloweExpression(second)) : back], key)];
  if (INPUTS.test(key)) return input(macro, written, scanner);
  const value = macroValue(name, args);
  if (!argumentsOf(value, "unknown", "look")) return [print(value)];
  const isLogic = !LOOKS.test(key) && !SHOW_ONLY.test(key);
  if (isLogic && ASIDE.test(args.join()) && first.includes(" ")) return [text(`(${name}: ${args.join(", ")})`)];
  scanner.lose(written, isLogic);
  return [];
}

function assigned(code: Expression, key: string, scanner: Scanner, written: string): Node[] {
  const [target, value] = argumentsOf(code, "=") ?? [];
  const source = key === "move" && nameOf(value);
  if (target && value?.kind === "call" && value.written?.toLowerCase() === "(prompt:)") {
    scanner.lose(value.written, true);
    return statements(call("=", target, value.args[1] ?? literal("")), scanner, written);
  }
  return [...statements(code, scanner, written), ...(source ? [set(source, UNSET)] : [])];
}

/** Harlowe works out all the values in one macro before it assigns any. */
function atOnce(nodes: Node[], scanner: Scanner): Node[] {
  const assigned = new Set<string>();
  const before: Node[] = [];
  const rest = nodes.map((node) => {
    if (node.kind !== "set") return node;
    const kept = variablesIn(node.value).some((name) => assigned.has(name)) ? scanner.helper("value") : undefined;
    assigned.add(node.name);
    if (kept) before.push(set(kept, node.value));
    return kept ? set(node.name, variable(kept)) : node;
  });
  return [...before, ...rest];
}

/** What can be picked becomes ways. An input that is bound to no variable changes nothing but its own words. */
function input({ key, args }: Macro, written: string, scanner: Scanner): Node[] {
  const [, keeps, bound] = BOUND.exec(args[0] ?? "") ?? [];
  const name = bound && nameOf(harloweExpression(bound));
  const values = macroArguments(args.slice(bound ? 1 : 0));
  const words = values.slice(0, 1).map(print);
  const isTyped = key.includes("input");
  if (name && key === "checkbox") return [...(keeps ? [] : [set(name, FALSE)]), checkbox(name, FALSE, TRUE, words)];
  const picked = name && !isTyped && selection(name, values.map(plainOption), Boolean(keeps), scanner);
  if (picked) return picked;
  scanner.lose(written, Boolean(bound));
  return isTyped ? [] : [...(name && values[0] ? [set(name, values[0])] : []), ...words];
}

const label = (source: string): Node[] => [print(source ? harloweExpression(source) : unknown("missing text"))];
const show = (source: string): Node => ({ kind: "show", name: regionName(source) });
const regionName = (source: string) => (source.startsWith("?") ? macroKey(source) : source);

function change(source: string, clears: boolean, body: Node[]): Node {
  return { kind: "change", name: regionName(source), clears, body };
}

function clicked(source: string, body: Node[], key: string): Link {
  const words = constant(harloweExpression(source));
  const anchor = words === undefined ? regionName(source) : String(words);
  return { ...link(source.startsWith("?") ? [] : label(source), body, !key.endsWith("rerun")), apart: true, anchor };
}
