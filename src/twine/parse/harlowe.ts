import { call, type Expr, FALSE, literal, TRUE, variable } from "../ast/expression.js";
import { type AstNode, type Branch, ifChain, print, set, text, when } from "../ast/node.js";
import { nodesOf, plainText } from "../ast/query.js";
import { collapseWhitespace } from "../ast/rewrite.js";
import * as common from "./common-rules.js";
import { codeExcerpt, STRING } from "./cursor.js";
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

/** The last chain of conditions in each list of nodes, and its position, for a later, detached `(else:)`. */
const lastChains = new WeakMap<AstNode[], { branches: Branch[]; at: number }>();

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
  return body ? asChain([{ test: call("attached", value), body, origin }], scanner, [...printed, text(gap)]) : printed;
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
  const origin = { ...scanner.originAt(from), condition: codeExcerpt(scanner.source.slice(from, scanner.at), 200) };
  return { name, key: args ? macroKey(name) : "", args: args ?? [], origin };
}

const isCondition = ({ key }: Macro) => ["if", "unless", "elseif", "else"].includes(key);

function branchOf({ key, args, origin }: Macro, body: AstNode[]): Branch {
  const test = key === "else" ? TRUE : harloweExpression(args.join());
  return { test: key === "unless" ? call("not", test) : test, body, origin };
}

function readMacros(scanner: Scanner): AstNode[] | undefined {
  const first = readMacro(scanner);
  if (!first || !isChanger(first)) return first && commandNodes(first, scanner.context);
  let { condition, body } = readChangers(first, scanner);
  // For an (else:), any hook that was shown counts, and not only that of a condition.
  if (!condition)
    return /^(?:hidden|live|after|event|more)$/.test(first.key) ? body : asChain([{ test: TRUE, body }], scanner);
  const branches = [...(condition.key.startsWith("else") ? earlierBranch(scanner) : []), branchOf(condition, body)];
  while (condition.key !== "else" && scanner.peek(ELSE)) {
    // The space between two hooks is shown whichever of them is.
    const gap = /\s/.test(scanner.take(GAP)?.[0].replace(/\\\n|\n\\/g, "") ?? "") ? [text(" ")] : [];
    condition = readMacro(scanner) ?? first;
    for (const branch of branches) branch.body = [...branch.body, ...gap];
    branches.push(branchOf(condition, [...gap, ...readChangers(condition, scanner).body]));
  }
  return asChain(branches, scanner);
}

/** Nodes as one, so that they have one position. */
const group = (yes: AstNode[]): AstNode => ({ kind: "if", expr: TRUE, yes, no: [] });

/** Returns the chain after `lead`, and remembers it for a detached `(else:)`. */
function asChain(branches: Branch[], { level: { nodes } }: Scanner, lead: AstNode[] = []): AstNode[] {
  lastChains.set(nodes, { branches, at: nodes.length + lead.length });
  return [...lead, group(ifChain(branches))];
}

/** The empty branch that a detached `(else:)` follows: it is taken if the last hook was shown. */
function earlierBranch({ level: { nodes }, context }: Scanner): Branch[] {
  const { branches, at = 0 } = lastChains.get(nodes) ?? {};
  if (!branches) context.report("an (else:) with no hook before it in the same brackets or braces");
  if (!branches) return [];
  // Harlowe also counts a hook within braces or an element. `asChain` left a group for each.
  if (nodesOf(nodes.slice(at + 1), "if").some(({ expr }) => expr === TRUE))
    context.report("an (else:) after a hook within other brackets, braces or tags");
  // The tests may give other answers by now, so the chain keeps the ones that it got.
  const answers = branches.flatMap(({ test }) => (test === TRUE ? [] : { test, name: context.newTemp("value") }));
  const answerTo = (test: Expr) => answers.flatMap((it) => (it.test === test ? variable(it.name) : []))[0] ?? test;
  const chain = ifChain(branches.map((branch) => ({ ...branch, test: answerTo(branch.test) })));
  nodes[at] = group([...answers.map(({ name, test }) => set(name, test)), ...chain]);
  const anyHeld = call("or", ...answers.map(({ name }) => variable(name)), FALSE);
  // After an (else:), only the hook of that (else:) counts.
  return [{ test: branches.at(-1)?.test === TRUE ? call("not", anyHeld) : anyHeld, body: [] }];
}

/** Reads the changers joined to `first` by `+`, and what they are attached to. The first condition is left to the caller. */
function readChangers(first: Macro, scanner: Scanner): { condition: Macro | undefined; body: AstNode[] } {
  const macros = [first];
  while (scanner.take(/\s*\+\s*(?=\([\w-]+:|[$_]\p{L})/uy)) {
    const macro = !scanner.take(VARIABLE) && readMacro(scanner);
    if (macro) macros.push(macro);
  }
  const condition = macros.find(isCondition);
  if (condition && macros.some(({ key }) => key.startsWith("link")))
    scanner.report("a condition added to a link, which Harlowe's versions treat differently");
  const apply = (body: AstNode[], macro: Macro) =>
    isCondition(macro) ? ifChain([branchOf(macro, body)]) : applyChanger(macro, body, scanner.context);
  return { condition, body: macros.filter((it) => it !== condition).reduceRight(apply, readAttached(macros, scanner)) };
}

/** A changer takes the hook, link or macro that follows it, even on the next line. */
function readAttached(macros: Macro[], scanner: Scanner): AstNode[] {
  const { at: from, context } = scanner;
  scanner.take(GAP);
  const linked = scanner.take(LINK);
  if ((linked || !scanner.peek(HOOK)) && scanner.peek(LATER_ELSE))
    context.report("an (else:) after a macro with no hook, which Harlowe counts only if it hides something");
  if (linked && macros.some(({ key }) => key.startsWith("link")))
    context.reportError("a link macro attached to a link");
  if (linked) return readLink(linked, scanner);
  const next = macros.some(isCondition) && !scanner.peek(ELSE) ? readMacro(scanner) : undefined;
  if (next && !/^(?:goto|redirect|undo)$/.test(next.key)) {
    const isError = isChanger(next) || /^(?:set|put|move)$/.test(next.key);
    if (isError) context.reportError(`(${next.name}:) after a condition with no hook`);
    return isChanger(next) ? readChangers(next, scanner).body : commandNodes(next, context);
  }
  const isHidden = macros.some(({ key }) => key === "hidden");
  const body = !next && readHook(scanner, true, isHidden);
  if (body) return body;
  scanner.at = from;
  if (next) return context.report(`(${next.name}:) after a condition with no hook, so Harlowe always runs it`, "note");
  return macros.some(isCondition) ? context.report("a condition with no hook", "detail") : [];
}

function readHook(scanner: Scanner, isAttached = false, isHidden = false): AstNode[] | undefined {
  const [opener, front, frontSign, isUnclosed] = scanner.take(HOOK) ?? [];
  if (!opener) return undefined;
  const body = scanner.scan(isUnclosed ? undefined : HOOK_END);
  if (!isUnclosed && !scanner.take(HOOK_END)) {
    if (!isAttached) return [text(opener), ...body];
    scanner.report("a hook that is never closed");
  }
  const [, backSign, back] = scanner.take(HOOK_NAME) ?? [];
  const name = front ?? back ?? "";
  const hidden = isHidden || frontSign === ")" || backSign === "(";
  return name || hidden ? [{ kind: "region", name: `?${macroKey(name)}`, hidden, body }] : body;
}
