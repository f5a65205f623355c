import { argumentsOf, call, isCall, nameOf, subexpressions, type TwineExpr, variable } from "../ast/expression.js";
import {
  type AstNode,
  BREAK,
  containsKind,
  DIALOG,
  goto,
  link,
  nodesOf,
  print,
  set,
  styled,
  text,
  when,
  withoutLinks,
} from "../ast/node.js";
import { javascriptExpression } from "./javascript-expression.js";
import { lose, type Scanner, type ScanRule } from "./scanner.js";

/** Converts code that is run for its side effects: assignments, jumps, alerts, and conditions around those. */
export function statements(code: TwineExpr, scanner: Scanner, macro: string): AstNode[] {
  const convert = (each: TwineExpr | undefined) => (each ? statements(each, scanner, macro) : []);
  const [first, second, third] = code.kind === "call" ? code.args : [];
  if (isCall(code, ";", "afterwards")) return argumentsOf(code, ";", "afterwards")?.flatMap(convert) ?? [];
  if (first && isCall(code, "?", "and")) return when(first, convert(second), convert(third));
  if (first && isCall(code, "goto")) return [goto(first)];
  if (first && isCall(code, "alert")) return dialogText([print(first)], scanner, "alert()");
  const assignment = first && second && isCall(code, "=") && assign(first, second);
  if (assignment) return [assignment];
  const cause = isCall(code, "=") ? first : code;
  const source = cause?.kind === "call" ? cause.source : undefined;
  return lose(scanner, source ? `${macro} ${source}` : macro, isCosmetic(cause) ? "style" : "logic");
}

const COSMETIC_CODE = /^(?:UIBar|console|SimpleAudio|[cC]onfig\.(?:history|saves|ui))\./;
const isCosmetic = (code: TwineExpr | undefined) => code?.kind === "call" && COSMETIC_CODE.test(code.source ?? "");

/** An assignment to a variable, or to an element with a computed key, which is named `owner.?`. */
export function assign(target: TwineExpr, value: TwineExpr): AstNode | undefined {
  if (target.kind === "variable") return set(target.name, value);
  const owner = nameOf(subexpressions(target).find((part) => !isCall(part, "index")));
  return owner ? set(`${owner}.?`, call("store", target, value)) : undefined;
}

export function parseSetter(source: string, scanner: Scanner, macro: string): AstNode[] {
  return source.trim() ? statements(javascriptExpression(source), scanner, macro) : [];
}

/** A rule whose first group is a script. That is converted whole or not at all, since part of one could do anything. */
export function scriptRule(pattern: RegExp, macro: string): ScanRule {
  const read: ScanRule[1] = ([, source = ""], scanner) => {
    if (!source.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "").trim()) return [];
    const code = javascriptExpression(source, (word) => (word === "setup" ? variable(word) : undefined));
    const hasLostLogic = subexpressions(code).some((part) => isCall(part, "unknown") && !isCosmetic(part));
    return hasLostLogic ? lose(scanner, macro) : statements(code, scanner, macro);
  };
  return [pattern, read];
}

/** The text of a dialog is printed as a paragraph, even by a link that prints nothing else. */
export function dialogText(body: AstNode[], scanner: Scanner, construct: string): AstNode[] {
  scanner.report(construct, "style");
  return [
    { kind: "change", name: DIALOG, clears: false, body: [BREAK, BREAK, ...styled("dialog", body), BREAK, BREAK] },
  ];
}

/** There is no clock: delayed text and links are there at once; a delayed jump or replacement waits for the player. */
export function timed(body: AstNode[], scanner: Scanner, macro: string, repeats = false): AstNode[] {
  const automatic = withoutLinks(body);
  const jumps = containsKind(automatic, "goto");
  const waits = jumps || nodesOf(automatic, "change").some(({ clears }) => clears);
  const isLogic = containsKind(automatic, "set", "include") || (repeats && containsKind(automatic, "if"));
  scanner.report(macro, isLogic ? "logic" : waits ? "detail" : "style");
  return waits ? [{ ...link([text("Continue")], body, true), detached: true }] : body;
}
