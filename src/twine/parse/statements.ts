import { argumentsOf, call, type Expr, literal, nameOf, subexpressions, TRUE, variable } from "../ast/expression.js";
import { type AstNode, containsKind, continueLink, descendants, goto, set, when, withoutLinks } from "../ast/node.js";
import { javascriptExpression } from "./javascript-expression.js";
import type { ParseContext } from "./scanner.js";

export interface IfBranch {
  test: Expr;
  body: AstNode[];
}

const MAX_NESTED_BRANCHES = 8;

/** The first arm whose test holds. */
export function ifChain(branches: IfBranch[], context: ParseContext): AstNode[] {
  if (branches.length <= MAX_NESTED_BRANCHES) {
    return branches.reduceRight<AstNode[]>((rest, { test, body }) => when(test, body, rest), []);
  }
  // Each else nests one deeper, and an adventure's nesting is limited, so a long chain is numbered instead.
  const chosen = context.newTemp("case");
  const is = (number: number) => call("==", variable(chosen), literal(number));
  return [
    set(chosen, literal(0)),
    ...branches.flatMap(({ test }, index) => when(call("and", is(0), test), [set(chosen, literal(index + 1))])),
    ...branches.flatMap(({ body }, index) => when(is(index + 1), body)),
  ];
}

export const elseBranch = (body: AstNode[]): IfBranch => ({ test: TRUE, body });

/** Converts code that is run for its side effects. Only assignments and jumps are supported. */
export function statements(code: Expr, context: ParseContext, macro: string): AstNode[] {
  const several = argumentsOf(code, ";", "afterwards");
  if (several) return several.flatMap((each) => statements(each, context, macro));
  const [destination] = argumentsOf(code, "goto") ?? [];
  if (destination) return [goto(destination)];
  const [target, value] = argumentsOf(code, "=") ?? [];
  const name = nameOf(target);
  if (name && value) {
    const [stepped] = argumentsOf(argumentsOf(value, "afterwards")?.[0], "=") ?? [];
    if (stepped) return [set(name, stepped), ...statements(value, context, macro)];
    const [inner] = argumentsOf(value, "=") ?? [];
    return inner ? [...statements(value, context, macro), set(name, inner)] : assign(name, value);
  }
  const cause = target ?? code;
  const written = cause.kind === "call" ? cause.source : undefined;
  context.report(written ? `${macro} ${written}` : macro, !written?.startsWith("UIBar."));
  return [];
}

export function parseSetter(source: string, context: ParseContext, macro: string): AstNode[] {
  return source.trim() ? statements(javascriptExpression(source), context, macro) : [];
}

/** A script is converted whole or not at all, since running part of one could do anything. */
export function parseScript(source: string, context: ParseContext, macro: string): AstNode[] {
  const code = javascriptExpression(source, () => undefined);
  const isLost = (part: Expr) => argumentsOf(part, "unknown");
  if (!subexpressions(code).some(isLost)) return statements(code, context, macro);
  context.report(macro, true);
  return [];
}

/** A record is carried as one variable for each of its properties, and a note of its "keys" for the passes. */
function assign(name: string, value: Expr): AstNode[] {
  const [owner, added] = argumentsOf(value, "+") ?? [];
  const entries = argumentsOf(nameOf(owner) === name ? added : value, "record");
  if (!entries || entries.some((key, index) => index % 2 === 0 && key.kind !== "literal")) return [set(name, value)];
  const properties = entries.flatMap((entry, index) => {
    const key = entries[index - 1];
    return index % 2 === 1 && key?.kind === "literal" ? assign(`${name}.${key.value}`, entry) : [];
  });
  const keys = entries.filter((_, index) => index % 2 === 0);
  return added ? properties : [...properties, set(name, call("keys", ...keys))];
}

/** There is no clock: delayed text and links are there at once; a delayed jump or replacement waits for the player. */
export function timed(body: AstNode[], context: ParseContext, macro: string, repeats = false): AstNode[] {
  const automatic = withoutLinks(body);
  context.report(
    macro,
    containsKind(automatic, "set", "goto", "include") || (repeats && containsKind(automatic, "if")),
  );
  const clears = descendants(automatic).some((node) => node.kind === "change" && node.clears);
  return clears || containsKind(automatic, "goto") ? [continueLink(body)] : body;
}
