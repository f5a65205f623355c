import { COMPARISONS, fitsInteger, fold, LOGICAL_OPERATORS } from "./evaluate.js";
import { call, choose, type Expr, FALSE, literal, TRUE } from "./expression.js";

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
  if (op === "?") return simplifyConditional(first, second, third);
  const { value } = first.is("literal") && second.is("literal") ? fold(expr) : expr;
  if (value !== undefined && (typeof value !== "number" || fitsInteger(value))) return literal(value);
  if (expr.is("+", "-") && second.value === 0) return first;
  if (op === "+" && first.value === 0) return second;
  if (!expr.is(...COMPARISONS) || typeof second.value !== "boolean") return expr;
  return second.value === (op === "==") ? first : not(first);
}

function simplifyConditional(test: Expr, yes: Expr, no: Expr): Expr {
  if (typeof yes.value === "boolean") return yes.value ? or(test, no) : and(not(test), no);
  if (typeof no.value === "boolean") return no.value ? or(not(test), yes) : and(test, yes);
  return choose(test, yes, no);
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
