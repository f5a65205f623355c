import { CASE_FUNCTIONS, COMPARISONS, compute, LOGICAL_OPERATORS, PURE_FUNCTIONS } from "../ast/evaluate.js";
import { call, type Expr, FALSE, literal, TRUE, variable, ZERO } from "../ast/expression.js";
import type { Program } from "../ast/program.js";
import { descendants, writtenBy } from "../ast/query.js";
import { untilStable } from "../sets.js";

/** From the widest: true can be held as 1, and 1 as "1". */
const TYPES = ["string", "number", "boolean"] as const;
export type VarType = (typeof TYPES)[number];

/** These stand for the values that cannot be listed. */
export const ANY_NUMBER = call("any number");
export const ANY_TEXT = call("any text");
export const ANY_ANSWER = call("any answer");

/** The most combinations of arguments that a function is evaluated for. */
const MAX_CASES = 64;
/** Before collections are flattened, a list that holds its own items could be searched for ever. */
const MAX_NESTING = 4;

export function typeOfValue(value: Expr): VarType | undefined {
  if (value === ANY_TEXT || value === ANY_ANSWER) return "string";
  return value === ANY_NUMBER ? "number" : TYPES.find((type) => type === typeof value.value);
}

/** The results of a draw between two literals, if they are at most `limit`. */
export function drawnValues({ op, first, second }: Expr, limit: number): Expr[] | undefined {
  const length = Number(second.value) - Number(first.value) + 1;
  if (op !== "random" || !(length <= limit)) return undefined;
  return Array.from({ length }, (_, n) => literal(Number(first.value) + n));
}

export type ValueAnalysis = ReturnType<typeof analyzeValues>;

/** Finds what each variable and expression may hold at any time in any game. */
export function analyzeValues(program: Program) {
  const known = new Map<string, Map<string, Expr>>();
  const computed = new Map<string, [string, Expr]>();
  const add = (name: string, values: Expr[]) => {
    const all = known.get(name) ?? new Map<string, Expr>();
    for (const value of values) all.set(value.key, value);
    known.set(name, all);
  };
  for (const node of descendants(program.nodes).filter(writtenBy)) {
    const name = writtenBy(node);
    const value = node.kind === "each" ? call("index", node.expr) : (node.expr ?? ANY_ANSWER);
    add(name, value.is("literal") ? [value] : []);
    if (!value.is("literal")) computed.set(`${name}=${value.key}`, [name, value]);
    if (node.kind === "each" && node.index) add(node.index, [ANY_NUMBER]);
  }

  let nesting = 0;
  /** What a list or a record may hold, under `key` if one is given. */
  function membersOf(owner: Expr, key?: string): Expr[] {
    const members = ({ op, args }: Expr) =>
      args.filter((_, at) => op !== "record" || (at % 2 === 1 && (!key || `${args[at - 1]?.value}` === key)));
    const found = nesting++ < MAX_NESTING ? valuesOf(owner).flatMap(members).flatMap(valuesOf) : [];
    nesting--;
    return found;
  }

  /** `assigned` is the variable that takes the result. Arithmetic on that variable itself could give any value. */
  function evaluate(expr: Expr, assigned = ""): Expr[] {
    const [, owner, key] = /^(.*)\.(.*)$/.exec(expr.name) ?? [];
    if (expr.name)
      return [...(known.get(expr.name)?.values() ?? []), ...(owner ? membersOf(variable(owner), key) : [])];
    const recurse = (arg: Expr) => evaluate(arg, assigned);
    if (expr.is(...COMPARISONS, ...LOGICAL_OPERATORS, "contains", "defined", "elided")) return [TRUE, FALSE];
    if (expr.is("visits", "turns", "length", "count", "random")) return drawnValues(expr, MAX_CASES) ?? [ANY_NUMBER];
    if (expr.is("prompt")) return [ANY_ANSWER];
    if (expr.is("either", "undefined", "early", "copy")) return expr.args.flatMap(recurse);
    if (expr.is("?", "=")) return expr.args.slice(1).flatMap(recurse);
    if (expr.is("index", "pick", "spread")) return membersOf(expr.first);
    if (!PURE_FUNCTIONS.has(expr.op)) return [expr];
    const operands = expr.args.map((arg) => {
      const values = recurse(arg).filter((value) => !value.is("null"));
      return arg.name && values.length === 0 && (arg.name === assigned || !known.has(arg.name)) ? [ZERO] : values;
    });
    const all = operands.flat();
    const opaque = all.filter((value) => !typeOfValue(value));
    if (opaque.length > 0 || operands.some(({ length }) => length === 0)) return opaque;
    const isSelfReferent = expr.is("+", "-", "*", "/", "%") && expr.variables().includes(assigned);
    const cases = operands.reduce((product, { length }) => product * length, 1);
    if (all.every((value) => value.is("literal")) && !isSelfReferent && cases <= MAX_CASES) {
      const extend = (rows: Expr[][], values: Expr[]) => rows.flatMap((row) => values.map((value) => [...row, value]));
      const results = operands.reduce(extend, [[]]).map((row) => compute(expr.op, ...row));
      return results.map((value) => (value.is("literal") ? value : ANY_NUMBER));
    }
    if (expr.is(...CASE_FUNCTIONS) && all.includes(ANY_ANSWER)) return all;
    const isJoin = expr.is("+") && all.some((value) => typeOfValue(value) === "string");
    return [isJoin || expr.is(...CASE_FUNCTIONS, "string") ? ANY_TEXT : ANY_NUMBER];
  }

  /** Literals, the three constants above, and calls that cannot be evaluated, such as lists. */
  const valuesOf = (expr: Expr) => [...new Map(evaluate(expr).map((value) => [value.key, value])).values()];
  const mayBe = (expr: Expr, type: VarType) => evaluate(expr).some((value) => typeOfValue(value) === type);
  const mayHold = (expr: Expr, ...ops: string[]) => evaluate(expr).some((value) => value.is(...ops));
  untilStable([known], () => {
    for (const [name, value] of computed.values()) add(name, evaluate(value, name));
  });
  const ownersOf = (name: string) => [...name.matchAll(/\./g)].map((dot) => name.slice(0, dot.index));
  const owners = new Set([...known.keys()].flatMap(ownersOf));
  return {
    valuesOf,
    mayBe,
    mayHold,
    isAssigned: (name: string) => known.has(name),
    hasProperties: (name: string) => owners.has(name) || mayHold(variable(name), "record", "list"),
    typeOf: (expr: Expr) => TYPES.find((type) => mayBe(expr, type)),
    stringsOf: (expr: Expr) => valuesOf(expr).flatMap(({ value }) => (typeof value === "string" ? value : [])),
    /** Undefined unless all the values are literals. */
    literalsOf(expr: Expr) {
      const values = valuesOf(expr).map(({ value }) => value);
      return values.every((value) => value !== undefined) ? values : undefined;
    },
  };
}
