import { call, type Expr, FALSE, isRandom, TRUE, variable } from "../ast/expression.js";
import { type AstNode, containsKind, set, text, when } from "../ast/node.js";
import { or } from "../ast/simplify.js";
import {
  asteriskDelimiters,
  bullet,
  heading,
  horizontalRule,
  lineContinuation,
  plainLink,
  twineDelimiters,
  urlRule,
} from "./common-rules.js";
import { peek, take, takeArguments } from "./cursor.js";
import { harloweExpression, MACRO, macroKey, VARIABLE } from "./harlowe-expression.js";
import { applyChanger, commandNodes, isChanger, type Macro } from "./harlowe-macros.js";
import { htmlRules } from "./html-rules.js";
import { collapseWhitespace, ignore, type Scanner, type ScanRule, scan, type Token } from "./scanner.js";
import { type IfBranch, ifChain } from "./statements.js";

/** Brackets within a link would be a hook. */
const link = plainLink(/\[\[(?!\[)([^\]]+)\](?:\[(\s*\$[^\]]+)\])?\]/y);
const HOOK = /(?:\|([\p{L}\p{N}_-]+)([>)]))?\[(=+)?/uy;
const HOOK_END = /]/y;
const HOOK_NAME = /([<(])([\p{L}\p{N}_-]+)\|/uy;
/** What follows `$style` in `$style + (if: $a)[…]`. */
const ADDED_STYLE = /\s*\+\s*(?=(?:\$\w+|\([\w-]+:[^()]*\))(?:\s*\+\s*(?:\$\w+|\([\w-]+:[^()]*\)))*\[)/y;
const COLLAPSE_END = /}/y;
const GAP = /(?:\s|\\|<!--[^>]*>)+/y;
const ELSE = /(?:\s|\\|<!--[^>]*>)*\(else[-_]?(?:if)?:/iy;
/** A name in Latin letters ends where another script begins, since not every script puts spaces between words. */
const NAKED_VARIABLE =
  /(?:\$|(?<![\p{L}\p{N}])_)(?:\p{sc=Latin}[\p{sc=Latin}\d_]*|\p{L}[\p{L}\d_]*)(?:'s [\p{L}\p{N}_]+)*/uy;

/** The last chain of conditions in each list of tokens, for a later, detached `(else:)`. */
const chains = new WeakMap<Token[], { arms: IfBranch[]; at: number }>();

export const harloweRules: ScanRule[] = [
  [/(`+)([\s\S]*?[^`])\1(?!`)/y, ([, , words = ""]) => [text(words)]],
  lineContinuation,
  ignore(/^[^\S\n]*(?:==+>|<=+>?|=+><=+|=+\|+=*|\|+=+\|*)[^\S\n]*$/my),
  horizontalRule,
  heading(/^[^\S\n]*#{1,6}/my),
  bullet(/^[^\S\n]*(?:\*+|(?:0\.)+)[^\S\n]+/my),
  [/(?=\()/y, (_, scanner, before) => readMacros(scanner, before)],
  link,
  [/(?=[[|])/y, (_, scanner) => readHook(scanner, [])],
  [/\{(=+)?/y, ([, isUnclosed], scanner) => readCollapsed(scanner, Boolean(isUnclosed))],
  [NAKED_VARIABLE, ([written], scanner) => readVariable(written, scanner)],
  ...htmlRules(),
  urlRule,
  ...twineDelimiters,
  ...asteriskDelimiters,
];

function readCollapsed(scanner: Scanner, isUnclosed: boolean): AstNode[] {
  const body = scan(scanner, isUnclosed ? undefined : COLLAPSE_END, false);
  return isUnclosed || take(scanner, COLLAPSE_END) ? collapseWhitespace(body) : [text("{"), ...body];
}

function readVariable(written: string, scanner: Scanner): AstNode[] {
  if (take(scanner, ADDED_STYLE)) return [];
  const value = harloweExpression(written);
  const hook = peek(scanner, link[0]) ? undefined : readHook(scanner, [], true);
  if (hook) return when(call("attached", value), hook);
  const [name = written, rest = ""] = written.split(/(?='s )(.*)/);
  const plain: AstNode[] = [{ kind: "print", value: variable(name), otherwise: name }, text(rest)];
  // Whether `$hero's sword` is a property or plain English is known only from what the story sets.
  return rest ? when(call("has properties", variable(name)), [{ kind: "print", value }], plain) : plain;
}

function readMacro(scanner: Scanner): Macro | undefined {
  const name = take(scanner, MACRO)?.[1];
  if (!name) return undefined;
  const args = takeArguments(scanner);
  if (args) return { name, key: macroKey(name), args };
  take(scanner, /[^)\n]*\)?/y);
  return { name, key: "", args: [] };
}

function readMacros(scanner: Scanner, before: Token[]): AstNode[] | undefined {
  const first = readMacro(scanner);
  if (!first) return undefined;
  if (!isChanger(first)) return commandNodes(first, scanner);
  const { macros, body } = readChangers(first, scanner);
  const condition = macros.find(isCondition);
  if (!condition) return body;
  const arms = [{ test: testOf(condition), body }];
  while (peek(scanner, ELSE)) {
    // The space between two hooks is shown whichever of them is.
    const gap = /\s/.test(take(scanner, GAP)?.[0].replace(/\\\n|\n\\/g, "") ?? "") ? [text(" ")] : [];
    const macro = readMacro(scanner) ?? first;
    for (const arm of arms) arm.body = [...arm.body, ...gap];
    arms.push({ test: testOf(macro), body: [...gap, ...readChangers(macro, scanner).body] });
  }
  const shown = condition.key.startsWith("else") ? rememberLastChain(scanner, before) : undefined;
  if (shown) arms.unshift({ test: shown, body: [] });
  chains.set(before, { arms, at: before.length });
  // One node, so that a detached (else:) can find it again.
  return [{ kind: "if", test: TRUE, yes: ifChain(arms, scanner), no: [] }];
}

/** Whether the chain before a detached `(else:)` showed a hook. Uses a flag if its conditions may have changed since. */
function rememberLastChain(scanner: Scanner, before: Token[]): Expr | undefined {
  const last = chains.get(before);
  if (!last) return undefined;
  const since = before.slice(last.at).filter((found) => found.kind !== "mark");
  const tests = or(...last.arms.map(({ test }) => test));
  if (!isRandom(tests) && !containsKind(since, "set", "include", "show")) return tests;
  const shown = scanner.newTemp("shown");
  const arms = last.arms.map(({ test, body }) => ({ test, body: [set(shown, TRUE), ...body] }));
  before.splice(last.at, 1, set(shown, FALSE), ...ifChain(arms, scanner));
  return variable(shown);
}

function isCondition({ key }: Macro): boolean {
  return ["if", "unless", "elseif", "else"].includes(key);
}

function testOf({ key, args }: Macro): Expr {
  if (key === "else") return TRUE;
  const test = harloweExpression(args.join());
  return key === "unless" ? call("not", test) : test;
}

/** Reads the changers joined to `first` by `+`, and what they are attached to. The first condition is left to the caller. */
function readChangers(first: Macro, scanner: Scanner): { macros: Macro[]; body: AstNode[] } {
  const macros = [first];
  while (take(scanner, /\s*\+\s*(?=\([\w-]+:|[$_]\p{L})/uy)) {
    const macro = take(scanner, VARIABLE) ? undefined : readMacro(scanner);
    if (macro) macros.push(macro);
  }
  const condition = macros.find(isCondition);
  const body = macros.reduceRight(
    (inner, macro) => {
      if (macro === condition) return inner;
      return isCondition(macro) ? when(testOf(macro), inner) : applyChanger(macro, inner, scanner);
    },
    readAttached(macros, scanner),
  );
  return { macros, body };
}

/** A changer takes the hook, link or macro that follows it, even on the next line. */
function readAttached(macros: Macro[], scanner: Scanner): AstNode[] {
  const from = scanner.at;
  take(scanner, GAP);
  const written = take(scanner, link[0]);
  const linked = written && link[1](written, scanner, [])?.filter((found) => found.kind !== "mark");
  const takesMacro = macros.some(isCondition) && !peek(scanner, ELSE);
  const next = !linked && takesMacro ? readMacro(scanner) : undefined;
  const attached = next ? (isChanger(next) ? readChangers(next, scanner).body : commandNodes(next, scanner)) : linked;
  const body = attached ?? readHook(scanner, macros, true);
  if (!body) scanner.at = from;
  return body ?? [];
}

function readHook(scanner: Scanner, macros: Macro[], attached = false): AstNode[] | undefined {
  const opener = take(scanner, HOOK);
  if (!opener) return undefined;
  const [, front, frontSign, isUnclosed] = opener;
  const body = scan(scanner, isUnclosed ? undefined : HOOK_END);
  if (!isUnclosed && !take(scanner, HOOK_END) && !attached) return [text(opener[0]), ...body];
  const [, backSign, back] = take(scanner, HOOK_NAME) ?? [];
  const name = front ?? back;
  const hidden = frontSign === ")" || backSign === "(" || macros.some(({ key }) => key === "hidden");
  return name || hidden ? [{ kind: "region", name: `?${macroKey(name ?? "")}`, hidden, body }] : body;
}
