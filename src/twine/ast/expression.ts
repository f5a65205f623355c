export type LiteralValue = number | boolean | string;

/**
 * A variable keeps its sigil: `$gold` and `_roll` are the story's, `$hero.hp` is a property, and `#link_1`
 * is one that the importer adds. Operators are calls too, and "?" is the conditional operator.
 * An unsupported call is reported by its `source` text.
 */
export type TwineExpr = { kind: "literal"; value: LiteralValue } | { kind: "variable"; name: string } | CallExpr;

export interface CallExpr {
  kind: "call";
  name: string;
  args: TwineExpr[];
  source?: string;
  /** The variable that a list or a record was read from. */
  holder?: string;
}

export const literal = (value: LiteralValue): TwineExpr => ({ kind: "literal", value });
export const variable = (name: string): TwineExpr => ({ kind: "variable", name });
export const call = (name: string, ...args: TwineExpr[]): CallExpr => ({ kind: "call", name, args });
export const written = (source: string, name: string, ...args: TwineExpr[]) => ({ ...call(name, ...args), source });
export const unknown = (source: string): CallExpr => written(source, "unknown");

export const TRUE = literal(true);
export const FALSE = literal(false);
export const ZERO = literal(0);
/** Setting a variable to this unsets it. */
export const UNDEFINED = written("undefined", "undefined");
/** The name of the passage before this one. */
export const PREVIOUS = "#previous";

export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
export const LOGICAL_OPERATORS = ["and", "or", "not"];

export function argumentsOf(expr: TwineExpr | undefined, ...names: string[]): TwineExpr[] | undefined {
  return expr?.kind === "call" && names.includes(expr.name) ? expr.args : undefined;
}

export const isCall = (expr: TwineExpr | undefined, ...names: string[]) => argumentsOf(expr, ...names) !== undefined;
/** A call with no arguments is never rebuilt, so a constant such as UNDEFINED can be compared by identity. */
export const hasArguments = (expr: TwineExpr): expr is CallExpr => expr.kind === "call" && expr.args.length > 0;
export const literalOf = (expr: TwineExpr | undefined) => (expr?.kind === "literal" ? expr.value : undefined);
export const nameOf = (expr: TwineExpr | undefined) => (expr?.kind === "variable" ? expr.name : undefined);

/** The items of a list literal. Any other expression counts as a list of one. */
export const listItems = (expr: TwineExpr) => argumentsOf(expr, "list") ?? [expr];

/** The expression and everything in it, outermost first. */
export function subexpressions(expr: TwineExpr, found: TwineExpr[] = []): TwineExpr[] {
  found.push(expr);
  if (expr.kind === "call") for (const arg of expr.args) subexpressions(arg, found);
  return found;
}

export const isRandom = (expr: TwineExpr) => subexpressions(expr).some((part) => isCall(part, "random", "either"));
/** Whether some part of the expression could not be read. */
export const isLost = (expr: TwineExpr) => subexpressions(expr).some((part) => isCall(part, "unknown"));
export const variablesIn = (expr: TwineExpr) => subexpressions(expr).flatMap((part) => nameOf(part) ?? []);

/** Rewrites top-down. A part that `change` replaces is not visited further. */
export function replace(expr: TwineExpr, change: (part: TwineExpr) => TwineExpr | undefined): TwineExpr {
  const changed = change(expr);
  if (changed || !hasArguments(expr)) return changed ?? expr;
  return { ...expr, args: expr.args.map((arg) => replace(arg, change)) };
}

export function substitute(expr: TwineExpr, name: string, value: TwineExpr): TwineExpr {
  return replace(expr, (part) => (nameOf(part) === name ? value : undefined));
}

/** A key that is equal for expressions of the same structure. */
export function keyOf(expr: TwineExpr): string {
  if (expr.kind === "call") return `${expr.name}(${expr.args.map(keyOf).join()})`;
  return expr.kind === "variable" ? expr.name : JSON.stringify(expr.value);
}

/** The conditional operator, unless its result is already known. */
export function choose(test: TwineExpr, yes: TwineExpr, no: TwineExpr): TwineExpr {
  if (test.kind === "literal") return test.value ? yes : no;
  return no.kind !== "call" && keyOf(yes) === keyOf(no) ? yes : call("?", test, yes, no);
}

/** The value of the first case whose test holds. The default is `otherwise`, or else the last case. */
export function firstCase(cases: [TwineExpr, TwineExpr][], otherwise = cases.at(-1)?.[1] ?? UNDEFINED): TwineExpr {
  return cases.reduceRight((rest, [test, value]) => (value === rest ? rest : choose(test, value, rest)), otherwise);
}

/** The results of a conditional expression, each with its test. The first whose test holds is its value. */
export function casesOf(expr: TwineExpr): [TwineExpr, TwineExpr][] {
  const [test, yes, no] = argumentsOf(expr, "?") ?? [];
  if (!test || !yes || !no) return [[TRUE, expr]];
  const within = ([inner, value]: [TwineExpr, TwineExpr]): [TwineExpr, TwineExpr] => [
    inner === TRUE ? test : call("and", test, inner),
    value,
  ];
  return casesOf(yes).map(within).concat(casesOf(no));
}

/** Applies `change` to each result of a conditional expression, or to any other expression as a whole. */
export function mapCases(expr: TwineExpr, change: (value: TwineExpr) => TwineExpr): TwineExpr {
  const [test, yes, no] = argumentsOf(expr, "?") ?? [];
  return test && yes && no ? choose(test, mapCases(yes, change), mapCases(no, change)) : change(expr);
}
