import { LIMITS } from "../../adventure/limits.js";
import {
  argumentsOf,
  COMPARISONS,
  call,
  compare,
  type Expr,
  FALSE,
  keyOf,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  nameOf,
  replace,
  subexpressions,
  TRUE,
} from "./expression.js";

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };
const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
};

export function not(test: Expr): Expr {
  if (test.kind === "literal") return literal(!test.value);
  const opposite = test.kind === "call" && OPPOSITES[test.name];
  return opposite ? call(opposite, ...test.args) : (argumentsOf(test, "not")?.[0] ?? call("not", test));
}

export const and = (...tests: Expr[]) => connect("and", true, tests);
export const or = (...tests: Expr[]) => connect("or", false, tests);

function connect(name: string, identity: boolean, tests: Expr[]): Expr {
  const flat = tests.flatMap((test) => argumentsOf(test, name) ?? [test]);
  const distinct = new Map(flat.filter((test) => literalOf(test) !== identity).map((test) => [keyOf(test), test]));
  const kept = [...distinct.values()];
  if (kept.some((test) => literalOf(test) === !identity || distinct.has(keyOf(not(test))))) return literal(!identity);
  return kept.length > 1 ? call(name, ...kept) : (kept[0] ?? literal(identity));
}

/** Folds the constants in a well-typed expression. */
export function simplify(expression: Expr): Expr {
  if (expression.kind !== "call") return expression;
  const { name } = expression;
  const args = expression.args.map(simplify);
  const [left = FALSE, right] = args;
  if (name === "not") return not(left);
  if (name === "and") return and(...args);
  if (name === "or") return or(...args);
  const [first, second] = [literalOf(left), literalOf(right)];
  if (COMPARISONS.includes(name)) {
    if (first !== undefined && second !== undefined) return literal(compare(name, first, second));
    if (typeof second === "boolean") return second === (name === "==") ? left : not(left);
  }
  const operate = ARITHMETIC[name];
  if (operate && typeof first === "number" && typeof second === "number") {
    const result = operate(first, second);
    if (fitsInteger(result)) return literal(result);
  }
  return { ...expression, args };
}

/** Whether an adventure can hold this number. */
export function fitsInteger(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= LIMITS.number;
}

/** Simplifies `test`, assuming that `given` is true. */
export function assume(test: Expr, given: Expr): Expr {
  const facts = new Map<string, Expr>();
  const addFact = (fact: Expr): void => {
    const all = argumentsOf(fact, "and") ?? argumentsOf(not(fact), "or")?.map(not);
    for (const each of all ?? []) addFact(each);
    facts.set(keyOf(fact), TRUE).set(keyOf(not(fact)), FALSE);
    const [left, right] = argumentsOf(fact, "==") ?? [];
    const name = nameOf(left);
    if (name && right?.kind === "literal") facts.set(name, right);
  };
  if (given.kind === "literal") return test;
  addFact(given);
  return simplify(replace(test, (part) => facts.get(keyOf(part))));
}

/** Proves by case splitting that a condition is always true. Returns false if there are too many cases. */
export function isTautology(test: Expr): boolean {
  let cases = 200;
  const holds = (rest: Expr): boolean => {
    const atom = subexpressions(rest).find((part) => !argumentsOf(part, ...LOGICAL_OPERATORS));
    if (rest.kind === "literal" || !atom || cases-- <= 0) return literalOf(rest) === true;
    return holds(assume(rest, atom)) && holds(assume(rest, not(atom)));
  };
  return holds(test);
}
