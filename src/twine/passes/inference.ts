import {
  argumentsOf,
  COMPARISONS,
  type Expr,
  type LiteralValue,
  LOGICAL_OPERATORS,
  literalOf,
  nameOf,
} from "../ast/expression.js";
import { allSubexpressions, descendants } from "../ast/node.js";
import { allNodes, type Program } from "./program.js";

export type VarType = "boolean" | "number" | "string";
export type VarTypes = Map<string, VarType>;

/** A variable that holds values of two types gets the later of them: true can be 1, and 1 can be "1". */
const WIDENING: (VarType | undefined)[] = [undefined, "boolean", "number", "string"];
export const NUMERIC = ["-", "*", "/", "%", "min", "max", "floor", "round", "abs"];

function typeOfValue(value: LiteralValue): VarType {
  return typeof value === "string" ? "string" : typeof value === "number" ? "number" : "boolean";
}

export function typeOf(expression: Expr, types: VarTypes): VarType | undefined {
  if (expression.kind === "literal") return typeOfValue(expression.value);
  if (expression.kind === "variable") return types.get(expression.name);
  const { name, args } = expression;
  if (name === "+") return args.some((arg) => typeOf(arg, types) === "string") ? "string" : "number";
  if (name === "string") return "string";
  if (NUMERIC.includes(name)) return "number";
  return [...COMPARISONS, ...LOGICAL_OPERATORS, "visited"].includes(name) ? "boolean" : undefined;
}

/** Twine's variables have no types. Each gets one from what is put in it or, failing that, from how it is read. */
export function inferTypes(program: Program): VarTypes {
  const types: VarTypes = new Map();
  const nodes = descendants(allNodes(program));
  const sets = nodes.filter((node) => node.kind === "set");
  const parts = allSubexpressions(allNodes(program));
  const widen = (name: string | undefined, type: VarType | undefined): boolean => {
    if (!name || !type || WIDENING.indexOf(type) <= WIDENING.indexOf(types.get(name))) return false;
    types.set(name, type);
    return true;
  };
  const suggest = (subject: Expr | undefined, type: VarType | undefined) => {
    if (!types.has(nameOf(subject) ?? "")) widen(nameOf(subject), type);
  };
  // Zero says nothing: it is also how a story writes "not yet" and "none".
  const evidence = (value: Expr | undefined) => (value && literalOf(value) !== 0 ? typeOf(value, types) : undefined);
  const propagate = () => {
    while (sets.filter(({ name, value }) => widen(name, evidence(value))).length > 0);
  };

  for (const node of nodes) if (node.kind === "draw") widen(node.name, "number");
  for (const node of nodes) if (node.kind === "link") widen(node.flag, "boolean");
  for (const part of parts) {
    for (const operand of argumentsOf(part, "+", "<", "<=", ">", ">=", ...NUMERIC) ?? [])
      widen(nameOf(operand), "number");
  }
  propagate();
  for (const part of parts) {
    const [left, right] = argumentsOf(part, "==", "!=") ?? [];
    suggest(left, evidence(right));
    suggest(right, evidence(left));
  }
  for (const node of nodes) if (node.kind === "print") suggest(node.value, "number");
  for (const node of nodes) if (node.kind === "if") suggest(node.test, "boolean");
  for (const part of parts) for (const test of argumentsOf(part, ...LOGICAL_OPERATORS) ?? []) suggest(test, "boolean");
  for (const part of parts) suggest(part, "number");
  propagate();
  for (const { name } of sets) if (!types.has(name)) types.set(name, "number");
  return types;
}
