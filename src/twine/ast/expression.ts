export type LiteralValue = number | boolean | string;

/**
 * A variable keeps its sigil: `$gold` and `_roll` are the story's, `$hero.hp` is a property, and `#link_1`
 * is one that the importer adds. Operators are calls too. An unsupported call is reported by its `source` text.
 */
export type Expr = { kind: "literal"; value: LiteralValue } | { kind: "variable"; name: string } | CallExpr;

export interface CallExpr {
  kind: "call";
  name: string;
  args: Expr[];
  source?: string;
}

export const literal = (value: LiteralValue): Expr => ({ kind: "literal", value });
export const variable = (name: string): Expr => ({ kind: "variable", name });
export const call = (name: string, ...args: Expr[]): CallExpr => ({ kind: "call", name, args });
export const unknown = (source: string): CallExpr => ({ ...call("unknown"), source: source });

/** The target of an undo link. */
export const undo = (source: string): CallExpr => ({ ...call("undo"), source: source });

export const TRUE = literal(true);
export const FALSE = literal(false);
/** What Twine reads from a variable that was never set. */
export const UNSET = literal(0);
/** Setting a variable to this unsets it. */
export const UNDEFINED: Expr = { ...call("undefined"), source: "undefined" };
/** The name of the passage before this one. */
export const PREVIOUS = "#previous";

export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
export const LOGICAL_OPERATORS = ["and", "or", "not"];

export function argumentsOf(expression: Expr | undefined, ...names: string[]): Expr[] | undefined {
  return expression?.kind === "call" && names.includes(expression.name) ? expression.args : undefined;
}

/** The operands of a chain such as `a + b - c`. */
export function terms(expression: Expr, ...operators: string[]): Expr[] {
  return argumentsOf(expression, ...operators)?.flatMap((arg) => terms(arg, ...operators)) ?? [expression];
}

/** The items of a list literal. Any other expression counts as a list of one. */
export function listItems(expression: Expr): Expr[] {
  return argumentsOf(expression, "list") ?? [expression];
}

export function literalOf(expression: Expr | undefined): LiteralValue | undefined {
  return expression?.kind === "literal" ? expression.value : undefined;
}

export function nameOf(expression: Expr | undefined): string | undefined {
  return expression?.kind === "variable" ? expression.name : undefined;
}

/** The expression and everything in it, outermost first. */
export function subexpressions(expression: Expr, found: Expr[] = []): Expr[] {
  found.push(expression);
  if (expression.kind === "call") for (const arg of expression.args) subexpressions(arg, found);
  return found;
}

export function isRandom(expression: Expr): boolean {
  return subexpressions(expression).some((part) => argumentsOf(part, "random", "either"));
}

export function variablesIn(expression: Expr): string[] {
  return subexpressions(expression).flatMap((part) => nameOf(part) ?? []);
}

/** Rewrites top-down. A part that `change` replaces is not visited further. */
export function replace(expression: Expr, change: (part: Expr) => Expr | undefined): Expr {
  const changed = change(expression);
  if (changed || expression.kind !== "call") return changed ?? expression;
  return { ...expression, args: expression.args.map((arg) => replace(arg, change)) };
}

/** A key that is equal for expressions of the same structure. */
export function keyOf(expression: Expr): string {
  if (expression.kind === "call") return `${expression.name}(${expression.args.map(keyOf).join()})`;
  return expression.kind === "variable" ? expression.name : JSON.stringify(expression.value);
}

export interface Threshold {
  subject: Expr;
  bound: number;
  test: (value: number) => boolean;
}

/** Matches a comparison with a number literal on either side. */
export function asThreshold(expression: Expr): Threshold | undefined {
  if (expression.kind !== "call" || !COMPARISONS.includes(expression.name)) return undefined;
  const [left, right] = expression.args;
  const [first, second] = [literalOf(left), literalOf(right)];
  const { name } = expression;
  if (left && typeof second === "number") {
    return { subject: left, bound: second, test: (value) => compare(name, value, second) };
  }
  if (right && typeof first === "number") {
    return { subject: right, bound: first, test: (value) => compare(name, first, value) };
  }
  return undefined;
}

export function compare(operator: string, left: LiteralValue, right: LiteralValue): boolean {
  if (left === right) return operator !== "!=" && operator.includes("=");
  return operator === "!=" || operator.startsWith(left < right ? "<" : ">");
}
