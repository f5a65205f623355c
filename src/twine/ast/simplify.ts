import { fitsInteger, fold } from "./evaluate.js";
import {
  argumentsOf,
  COMPARISONS,
  call,
  choose,
  FALSE,
  isCall,
  keyOf,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  replace,
  subexpressions,
  TRUE,
  type TwineExpr,
  UNDEFINED,
} from "./expression.js";

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };

export function not(test: TwineExpr): TwineExpr {
  if (test.kind === "literal") return literal(!test.value);
  const opposite = test.kind === "call" && OPPOSITES[test.name];
  return opposite ? call(opposite, ...test.args) : (argumentsOf(test, "not")?.[0] ?? call("not", test));
}

export const and = (...tests: TwineExpr[]) => connect("and", true, tests);
export const or = (...tests: TwineExpr[]) => connect("or", false, tests);

function connect(name: string, identity: boolean, tests: TwineExpr[]): TwineExpr {
  const flat = tests.flatMap((test) => argumentsOf(test, name) ?? [test]);
  const distinct = new Map(flat.filter((test) => literalOf(test) !== identity).map((test) => [keyOf(test), test]));
  const kept = [...distinct.values()];
  const isDecided = kept.some((test) => literalOf(test) === !identity || distinct.has(keyOf(not(test))));
  if (isDecided) return literal(!identity);
  return kept.length > 1 ? call(name, ...kept) : (kept[0] ?? literal(identity));
}

/** Folds the constants in a well-typed expression. */
export function simplify(expr: TwineExpr): TwineExpr {
  if (expr.kind !== "call" || expr === UNDEFINED) return expr;
  const { name } = expr;
  const args = expr.args.map(simplify);
  const [left = FALSE, right = FALSE, third = FALSE] = args;
  const [first, second] = [literalOf(left), literalOf(right)];
  if (name === "not") return not(left);
  if (name === "and" || name === "or") return connect(name, name === "and", args);
  if (name === "?") return simplifyConditional(left, right, third);
  if (first !== undefined && second !== undefined) {
    const result = literalOf(fold({ ...expr, args }));
    if (result !== undefined && (typeof result !== "number" || fitsInteger(result))) return literal(result);
  }
  if ((name === "+" || name === "-") && second === 0) return left;
  if (name === "+" && first === 0) return right;
  if (!COMPARISONS.includes(name)) return { ...expr, args };
  return typeof second !== "boolean" ? { ...expr, args } : second === (name === "==") ? left : not(left);
}

function simplifyConditional(test: TwineExpr, yes: TwineExpr, no: TwineExpr): TwineExpr {
  if (typeof literalOf(yes) === "boolean") return literalOf(yes) ? or(test, no) : and(not(test), no);
  if (typeof literalOf(no) === "boolean") return literalOf(no) ? or(not(test), yes) : and(test, yes);
  return choose(test, yes, no);
}

/** Simplifies `test`, assuming that `given` is true. */
export function assume(test: TwineExpr, given: TwineExpr): TwineExpr {
  const facts = new Map<string, TwineExpr>();
  const addFact = (fact: TwineExpr): void => {
    for (const each of argumentsOf(fact, "and") ?? argumentsOf(not(fact), "or")?.map(not) ?? []) addFact(each);
    facts.set(keyOf(fact), TRUE).set(keyOf(not(fact)), FALSE);
    const [left, right] = argumentsOf(fact, "==") ?? [];
    if (left?.kind === "variable" && right?.kind === "literal") facts.set(left.name, right);
  };
  if (given.kind === "literal") return test;
  addFact(given);
  return simplify(replace(test, (part) => facts.get(keyOf(part))));
}

/** Proves by case splitting that a condition is always true. Returns false if there are too many cases. */
export function isTautology(test: TwineExpr): boolean {
  let cases = 200;
  const holds = (rest: TwineExpr): boolean => {
    const atom = subexpressions(rest).find((part) => !isCall(part, ...LOGICAL_OPERATORS));
    if (rest.kind === "literal" || !atom || cases-- <= 0) return literalOf(rest) === true;
    return holds(assume(rest, atom)) && holds(assume(rest, not(atom)));
  };
  return holds(test);
}
