import {
  argumentsOf,
  call,
  FALSE,
  isCall,
  literal,
  literalOf,
  nameOf,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  variablesIn,
  written,
} from "../ast/expression.js";
import {
  type AstNode,
  BREAK,
  goto,
  include,
  type LinkNode,
  link,
  type Origin,
  print,
  set,
  styled,
  text,
  when,
} from "../ast/node.js";
import { linkJump } from "./common-rules.js";
import { harloweExpression, macroArguments } from "./harlowe-expression.js";
import { macroKey, macroValue, STYLE_MACROS } from "./harlowe-values.js";
import { HIDING_CSS } from "./html-rules.js";
import { checkbox, plainOption, selection, textBox } from "./inputs.js";
import { collapseWhitespace, lose, type Scanner } from "./scanner.js";
import { dialogText, statements, timed } from "./statements.js";

export interface Macro {
  name: string;
  /** The name as Harlowe compares it. */
  key: string;
  args: string[];
  origin: Origin;
}

const CLICK = /^(?:click|mouseover|mouseout)(replace|append|prepend|rerun|goto|undo)?$/;
const LINK = /^link(?:replace|reveal|append|repeat|rerun|revealgoto)?$/;
const CHANGERS = /^(?:if|unless|else|elseif|hidden|hook|replace|append|prepend|live|after|event|more|for|loop)$/;
const COSMETIC_MACROS =
  /^(?:(?:open|goto)url|icon.*|meter|track|newtrack|playlist|newplaylist|group|newgroup|masteraudio)$/;
const EACH = /^(?:each\s+)?(_\w+)(?:\s+where\s+(.*))?$/s;
const BOUND = /^2?bind\s+/;
const SAVES = /^(?:save|load)game$/;
/** The arguments of a text box that give its width and its number of lines. */
const BOX_SIZE = /^(?:=*X+=*|=+[^=]+=*|\d+)$/;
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
  if (key === "linkrevealgoto") return [link(label(first), [...body, linkJump(harloweExpression(second))])];
  if (LINK.test(key) && /^(?:""|'')$/.test(first)) scanner.report("a link with no label, which is an error in Harlowe");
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
      return lose(scanner, construct, "style", [change(first, key === "replace", body)]);
    case "after":
    case "live":
      return timed(body, scanner, construct, key === "live");
    case "event":
      scanner.report(construct);
      return when(harloweExpression(first.replace(/^when\b/, "")), timed(body, scanner, construct));
    case "for":
    case "loop": {
      const [, name, filter] = EACH.exec(first) ?? [];
      if (!name) return lose(scanner, construct);
      const value = call("list", ...macroArguments(args.slice(1)));
      const filtered = filter ? when(harloweExpression(filter), body) : body;
      return [{ kind: "each", name, value, body: [{ kind: "capture", names: [name], body: filtered }] }];
    }
  }
  const style = key === "textstyle" && /bold|italic/.exec(args.join())?.[0];
  if (style) return styled(style === "bold" ? "bold" : "italic", body);
  const hides = key === "css" && HIDING_CSS.test(first);
  return lose(scanner, construct, STYLE_MACROS.test(key) && !hides ? "style" : "logic", body);
}

/** A macro that stands alone. */
export function commandNodes(macro: Macro, scanner: Scanner): AstNode[] {
  const { name, key, args } = macro;
  const construct = `(${name}:)`;
  const [first = "", second = first] = args;
  const back = goto(written(construct, "undo"));
  switch (key) {
    case "set":
    case "put":
    case "move":
      return assignAll(macro, scanner);
    case "print":
    case "verbatimprint":
    case "v6mprint":
      return [{ kind: "print", value: harloweExpression(args.join()), isVerbatim: key !== "print" }];
    case "display":
      return [include(harloweExpression(first))];
    case "goto":
    case "redirect":
      return [goto(harloweExpression(first))];
    case "undo":
      return [back];
    case "restart":
    case "reload":
      return [goto(written(construct, "restart"))];
    case "linkgoto":
      return [link(label(first), [linkJump(harloweExpression(second))])];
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
    case "dialog": {
      const bound = boundVariable(first);
      if (!bound) return dialogText(label(first), scanner, construct);
      const buttons = args.length > 2 ? macroArguments(args.slice(2)) : [literal("OK")];
      const links = buttons.map((button) => link([print(button)], [set(bound, button)]));
      return [{ kind: "prompt", body: [BREAK, BREAK, ...label(second), BREAK, ...links] }];
    }
    case "stop":
      return [];
  }
  const click = CLICK.exec(key);
  if (click) return [clickLink(first, [click[1] === "goto" ? linkJump(harloweExpression(second)) : back], key)];
  if (INPUTS.test(key)) return input(macro, construct, scanner);
  const value = macroValue(name, macroArguments(args));
  if (!isCall(value, "unknown", "look")) return [print(value)];
  if (STYLE_MACROS.test(key) || COSMETIC_MACROS.test(key)) return lose(scanner, construct, "style");
  const isProse = PARENTHETICAL.test(args.join()) && first.includes(" ");
  if (!isProse) return lose(scanner, construct, SAVES.test(key) ? "detail" : "logic");
  scanner.report(`${construct} in text, which is an error in Harlowe`, "detail");
  return [text(`(${name}: ${args.join(", ")})`)];
}

/** Harlowe evaluates the values in one macro before it assigns any, except that it reads a bare variable late. */
function assignAll({ name, key, args }: Macro, scanner: Scanner): AstNode[] {
  const assigned = new Set<string>();
  const before: AstNode[] = [];
  const assignments = args.flatMap((arg) => {
    const code = harloweExpression(arg);
    const moved = key === "move" && nameOf(argumentsOf(code, "=")?.[1]);
    if (key === "move" && (!moved || /\.\d/.test(moved))) scanner.report("(move:) out of an array");
    return [...statements(code, scanner, `(${name}:)`), ...(moved ? [set(moved, UNDEFINED)] : [])];
  });
  const rest = assignments.map((node) => {
    if (node.kind !== "set") return node;
    const isStale = node.value.kind === "call" && variablesIn(node.value).some((read) => assigned.has(read));
    assigned.add(node.name);
    if (!isStale) return node;
    const temp = scanner.newTemp("value");
    before.push(set(temp, node.value));
    return set(node.name, variable(temp));
  });
  return [...before, ...rest];
}

/** An input that is bound to no variable has no effect on the story. */
function input({ key, args }: Macro, construct: string, scanner: Scanner): AstNode[] {
  const [first = ""] = args;
  const [name, keepsValue] = [boundVariable(first), first.startsWith("2")];
  const values = macroArguments(args.slice(BOUND.test(first) ? 1 : 0));
  const words = values.slice(0, 1).map(print);
  const startAt = (value: TwineExpr) => (name && !keepsValue ? [set(name, value)] : []);
  if (name && key === "checkbox") {
    return [set(name, keepsValue ? call("==", variable(name), TRUE) : FALSE), checkbox(name, FALSE, TRUE, words)];
  }
  if (name && key.startsWith("input")) {
    const initial = values.findLast((value) => !BOX_SIZE.test(String(literalOf(value))));
    return [...startAt(initial ?? literal("")), textBox(name)];
  }
  const isTyped = key.includes("input");
  const picked = name && !isTyped && selection(name, values.map(plainOption), keepsValue);
  if (picked) return picked;
  scanner.report(construct, BOUND.test(first) ? "logic" : "detail");
  // A forced box is a way to tell its last argument, whatever keys are pressed.
  if (key.startsWith("force")) return values.slice(-1).map(print);
  return isTyped ? [] : [...(values[0] ? startAt(values[0]) : []), ...words];
}

const boundVariable = (arg: string) =>
  BOUND.test(arg) ? nameOf(harloweExpression(arg.replace(BOUND, ""))) : undefined;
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
