import { call, type Expr, FALSE, literal, TRUE, variable } from "../ast/expression.js";
import { type AstNode, type Branch, ifChain, print, set, text, when } from "../ast/node.js";
import { plainText } from "../ast/query.js";
import { collapseWhitespace } from "../ast/rewrite.js";
import * as common from "./common-rules.js";
import { STRING } from "./cursor.js";
import { harloweExpression, MACRO, VARIABLE } from "./harlowe-expression.js";
import { applyChanger, commandNodes, isChanger, type Macro } from "./harlowe-macros.js";
import { macroKey } from "./harlowe-values.js";
import { htmlRules } from "./html.js";
import { ignore, type Scanner, type ScanRule } from "./scanner.js";

/** Brackets within a link would be a hook. */
const LINK = /\[\[(?!\[)([^\]]+)\](?:\[(\s*\$[^\]]+)\])?\]/y;
const HOOK = /(?:\|([\p{L}\p{N}_-]+)([>)]))?\[(=+)?/uy;
const SPACE_BEFORE_HOOK = /[^\S\n]*(?=\[(?!\[[^[\]]+\]\])|\|[\p{L}\p{N}_-]+[>)]\[)/uy;
const HOOK_END = /]/y;
const HOOK_NAME = /([<(])([\p{L}\p{N}_-]+)\|/uy;
/** What follows `$style` in `$style + (if: $a)[…]`. */
const ADDED_STYLE = /\s*\+\s*(?=(?:\$\w+|\([\w-]+:[^()]*\))(?:\s*\+\s*(?:\$\w+|\([\w-]+:[^()]*\)))*\[)/y;
const NOT_FOR_LINKS = /^(?:link(?!style)|(?:t8n|transition|live|after|event|more)$)/;
const JAVASCRIPT_OPERATOR = /[-+*/%=!]=|&&|\|\||!(?=[$_(])|(?<=[$_]\w+)\.[a-z]+/;
const STRINGS = new RegExp(STRING.source, "gu");
/** `{(if: …)[…]} {(else:)[…]}` is read as one pair of braces, so that the chain stays whole. */
const COLLAPSE_END = /}(?!\s*\{\s*\(else)/iy;
const BETWEEN_BRACES = /}\s*\{(?=\s*\(else)/iy;
const GAP = /(?:\s|\\|<!--[^>]*>)+/y;
const ELSE = /(?:\s|\\|<!--[^>]*>)*\(else[-_]?(?:if)?:/iy;
/** An `(else:)` with no hook before it. */
const LATER_ELSE = /(?:[^[\]]|\[\[[^[\]]*\]\])*?\(else[-_]?(?:if)?:/iy;
/** A name in Latin letters ends where another script begins, since not every script puts spaces between words. */
const NAKED_VARIABLE = /[$_](?:\p{sc=Latin}[\p{sc=Latin}\d_]*|\p{L}[\p{L}\d_]*)(?:'s [\p{L}\p{N}_]+)*/uy;
const VARIABLE_IN_TARGET = /(\$\p{L}[\p{L}\d_]*|(?<![\p{L}\p{N}])_\p{L}[\p{L}\d_]*)/u;

/** `key` names the macro that gives the test, if one does. */
type HookBranch = Branch & { key?: string };

export const harloweRules: ScanRule[] = [
  [/(`+)([\s\S]*?[^`])\1(?!`)/y, ([, , words = ""]) => [text(words)]],
  common.lineContinuation,
  ignore(/^[^\S\n]*(?:==+>|<=+>?|=+><=+|=+\|+=*|\|+=+\|*)[^\S\n]*$/my),
  common.horizontalRule,
  [/^[^\S\n]*#{1,6}/my, common.heading],
  [/^[^\S\n]*(?:\*+|(?:0\.)+)[^\S\n]+/my, common.bullet],
  [/(?=\()/y, (_, scanner) => readMacros(scanner)],
  [LINK, readLink],
  [/(?=[[|])/y, (_, scanner) => readHook(scanner)],
  [/\{(=+)?/y, readCollapsed],
  [BETWEEN_BRACES, () => [text(" ")]],
  [NAKED_VARIABLE, readVariable],
  ...htmlRules,
  ignore(/<!--[\s\S]*/y, "a comment that is never closed", "note"),
  // The browser hides what follows, up to the next tag that Harlowe writes.
  ignore(/<[a-z][^<\n[(]*(?=[[(])/iy, "a tag that is never closed", "logic"),
  ignore(/<[a-z][^<\n]*/iy, "a tag that is never closed", "detail"),
  common.urlRule,
  ...common.twineDelimiters,
  ...common.asteriskDelimiters,
];

function readLink([, inside = "", setter]: RegExpExecArray, scanner: Scanner): AstNode[] {
  if (setter) scanner.context.reportError("a link with a setter");
  if (/^->|<-$/.test(inside)) scanner.context.reportError("a link with no label");
  const [label, target] = common.splitLink(inside);
  return common.linkTo(scanner.fragment(label), readTarget(target, scanner), scanner, setter);
}

/** Harlowe renders a link's target before it looks the passage up, so variables and styling in it count. */
function readTarget(target: string, scanner: Scanner): Expr {
  const { context } = scanner;
  const pieces = target.split(VARIABLE_IN_TARGET).map((piece, at) => (at % 2 === 1 ? variable(piece) : literal(piece)));
  if (context.isPassage(target) && !pieces.some(({ name }) => name.startsWith("$"))) return literal(target);
  if (pieces.length > 1) return pieces.find(({ name }) => name === target.trim()) ?? call("string", ...pieces);
  const rendered = plainText(context.quietly(() => scanner.fragment(target)));
  return literal(context.isPassage(rendered) ? rendered : target);
}

function readCollapsed([, isUnclosed]: RegExpExecArray, scanner: Scanner): AstNode[] {
  const body = scanner.scan(isUnclosed ? undefined : COLLAPSE_END, false);
  return isUnclosed || scanner.take(COLLAPSE_END) ? collapseWhitespace(body) : [text("{"), ...body];
}

function readVariable([source]: RegExpExecArray, scanner: Scanner): AstNode[] {
  if (scanner.take(ADDED_STYLE)) return [];
  const value = harloweExpression(source);
  const [name = source, rest = ""] = source.split(/(?='s )(.*)/);
  const plain = [{ ...print(variable(name)), otherwise: name }, text(rest)];
  // Whether `$hero's sword` is a property or plain English is known only from what the story sets.
  const printed = rest ? when(call("has properties", variable(name)), [print(value)], plain) : plain;
  // A variable that is true or false decides whether the hook after it is shown.
  const gap = scanner.take(SPACE_BEFORE_HOOK)?.[0];
  const body = gap !== undefined && readHook(scanner, gap === "");
  const origin = { ...scanner.context.origin, condition: source };
  return body
    ? [...printed, text(gap), ...asChain([{ test: call("attached", value), body, origin }], scanner)]
    : printed;
}

function readMacro(scanner: Scanner): Macro | undefined {
  const from = scanner.at;
  const name = scanner.take(MACRO)?.[1];
  if (!name) return undefined;
  const args = scanner.takeArguments();
  if (!args) scanner.take(/[^)\n]*\)?/y);
  const operator = JAVASCRIPT_OPERATOR.exec(args?.join().replace(STRINGS, "") ?? "")?.[0];
  const isOld = /^(?:[12]|3\.[0-2])\./.test(scanner.context.story.version);
  if (operator && !isOld) scanner.report(`${operator}, which is an error in Harlowe 3.3`);
  return { name, key: args ? macroKey(name) : "", args: args ?? [], origin: scanner.macroOrigin(from) };
}

const isCondition = ({ key }: Macro) => ["if", "unless", "elseif", "else"].includes(key);

function testOf({ key, args }: Macro): Expr {
  const test = key === "else" ? TRUE : harloweExpression(args.join());
  return key === "unless" ? call("not", test) : test;
}

function readMacros(scanner: Scanner): AstNode[] | undefined {
  const first = readMacro(scanner);
  if (!first || !isChanger(first)) return first && commandNodes(first, scanner.context);
  const head = readBranch(first, scanner);
  // For an (else:), any hook that was shown at once counts, and not only that of a condition.
  if (!head.key && /^(?:hidden|live|after|event|more|click|mouseo)/.test(first.key)) return head.body;
  const { lastTest } = scanner;
  const isDetached = head.key.startsWith("else");
  if (isDetached && !lastTest) scanner.context.reportError("an (else:) with no hook before it");
  const branches: HookBranch[] = isDetached && lastTest ? [{ test: lastTest, body: [] }, head] : [head];
  for (let last = head; last.key && last.key !== "else" && scanner.peek(ELSE); branches.push(last)) {
    // The space between two hooks is shown whichever of them is.
    const gap = /\s/.test(scanner.take(GAP)?.[0].replace(/\\\n|\n\\/g, "") ?? "") ? [text(" ")] : [];
    last = readBranch(readMacro(scanner) ?? first, scanner);
    last.body.unshift(...gap);
    for (const { body } of branches) body.push(...gap);
  }
  return asChain(branches, scanner);
}

/** Also keeps whether the last hook was shown, for a detached `(else:)`. That is removed later if nothing reads it. */
function asChain(branches: HookBranch[], scanner: Scanner): AstNode[] {
  const name = scanner.context.newTemp("value");
  scanner.lastTest = variable(name);
  // After an (else:), only the hook of that (else:) counts.
  const hasElse = branches.at(-1)?.key === "else";
  const anyHeld = call("or", ...branches.flatMap(({ key, test }) => (key === "else" ? [] : test)), FALSE);
  // A test that draws, asks or cannot be read must not be evaluated twice, so then each branch records that it ran.
  const canRepeat = !anyHeld.has("random", "either", "prompt", "confirm", "unknown");
  if (canRepeat) return [set(name, hasElse ? call("not", anyHeld) : anyHeld), ...ifChain(branches)];
  const mark = ({ key }: HookBranch) => set(name, literal(key === "else" || !hasElse));
  const marked = branches.map((branch) => ({ ...branch, body: [...branch.body, mark(branch)] }));
  return ifChain(marked, [set(name, FALSE)]);
}

/** Reads the changers joined to `first` by `+`, and what they are attached to. The test is the first condition. */
function readBranch(first: Macro, scanner: Scanner): HookBranch & { key: string } {
  const macros = [first];
  while (scanner.take(/\s*\+\s*(?=\([\w-]+:|[$_]\p{L})/uy)) {
    const macro = !scanner.take(VARIABLE) && readMacro(scanner);
    if (macro) macros.push(macro);
  }
  const condition = macros.find(isCondition);
  if (condition && macros.some(({ key }) => key.startsWith("link")))
    scanner.report("a condition added to a link, which Harlowe's versions treat differently");
  const apply = (body: AstNode[], macro: Macro) =>
    isCondition(macro) ? when(testOf(macro), body, [], macro.origin) : applyChanger(macro, body, scanner.context);
  const body = macros.filter((it) => it !== condition).reduceRight(apply, readAttached(macros, scanner));
  return { key: "", ...condition, test: condition ? testOf(condition) : TRUE, body };
}

/** A changer takes the hook, link or macro that follows it, even on the next line. */
function readAttached(macros: Macro[], scanner: Scanner): AstNode[] {
  const { at: from, context } = scanner;
  scanner.take(GAP);
  const linked = scanner.take(LINK);
  if ((linked || !scanner.peek(HOOK)) && scanner.peek(LATER_ELSE))
    context.report("an (else:) after a macro with no hook, which Harlowe counts only if it hides something");
  const following = { key: linked ? "linkgoto" : macroKey(scanner.peek(MACRO)?.[1] ?? "") };
  const unfit = following.key === "linkgoto" && macros.find(({ key }) => NOT_FOR_LINKS.test(key));
  if (unfit) context.reportError(`(${unfit.name}:) attached to a link`);
  if (isChanger(following) && !macros.some(isCondition)) context.reportError("two changers with no + between them");
  const isHidden = macros.some(({ key }) => key === "hidden");
  if (linked) return isHidden ? [] : readLink(linked, scanner);
  const next = macros.some(isCondition) && !scanner.peek(ELSE) ? readMacro(scanner) : undefined;
  if (next && !/^(?:goto|redirect|undo)$/.test(next.key)) {
    const isError = isChanger(next) || /^(?:set|put|move)$/.test(next.key);
    if (isError) context.reportError(`(${next.name}:) after a condition with no hook`);
    return isChanger(next) ? readBranch(next, scanner).body : commandNodes(next, context);
  }
  const body = !next && readHook(scanner, true, isHidden);
  if (body) return body;
  scanner.at = from;
  if (next) return context.report(`(${next.name}:) after a condition with no hook, so Harlowe always runs it`, "note");
  return macros.some(isCondition) ? context.report("a condition with no hook", "detail") : [];
}

function readHook(scanner: Scanner, isAttached = false, isHidden = false): AstNode[] | undefined {
  const [opener, front, frontSign, isUnclosed] = scanner.take(HOOK) ?? [];
  if (!opener) return undefined;
  const { lastTest } = scanner;
  scanner.lastTest = undefined;
  const braces = scanner.closer === COLLAPSE_END ? COLLAPSE_END : undefined;
  const body = isUnclosed ? scanner.scan(braces, false) : scanner.scan(HOOK_END);
  scanner.lastTest = lastTest;
  if (!isUnclosed && !scanner.take(HOOK_END)) {
    if (!isAttached) return [text(opener), ...body];
    scanner.report("a hook that is never closed");
  }
  const [, backSign, back] = scanner.take(HOOK_NAME) ?? [];
  const name = front ?? back ?? "";
  const hidden = isHidden || frontSign === ")" || backSign === "(";
  return name || hidden ? [{ kind: "region", name: `?${macroKey(name)}`, hidden, body }] : body;
}
