import { LIMITS } from "../../adventure/limits.js";
import type { Case, Expr, LiteralValue } from "./expression.js";
import { call, choose, FALSE, firstCase, literal, TRUE, variable } from "./expression.js";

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

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };

export function not(test: Expr): Expr {
  if (test.is("literal")) return literal(!test.value);
  const opposite = OPPOSITES[test.op];
  return opposite ? call(opposite, ...test.args) : test.is("not") ? test.first : call("not", test);
}

export const and = (...tests: Expr[]) => connect("and", true, tests);
export const or = (...tests: Expr[]) => connect("or", false, tests);

function connect(op: string, identity: boolean, tests: Expr[]): Expr {
  const flat = tests.flatMap((test) => (test.is(op) ? test.args : test)).filter(({ value }) => value !== identity);
  const distinct = new Map(flat.map((test) => [test.key, test]));
  const kept = [...distinct.values()];
  if (kept.some((test) => test.value === !identity || distinct.has(not(test).key))) return literal(!identity);
  return kept.length > 1 ? call(op, ...kept) : (kept[0] ?? literal(identity));
}

/** Folds the constants in a well-typed expression. */
export function simplify(source: Expr): Expr {
  const expr = source.mapArgs(simplify);
  const { op, first, second, third } = expr;
  if (op === "not") return not(first);
  if (op === "and" || op === "or") return connect(op, op === "and", expr.args);
  if (op === "?" && typeof second.value === "boolean") return second.value ? or(first, third) : and(not(first), third);
  if (op === "?" && typeof third.value === "boolean") return third.value ? or(not(first), second) : and(first, second);
  if (op === "?") return choose(first, second, third);
  const { value } = first.is("literal") && second.is("literal") ? fold(expr) : expr;
  if (value !== undefined && (typeof value !== "number" || fitsInteger(value))) return literal(value);
  if (expr.is("+", "-") && second.value === 0) return first;
  if (op === "+" && first.value === 0) return second;
  if (!expr.is(...COMPARISONS) || typeof second.value !== "boolean") return expr;
  return second.value === (op === "==") ? first : not(first);
}

/** The test, and each part of it that must be true if the whole is. */
export function consequences(test: Expr): Expr[] {
  const parts = test.is("and") ? test.args : not(test).is("or") ? not(test).args.map(not) : [];
  return [...parts.flatMap(consequences), test];
}

/** Simplifies `test`, assuming that `given` is true. */
export function assume(test: Expr, given: Expr): Expr {
  if (given.is("literal")) return test;
  const facts = new Map<string, Expr>();
  for (const fact of consequences(given)) {
    facts.set(fact.key, TRUE).set(not(fact).key, FALSE);
    if (fact.is("==") && fact.first.name && fact.second.is("literal")) facts.set(fact.first.name, fact.second);
  }
  return simplify(test.replace(({ key }) => facts.get(key)));
}

/** Proves by case splitting that a condition is always true. Returns false if there are too many cases. */
export function isTautology(test: Expr): boolean {
  let cases = 200;
  const holds = (rest: Expr): boolean => {
    const atom = rest.unwrap(...LOGICAL_OPERATORS);
    if (rest.is("literal") || cases-- <= 0) return rest.value === true;
    return holds(assume(rest, atom)) && holds(assume(rest, not(atom)));
  };
  return holds(test);
}
