import { LIMITS } from "../../adventure/limits.js";
import {
  call,
  choose,
  firstCase,
  hasArguments,
  type LiteralValue,
  literal,
  literalOf,
  substitute,
  type TwineExpr,
  variable,
  variablesIn,
} from "./expression.js";

type PureFunction = (...args: LiteralValue[]) => LiteralValue;

const numeric =
  (apply: (...args: number[]) => number): PureFunction =>
  (...args) =>
    apply(...args.map(Number));

/** The functions that the importer can evaluate when their arguments are known. */
export const PURE_FUNCTIONS = new Map<string, PureFunction>([
  ["+", (a, b) => (typeof a === "string" || typeof b === "string" ? `${a}${b}` : Number(a) + Number(b))],
  ["-", numeric((a, b) => a - b)],
  ["*", numeric((a, b) => a * b)],
  ["/", numeric((a, b) => a / b)],
  ["%", numeric((a, b) => a % b)],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ...(["min", "max", "abs", "floor", "ceil", "round", "trunc", "pow"] as const).map(
    (name) => [name, numeric(Math[name])] as const,
  ),
  ["number", (value) => Number(value)],
  ["string", (...values) => values.join("")],
  ["upper", (text) => String(text).toUpperCase()],
  ["lower", (text) => String(text).toLowerCase()],
  ["upperFirst", (text) => String(text).replace(/[\p{L}\p{N}]/u, (letter) => letter.toUpperCase())],
  ["trim", (text) => String(text).trim()],
  ["contains", (text, part) => String(text).includes(String(part))],
  ["length", (text) => [...String(text)].length],
]);

/** The functions that a comparison with a typed answer can do without. */
export const CASE_FUNCTIONS = ["upper", "lower", "upperFirst", "trim"];

/** Whether an adventure can hold this number. */
export const fitsInteger = (value: number) => Number.isInteger(value) && Math.abs(value) <= LIMITS.number;

/** Evaluates the calls whose arguments are all literals. */
export function fold(expr: TwineExpr): TwineExpr {
  if (!hasArguments(expr)) return expr;
  const args = expr.args.map(fold);
  const [test, yes, no] = args;
  if (expr.name === "?" && test && yes && no) return choose(test, yes, no);
  const values = args.flatMap((arg) => literalOf(arg) ?? []);
  const result = values.length === args.length && test ? PURE_FUNCTIONS.get(expr.name)?.(...values) : undefined;
  const isError = typeof result === "number" && !Number.isFinite(result);
  return result === undefined || isError ? { ...expr, args } : literal(result);
}

/**
 * Rewrites an expression as a table of its results, with a case for each value of its variables.
 * Returns undefined if a variable has no known values, or there are more than `limit` cases.
 */
export function tabulate(
  expr: TwineExpr,
  domainOf: (name: string) => LiteralValue[] | undefined,
  limit: number,
  otherwise: (name: string) => TwineExpr | undefined = () => undefined,
): TwineExpr | undefined {
  const names = [...new Set(variablesIn(expr))];
  if (names.reduce((cases, name) => cases * (domainOf(name)?.length || limit + 1), 1) > limit) return undefined;
  const split = (rest: TwineExpr, [name, ...others]: string[]): TwineExpr => {
    if (name === undefined) return fold(rest);
    const values = (domainOf(name) ?? []).map(literal);
    return firstCase(
      values.map((value) => [call("==", variable(name), value), split(substitute(rest, name, value), others)]),
      otherwise(name),
    );
  };
  return split(expr, names);
}

/** A comparison of a count with `bound`, in terms of `isAny`. Undefined unless it only tells none from some. */
export function asNoneOrSome(operator: string, bound: number, isAny: TwineExpr): TwineExpr | undefined {
  const [none, one, two] = [0, 1, 2].map((count) => PURE_FUNCTIONS.get(operator)?.(count, bound) === true);
  return bound < 2 && one === two ? choose(isAny, literal(one === true), literal(none === true)) : undefined;
}
