import { LIMITS } from "../../adventure/limits.js";
import { type Case, call, choose, type Expr, firstCase, type LiteralValue, literal, variable } from "./expression.js";

export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
export const LOGICAL_OPERATORS = ["and", "or", "not"];
export const MATH_FUNCTIONS = ["min", "max", "abs", "floor", "ceil", "round", "trunc", "pow"] as const;
/** The functions that a comparison with a typed answer can do without. */
export const CASE_FUNCTIONS = ["upper", "lower", "upperFirst", "trim"];

type PureFunction = (...args: LiteralValue[]) => LiteralValue;

/** The functions that the importer can evaluate when their arguments are known. */
export const PURE_FUNCTIONS = new Map<string, PureFunction>([
  ["+", (a, b) => (typeof a === "string" || typeof b === "string" ? `${a}${b}` : Number(a) + Number(b))],
  ["-", (a, b) => Number(a) - Number(b)],
  ["*", (a, b) => Number(a) * Number(b)],
  ["/", (a, b) => Number(a) / Number(b)],
  ["%", (a, b) => Number(a) % Number(b)],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["not", (a) => !a],
  ["and", (...values) => values.reduce((a, b) => a && b)],
  ["or", (...values) => values.reduce((a, b) => a || b)],
  ...MATH_FUNCTIONS.map((op): [string, PureFunction] => [op, (...args) => Reflect.apply(Math[op], Math, args)]),
  ["number", (value) => Number(value)],
  ["string", (...values) => values.join("")],
  ["upper", (text) => String(text).toUpperCase()],
  ["lower", (text) => String(text).toLowerCase()],
  ["upperFirst", (text) => String(text).replace(/[\p{L}\p{N}]/u, (letter) => letter.toUpperCase())],
  ["trim", (text) => String(text).trim()],
  ["contains", (text, part) => String(text).includes(String(part))],
  ["length", (text) => [...String(text)].length],
]);

/** Whether an adventure can hold this number. */
export const fitsInteger = (value: number) => Number.isInteger(value) && Math.abs(value) <= LIMITS.number;

/** Evaluates the calls whose arguments are all literals. */
export function fold(source: Expr): Expr {
  const expr = source.mapArgs(fold);
  const { op, args, first, second } = expr;
  if (op === "?")
    return first.is("literal") || second.key === expr.third.key ? choose(first, second, expr.third) : expr;
  if (args.length === 0 || !args.every((arg) => arg.is("literal"))) return expr;
  const converts = (first.isLoose || second.isLoose) && typeof first.value !== typeof second.value;
  const result = PURE_FUNCTIONS.get(op)?.(...args.map(({ value = 0 }) => (converts ? Number(value) : value)));
  return result === undefined || (typeof result === "number" && !Number.isFinite(result)) ? expr : literal(result);
}

/** A call that is worked out at once if it can be. */
export const compute = (op: string, ...args: Expr[]) => fold(call(op, ...args));

/** The values that a variable is tried with, and the result for any other. */
type Domain = (name: string) => { values: LiteralValue[] | undefined; otherwise?: Expr | undefined };

/** Writes an expression as a table with a case for each value of its variables, if those are at most `limit`. */
export function tabulate(expr: Expr, domainOf: Domain, limit: number): Expr | undefined {
  const domains = [...new Set(expr.variables())].map((name) => ({ name, ...domainOf(name) }));
  if (domains.reduce((cases, { values }) => cases * (values?.length || limit + 1), 1) > limit) return undefined;
  const split = (rest: Expr, at: number): Expr => {
    const { name, values = [], otherwise } = domains[at] ?? {};
    if (!name) return fold(rest);
    const given = (value: Expr) => rest.replace((part) => (part.name === name ? value : undefined));
    const cases = values.map(literal).map((it): Case => [call("==", variable(name), it), split(given(it), at + 1)]);
    return firstCase(cases, otherwise);
  };
  return split(expr, 0);
}

/** A comparison of a count with `bound`, in terms of `isAny`. Undefined unless it only tells none from some. */
export function asNoneOrSome(operator: string, bound: number, isAny: Expr): Expr | undefined {
  const holds = (count: number) => compute(operator, literal(count), literal(bound));
  return bound < 2 && holds(1).key === holds(2).key ? choose(isAny, holds(1), holds(0)) : undefined;
}
