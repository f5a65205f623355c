import { CASE_FUNCTIONS, fold, PURE_FUNCTIONS } from "../ast/evaluate.js";
import {
  COMPARISONS,
  call,
  FALSE,
  isCall,
  keyOf,
  type LiteralValue,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  nameOf,
  TRUE,
  type TwineExpr,
  variable,
  variablesIn,
  ZERO,
} from "../ast/expression.js";
import { descendants, writtenBy } from "../ast/node.js";
import { allNodes, type Program, untilStable } from "./program.js";

export type VarType = "boolean" | "number" | "string";

/** These stand for the values that cannot be listed. */
export const ANY_NUMBER = call("any number");
export const ANY_TEXT = call("any text");
export const ANY_ANSWER = call("any answer");

/** The most combinations of arguments that a function is evaluated for. */
const MAX_CASES = 64;

/** What each variable and expression may hold at any time in any game. */
export interface ValueAnalysis {
  isAssigned(name: string): boolean;
  hasProperties(name: string): boolean;
  /** Literals, the three constants above, and calls that cannot be evaluated, such as lists. */
  valuesOf(expr: TwineExpr): TwineExpr[];
  /** Undefined unless all the values are literals. */
  literalsOf(expr: TwineExpr): LiteralValue[] | undefined;
  /** The literal strings among the values. */
  stringsOf(expr: TwineExpr): string[];
  /** With values of several types, the widest: true can be held as 1, and 1 as "1". */
  typeOf(expr: TwineExpr): VarType | undefined;
}

export function typeOfValue(value: TwineExpr): VarType | undefined {
  const sample = sampleOf(value);
  if (sample === undefined) return undefined;
  return typeof sample === "string" ? "string" : typeof sample === "number" ? "number" : "boolean";
}

function sampleOf(value: TwineExpr): LiteralValue | undefined {
  return value === ANY_NUMBER ? 1 : value === ANY_TEXT || value === ANY_ANSWER ? "a" : literalOf(value);
}

export function analyzeValues(program: Program): ValueAnalysis {
  const known = new Map<string, Map<string, TwineExpr>>();
  const owners = new Set<string>();
  const computed = new Map<string, [string, TwineExpr]>();
  const add = (name: string, values: TwineExpr[]) => {
    const all = known.get(name) ?? new Map<string, TwineExpr>();
    for (const value of values) all.set(keyOf(value), value);
    known.set(name, all);
  };
  for (const node of descendants(allNodes(program))) {
    const name = writtenBy(node);
    if (!name) continue;
    const value = node.kind === "set" ? node.value : node.kind === "each" ? call("index", node.value) : ANY_ANSWER;
    add(name, value.kind === "literal" ? [value] : []);
    if (value.kind !== "literal") computed.set(`${name}=${keyOf(value)}`, [name, value]);
    if (node.kind === "each" && node.index) add(node.index, [ANY_NUMBER]);
    for (const dot of name.matchAll(/\./g)) owners.add(name.slice(0, dot.index));
  }

  /** What a list or a record may hold, under `key` if one is given. */
  const membersOf = (owner: TwineExpr, key?: string): TwineExpr[] =>
    valuesOf(owner).flatMap((value) => {
      if (value.kind !== "call" || typeOfValue(value)) return [];
      const isWanted = (_: TwineExpr, at: number) =>
        at % 2 === 1 && (!key || `${literalOf(value.args[at - 1])}` === key);
      return (value.name === "record" ? value.args.filter(isWanted) : value.args).flatMap(valuesOf);
    });

  let depth = 0;
  /** `assigned` is the variable that takes the result. Arithmetic on that variable itself could give any value. */
  function evaluate(expr: TwineExpr, assigned?: string): TwineExpr[] {
    if (expr.kind === "literal") return [expr];
    if (expr.kind === "variable") {
      const [, owner, key] = /^(.*)\.(.*)$/.exec(expr.name) ?? [];
      // Before collections are flattened, a list that holds its own items could be searched for ever.
      const inherited = owner && depth++ < 4 ? membersOf(variable(owner), key) : [];
      if (owner) depth--;
      return [...(known.get(expr.name)?.values() ?? []), ...inherited];
    }
    const { name, args } = expr;
    const [first = ZERO, second = ZERO] = args;
    const recurse = (arg: TwineExpr) => evaluate(arg, assigned);
    if (isCall(expr, ...COMPARISONS, ...LOGICAL_OPERATORS, "contains", "defined", "elided")) return [TRUE, FALSE];
    if (isCall(expr, "visits", "turns", "length", "count", "prompt"))
      return [name === "prompt" ? ANY_ANSWER : ANY_NUMBER];
    if (isCall(expr, "?", "either", "undefined")) return args.slice(name === "?" ? 1 : 0).flatMap(recurse);
    if (isCall(expr, "early", "copy", "=")) return recurse(name === "=" ? second : first);
    if (isCall(expr, "index", "pick", "spread")) {
      const members = depth++ < 4 ? membersOf(first) : [];
      depth--;
      return members;
    }
    if (name === "random") {
      const [low = Number.NaN, high = Number.NaN] = args.map(literalOf).map(Number);
      return high - low < MAX_CASES ? Array.from({ length: high - low + 1 }, (_, n) => literal(low + n)) : [ANY_NUMBER];
    }
    const apply = PURE_FUNCTIONS.get(name);
    if (!apply) return [expr];
    const isSelfReferent = assigned !== undefined && /^[-+*/%]$/.test(name) && variablesIn(expr).includes(assigned);
    const operands = args.map((arg) => {
      const [values, read] = [recurse(arg).filter((value) => !isCall(value, "null")), nameOf(arg)];
      return read && values.length === 0 && (read === assigned || !known.has(read)) ? [ZERO] : values;
    });
    const opaque = operands.flat().filter((value) => !typeOfValue(value));
    if (opaque.length > 0 || operands.some(({ length }) => length === 0)) return opaque;
    const areKnown = operands.flat().every(({ kind }) => kind === "literal");
    if (areKnown && !isSelfReferent && operands.reduce((cases, { length }) => cases * length, 1) <= MAX_CASES) {
      const rows = operands.reduce<TwineExpr[][]>(
        (all, values) => all.flatMap((row) => values.map((value) => [...row, value])),
        [[]],
      );
      return rows
        .map((row) => fold(call(name, ...row)))
        .map((value) => (value.kind === "literal" ? value : ANY_NUMBER));
    }
    if (CASE_FUNCTIONS.includes(name) && operands.flat().includes(ANY_ANSWER)) return operands.flat();
    const samples = operands.map((values) => (values.some((value) => typeOfValue(value) === "string") ? "a" : 1));
    return [typeof apply(...samples) === "string" ? ANY_TEXT : ANY_NUMBER];
  }

  const valuesOf = (expr: TwineExpr) => [...new Map(evaluate(expr).map((value) => [keyOf(value), value])).values()];
  untilStable([known], () => {
    for (const [name, value] of computed.values()) add(name, evaluate(value, name));
  });
  return {
    isAssigned: (name) => known.has(name),
    hasProperties: (name) => owners.has(name) || valuesOf(variable(name)).some((it) => isCall(it, "record", "list")),
    valuesOf,
    literalsOf(expr) {
      const values = valuesOf(expr).map(literalOf);
      return values.every((value) => value !== undefined) ? values : undefined;
    },
    stringsOf: (expr) =>
      valuesOf(expr)
        .map(literalOf)
        .filter((value) => typeof value === "string"),
    typeOf(expr) {
      const types = evaluate(expr).map(typeOfValue);
      return (["string", "number", "boolean"] as const).find((type) => types.includes(type));
    },
  };
}
