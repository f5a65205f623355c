import { call, FALSE, isRandom, literal, TRUE, type TwineExpr, variable } from "../ast/expression.js";
import {
  type AstNode,
  containsKind,
  type IfBranch,
  ifChain,
  nodesOf,
  plainText,
  print,
  set,
  text,
  when,
} from "../ast/node.js";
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
import { excerpt, peek, STRING, take, takeArguments } from "./cursor.js";
import { harloweExpression, MACRO, VARIABLE } from "./harlowe-expression.js";
import { applyChanger, commandNodes, isChanger, type Macro } from "./harlowe-macros.js";
import { macroKey } from "./harlowe-values.js";
import { htmlRules } from "./html-rules.js";
import {
  collapseWhitespace,
  ignore,
  lose,
  originAt,
  type Scanner,
  type ScanRule,
  scan,
  scanFragment,
  type Token,
} from "./scanner.js";

/** Brackets within a link would be a hook. */
const [LINK, readLink] = plainLink(/\[\[(?!\[)([^\]]+)\](?:\[(\s*\$[^\]]+)\])?\]/y, readTarget);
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
/** A name in Latin letters ends where another script begins, since not every script puts spaces between words. */
const NAKED_VARIABLE = /[$_](?:\p{sc=Latin}[\p{sc=Latin}\d_]*|\p{L}[\p{L}\d_]*)(?:'s [\p{L}\p{N}_]+)*/uy;

const VARIABLE_IN_TARGET = /(\$\p{L}[\p{L}\d_]*|(?<![\p{L}\p{N}])_\p{L}[\p{L}\d_]*)/u;

/** The last chain of conditions in each list of tokens, for a later, detached `(else:)`. */
const lastChains = new WeakMap<Token[], { branches: IfBranch[]; at: number }>();

export const harloweRules: ScanRule[] = [
  [/(`+)([\s\S]*?[^`])\1(?!`)/y, ([, , words = ""]) => [text(words)]],
  lineContinuation,
  ignore(/^[^\S\n]*(?:==+>|<=+>?|=+><=+|=+\|+=*|\|+=+\|*)[^\S\n]*$/my),
  horizontalRule,
  heading(/^[^\S\n]*#{1,6}/my),
  bullet(/^[^\S\n]*(?:\*+|(?:0\.)+)[^\S\n]+/my),
  [/(?=\()/y, (_, scanner, before) => readMacros(scanner, before)],
  [LINK, readCheckedLink],
  [/(?=[[|])/y, (_, scanner) => readHook(scanner, [])],
  [/\{(=+)?/y, ([, isUnclosed], scanner) => readCollapsed(scanner, Boolean(isUnclosed))],
  [BETWEEN_BRACES, () => [text(" ")]],
  [NAKED_VARIABLE, ([source], scanner, before) => readVariable(source, scanner, before)],
  ...htmlRules(),
  // The browser hides what follows, up to the next tag that Harlowe writes.
  ignore(/<[a-z][^<\n[(]*(?=[[(])/iy, "a tag that is never closed", "logic"),
  ignore(/<[a-z][^<\n]*/iy, "a tag that is never closed", "detail"),
  urlRule,
  ...twineDelimiters,
  ...asteriskDelimiters,
];

function readCheckedLink(match: RegExpExecArray, scanner: Scanner): Token[] | undefined {
  const [, inside = "", setter] = match;
  if (setter) scanner.report("a link with a setter, which is an error in Harlowe");
  if (/^->|<-$/.test(inside)) scanner.report("a link with no label, which is an error in Harlowe");
  return readLink(match, scanner, []);
}

/** Harlowe renders a link's target before it looks the passage up, so variables and styling in it count. */
function readTarget(target: string, scanner: Scanner): TwineExpr {
  const pieces = target.split(VARIABLE_IN_TARGET);
  if (scanner.isPassage(target) && !pieces.some((piece, index) => index % 2 === 1 && piece.startsWith("$"))) {
    return literal(target);
  }
  if (pieces.length === 1) {
    const rendered = plainText(scanFragment({ ...scanner, report() {} }, target));
    return literal(scanner.isPassage(rendered) ? rendered : target);
  }
  if (target.trim() === pieces[1]) return variable(target.trim());
  return call("string", ...pieces.map((piece, index) => (index % 2 === 1 ? variable(piece) : literal(piece))));
}

function readCollapsed(scanner: Scanner, isUnclosed: boolean): AstNode[] {
  const body = scan(scanner, isUnclosed ? undefined : COLLAPSE_END, false);
  return isUnclosed || take(scanner, COLLAPSE_END) ? collapseWhitespace(body) : [text("{"), ...body];
}

function readVariable(source: string, scanner: Scanner, before: Token[]): AstNode[] {
  if (take(scanner, ADDED_STYLE)) return [];
  const value = harloweExpression(source);
  const [name = source, rest = ""] = source.split(/(?='s )(.*)/);
  const plain: AstNode[] = [{ kind: "print", value: variable(name), otherwise: name }, text(rest)];
  // Whether `$hero's sword` is a property or plain English is known only from what the story sets.
  const printed = rest ? when(call("has properties", variable(name)), [print(value)], plain) : plain;
  // A variable that is true or false decides whether the hook after it is shown.
  const gap = take(scanner, SPACE_BEFORE_HOOK)?.[0];
  const hook = gap === undefined ? undefined : readHook(scanner, [], gap === "");
  if (!hook) return printed;
  const origin = { ...scanner.origin, condition: source };
  return asChain([{ test: call("attached", value), body: hook, origin }], before, [...printed, text(gap ?? "")]);
}

function readMacro(scanner: Scanner): Macro | undefined {
  const from = scanner.at;
  const name = take(scanner, MACRO)?.[1];
  if (!name) return undefined;
  const args = takeArguments(scanner);
  if (!args) take(scanner, /[^)\n]*\)?/y);
  const operator = JAVASCRIPT_OPERATOR.exec(args?.join().replace(STRINGS, "") ?? "")?.[0];
  if (operator && !/^(?:[12]|3\.[0-2])\./.test(scanner.version))
    scanner.report(`${operator}, which is an error in Harlowe 3.3`);
  const origin = { ...originAt(scanner, from), condition: excerpt(scanner.source.slice(from, scanner.at), 200) };
  return { name, key: args ? macroKey(name) : "", args: args ?? [], origin };
}

function readMacros(scanner: Scanner, before: Token[]): AstNode[] | undefined {
  const first = readMacro(scanner);
  if (!first) return undefined;
  if (!isChanger(first)) return commandNodes(first, scanner);
  const { macros, body } = readChangers(first, scanner);
  let condition = macros.find(isCondition);
  if (macros.some(({ key }) => key.startsWith("link")) && condition)
    scanner.report("a condition added to a link, which Harlowe's versions treat differently");
  // For an (else:), any hook that was shown counts, and not only that of a condition.
  if (!condition)
    return /^(?:hidden|live|after|event|more)$/.test(first.key) ? body : asChain([{ test: TRUE, body }], before);
  const shown = condition.key.startsWith("else") ? wasLastHookShown(scanner, before) : undefined;
  const branches: IfBranch[] = [{ test: testOf(condition), body, origin: condition.origin }];
  while (condition.key !== "else" && peek(scanner, ELSE)) {
    // The space between two hooks is shown whichever of them is.
    const gap = /\s/.test(take(scanner, GAP)?.[0].replace(/\\\n|\n\\/g, "") ?? "") ? [text(" ")] : [];
    condition = readMacro(scanner) ?? first;
    for (const branch of branches) branch.body = [...branch.body, ...gap];
    const hook = readChangers(condition, scanner).body;
    branches.push({ test: testOf(condition), body: [...gap, ...hook], origin: condition.origin });
  }
  if (shown) branches.unshift({ test: shown, body: [] });
  return asChain(branches, before);
}

/** Returns the chain as one node after `lead`, so that a detached (else:) can find it again. */
function asChain(branches: IfBranch[], before: Token[], lead: AstNode[] = []): AstNode[] {
  const group = (yes: AstNode[]): AstNode => ({ kind: "if", test: TRUE, yes, no: [] });
  lastChains.set(before, { branches, at: before.length + 1 });
  return [group(lead), group(ifChain(branches))];
}

/** The test for a detached `(else:)`. Uses a flag if the conditions before it may have changed since. */
function wasLastHookShown(scanner: Scanner, before: Token[]): TwineExpr | undefined {
  const last = lastChains.get(before);
  if (!last) scanner.report("an (else:) with no hook before it in the same brackets or braces");
  if (!last) return undefined;
  // After an (else:), only the hook of that (else:) counts.
  const endsInElse = last.branches.at(-1)?.test === TRUE;
  const since = before.slice(last.at).filter((found) => found.kind !== "mark");
  // Harlowe also counts a hook within braces or an element. `asChain` left a group for each.
  if (nodesOf(since.slice(1), "if").some(({ test }) => test === TRUE))
    scanner.report("an (else:) after a hook within other brackets, braces or tags");
  const tests = call("or", ...last.branches.map(({ test }) => test).slice(0, endsInElse ? -1 : undefined), FALSE);
  if (!isRandom(tests) && !containsKind(since, "set", "include", "show"))
    return endsInElse ? call("not", tests) : tests;
  const shown = scanner.newTemp("shown");
  const branches = last.branches.map((branch) =>
    endsInElse && branch.test !== TRUE ? branch : { ...branch, body: [set(shown, TRUE), ...branch.body] },
  );
  before.splice(last.at, 1, set(shown, FALSE), ...ifChain(branches));
  return variable(shown);
}

function isCondition({ key }: Macro): boolean {
  return ["if", "unless", "elseif", "else"].includes(key);
}

function testOf({ key, args }: Macro): TwineExpr {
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
      return isCondition(macro) ? when(testOf(macro), inner, [], macro.origin) : applyChanger(macro, inner, scanner);
    },
    readAttached(macros, scanner),
  );
  return { macros, body };
}

/** A changer takes the hook, link or macro that follows it, even on the next line. */
function readAttached(macros: Macro[], scanner: Scanner): AstNode[] {
  const from = scanner.at;
  take(scanner, GAP);
  const source = take(scanner, LINK);
  const linked = source && readCheckedLink(source, scanner)?.filter((found) => found.kind !== "mark");
  const takesMacro = macros.some(isCondition) && !peek(scanner, ELSE);
  const next = !linked && takesMacro ? readMacro(scanner) : undefined;
  if (next && /^(?:goto|redirect|undo)$/.test(next.key)) {
    scanner.at = from;
    return lose(scanner, `(${next.name}:) after a condition with no hook, so Harlowe always runs it`, "note");
  }
  if (next && (isChanger(next) || /^(?:set|put|move)$/.test(next.key))) {
    scanner.report(`(${next.name}:) after a condition with no hook, which is an error in Harlowe`);
  }
  const attached = next ? (isChanger(next) ? readChangers(next, scanner).body : commandNodes(next, scanner)) : linked;
  const body = attached ?? readHook(scanner, macros, true);
  if (body) return body;
  scanner.at = from;
  return macros.some(isCondition) ? lose(scanner, "a condition with no hook", "detail") : [];
}

function readHook(scanner: Scanner, macros: Macro[], attached = false): AstNode[] | undefined {
  const opener = take(scanner, HOOK);
  if (!opener) return undefined;
  const [, front, frontSign, isUnclosed] = opener;
  const body = scan(scanner, isUnclosed ? undefined : HOOK_END);
  if (!isUnclosed && !take(scanner, HOOK_END)) {
    if (!attached) return [text(opener[0]), ...body];
    scanner.report("a hook that is never closed");
  }
  const [, backSign, back] = take(scanner, HOOK_NAME) ?? [];
  const name = front ?? back;
  const hidden = frontSign === ")" || backSign === "(" || macros.some(({ key }) => key === "hidden");
  return name || hidden ? [{ kind: "region", name: `?${macroKey(name ?? "")}`, hidden, body }] : body;
}
