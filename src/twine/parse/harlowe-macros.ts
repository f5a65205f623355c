import { call, FALSE, literal, TRUE, UNDEFINED, unknown, variable, written } from "../ast/expression.js";
import type { AstNode, NodeOf, Origin } from "../ast/node.js";
import { BREAK, goto, include, link, print, set, styled, text, when } from "../ast/node.js";
import { collapseWhitespace } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { linkJump } from "./common-rules.js";
import { STRING } from "./cursor.js";
import { harloweExpression, macroArguments } from "./harlowe-expression.js";
import { macroKey, macroValue, STYLE_MACROS } from "./harlowe-values.js";
import { HIDING_CSS } from "./html.js";
import { checkbox, plainOption, selection, textBox } from "./inputs.js";
import { dialogText, statements, timed } from "./statements.js";

/** `key` is the name as Harlowe compares it. */
export type Macro = { name: string; key: string; args: string[]; origin: Origin };

const CLICK = /^(?:click|mouseover|mouseout)(replace|append|prepend|rerun|goto|undo)?$/;
const CHANGE = /^(?:replace|append|prepend)$/;
const TARGET = new RegExp(`^(?:\\?[\\p{L}\\p{N}_-]+|${STRING.source})$`, "u");
const LINK = /^link(?:replace|reveal|append|repeat|rerun|revealgoto)?$/;
const CHANGERS = /^(?:if|unless|else|elseif|hidden|hook|replace|append|prepend|live|after|event|more|for|loop)$/;
const COSMETIC = /^(?:(?:open|goto)url|icon.*|meter|(?:new)?(?:track|playlist|group)|masteraudio)$/;
const INPUTS = /^(?:cyclinglink|seqlink|sequencelink|dropdown|checkbox|(?:force)?input(?:box)?)$/;
const EACH = /^(?:each\s+)?(_\w+)(?:\s+where\s+(.*))?$/s;
const BOUND = /^2?bind\s+/;
/** The arguments of a text box that give its width and its number of lines. */
const BOX_SIZE = /^(?:=*X+=*|=+[^=]+=*|\d+)$/;
/** Text such as `(note: mind the step)` looks like a macro but is prose. */
const PARENTHETICAL = /^(?!(?:when|each|via|where|bind)\b)\p{L}[\p{L}\s,.'’!?-]*$/u;

const boundVariable = (arg: string) => (BOUND.test(arg) ? harloweExpression(arg.replace(BOUND, "")).name : "");
const label = (source: string) => [print(source ? harloweExpression(source) : unknown("missing text"))];
const jumpTo = (source: string) => linkJump(harloweExpression(source));
const regionName = (source: string) => (source.startsWith("?") ? macroKey(source) : source);
const show = (source: string): NodeOf<"show"> => ({ kind: "show", name: regionName(source) });
const hidden = (source: string): AstNode => ({ kind: "region", name: regionName(source), hidden: true, body: [] });

function change(source: string, clears: boolean, body: AstNode[]): AstNode {
  return { kind: "change", name: regionName(source), clears, body };
}

function clickLink(source: string, body: AstNode[], key: string): AstNode[] {
  const anchor = String(harloweExpression(source).value ?? regionName(source));
  const words = source.startsWith("?") ? [] : label(source);
  return [link(words, body, { once: !key.endsWith("rerun"), detached: true, anchor })];
}

/** Only one hook or string is followed, and only if it is written out. */
function reportTargets(targets: string[], construct: string, { report }: Context): void {
  if (targets.length > 1 || !TARGET.test(targets[0] ?? "")) report(`${construct} with a computed target, or several`);
}

/** Whether the macro acts on the hook after it. */
export function isChanger({ key }: Pick<Macro, "key">): boolean {
  if (/^(?:enchant$|change$|animate|scroll|(?:click|mouseover|mouseout)(?:goto|undo))/.test(key)) return false;
  return CHANGERS.test(key) || LINK.test(key) || CLICK.test(key) || STYLE_MACROS.test(key) || key.startsWith("$");
}

export function applyChanger({ name, key, args }: Macro, body: AstNode[], context: Context): AstNode[] {
  const construct = `(${name}:)`;
  const [first = "", second = first] = args;
  const targets = args.filter((arg, at) => at === 0 || TARGET.test(arg));
  if (CLICK.test(key) || CHANGE.test(key)) reportTargets(targets, construct, context);
  const effect = CLICK.exec(key)?.[1] ?? "";
  if (CLICK.test(key))
    return clickLink(first, CHANGE.test(effect) ? [change(first, effect === "replace", body)] : body, key);
  if (key === "linkrevealgoto") return [link(label(first), [...body, jumpTo(second)])];
  if (LINK.test(key) && /^(?:""|'')$/.test(first)) context.reportError("a link with no label");
  if (LINK.test(key)) return [link(label(first), body, { once: !/repeat|rerun/.test(key) })];
  if (key === "hidden") return body;
  if (key === "collapse") return collapseWhitespace(body);
  if (key === "hook") return [{ kind: "region", name: regionName(`?${harloweExpression(first).value}`), body }];
  if (CHANGE.test(key)) return context.report(construct, "style", [change(first, key === "replace", body)]);
  if (key === "after" || key === "live") return timed(body, context, construct, key === "live");
  if (key === "event") {
    context.report(construct);
    return when(harloweExpression(first.replace(/^when\b/, "")), timed(body, context, construct));
  }
  if (key === "for" || key === "loop") {
    const [, item, filter = "true"] = EACH.exec(first) ?? [];
    if (!item) return context.report(construct);
    const round: AstNode = { kind: "capture", names: [item], body: when(harloweExpression(filter), body) };
    return [{ kind: "each", name: item, expr: call("list", ...macroArguments(args.slice(1))), body: [round] }];
  }
  const style = key === "textstyle" && /bold|italic/.exec(args.join())?.[0];
  if (style) return styled(style === "bold" ? "bold" : "italic", body);
  const hides = key === "css" && HIDING_CSS.test(first);
  return context.report(construct, STYLE_MACROS.test(key) && !hides ? "style" : "logic", body);
}

/** A macro that stands alone. */
export function commandNodes(macro: Macro, context: Context): AstNode[] {
  const { name, key, args } = macro;
  const construct = `(${name}:)`;
  const [first = "", second = first] = args;
  const back = goto(written(construct, "undo"));
  if (key === "set" || key === "put" || key === "move") return assignAll(macro, context);
  if (/^(?:verbatim|v6m)?print$/.test(key))
    return [{ ...print(harloweExpression(args.join())), isVerbatim: key !== "print" }];
  if (key === "display") return [include(harloweExpression(first))];
  if (key === "goto" || key === "redirect") return [goto(harloweExpression(first))];
  if (key === "undo") return [back];
  if (key === "restart" || key === "reload") return [goto(written(construct, "restart"))];
  if (key === "linkgoto") return [link(label(first), [jumpTo(second)])];
  if (key === "linkundo") return [link(label(first), [back])];
  if (CLICK.test(key)) reportTargets([first], construct, context);
  if (/^(?:show|hide|rerun)$/.test(key)) for (const arg of args) reportTargets([arg], construct, context);
  if (key === "linkshow") return [link(label(first), args.slice(1).map(show), { once: true })];
  if (key === "show") return args.map(show);
  if (key === "hide") return args.map((arg) => change(arg, true, [hidden(arg)]));
  if (key === "rerun") return args.map((arg) => change(arg, true, [{ ...show(arg), isRerun: true }]));
  if (key === "stop") return [];
  if (key === "alert" || key === "dialog") {
    if (!boundVariable(first)) return dialogText(label(first), context, construct);
    const buttons = args.length > 2 ? macroArguments(args.slice(2)) : [literal("OK")];
    const links = buttons.map((button) => link([print(button)], [set(boundVariable(first), button)]));
    return [{ kind: "prompt", body: [BREAK, BREAK, ...label(second), BREAK, ...links] }];
  }
  if (CLICK.test(key)) return clickLink(first, [key.endsWith("goto") ? jumpTo(second) : back], key);
  if (INPUTS.test(key)) return input(macro, context);
  const value = macroValue(name, macroArguments(args));
  if (!value.is("unknown", "look")) return [print(value)];
  if (STYLE_MACROS.test(key) || COSMETIC.test(key)) return context.report(construct, "style");
  const isProse = PARENTHETICAL.test(args.join()) && first.includes(" ");
  if (!isProse) return context.report(construct, /^(?:save|load)game$/.test(key) ? "detail" : "logic");
  context.reportError(`${construct} in text`, "detail");
  return [text(`(${name}: ${args.join(", ")})`)];
}

/** Harlowe evaluates the values in one macro before it assigns any, except that it reads a bare variable late. */
function assignAll({ name, key, args }: Macro, context: Context): AstNode[] {
  const before: AstNode[] = [];
  const assignments = macroArguments(args).flatMap((code, at, all) => {
    const { first: target, second: value } = code;
    const moved = key === "move" && value.name;
    if (key === "move" && (!moved || /\.\d/.test(moved))) context.report("(move:) out of an array");
    const isStale = !value.name && all.slice(0, at).some(({ first }) => value.variables().includes(first.name));
    const temp = isStale && code.is("=") && context.newTemp("value");
    if (temp) before.push(set(temp, value));
    const nodes = statements(temp ? call("=", target, variable(temp)) : code, context, `(${name}:)`);
    return moved ? [...nodes, set(moved, UNDEFINED)] : nodes;
  });
  return [...before, ...assignments];
}

/** An input that is bound to no variable has no effect on the story. */
function input({ name: macro, key, args }: Macro, { report }: Context): AstNode[] {
  const [first = ""] = args;
  const name = boundVariable(first);
  const keepsValue = first.startsWith("2");
  const values = macroArguments(args.slice(BOUND.test(first) ? 1 : 0));
  const words = values.slice(0, 1).map(print);
  const startAt = (value = literal("")) => (name && !keepsValue ? [set(name, value)] : []);
  if (name && key === "checkbox")
    return [set(name, keepsValue ? call("==", variable(name), TRUE) : FALSE), checkbox(name, FALSE, TRUE, words)];
  if (name && key.startsWith("input"))
    return [...startAt(values.findLast(({ value }) => !BOX_SIZE.test(`${value}`))), textBox(name)];
  const isTyped = key.includes("input");
  const picked = name && !isTyped && selection(name, values.map(plainOption), keepsValue);
  // A forced box is a way to tell its last argument, whatever keys are pressed.
  const rest = key.startsWith("force") ? values.slice(-1).map(print) : isTyped ? [] : [...startAt(values[0]), ...words];
  return picked || report(`(${macro}:)`, BOUND.test(first) ? "logic" : "detail", rest);
}
