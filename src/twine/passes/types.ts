import { COMPARISONS, LOGICAL_OPERATORS } from "../ast/evaluate.js";
import { type Expr, type LiteralValue, variable } from "../ast/expression.js";
import type { Program } from "../ast/program.js";
import { descendants, nodesOf, partsIn, readsIn, writtenBy } from "../ast/query.js";
import type { ValueAnalysis, VarType } from "./values.js";

export const DEFAULT_VALUES: Record<VarType, LiteralValue> = { boolean: false, number: 0, string: "" };

/** How a value is held in a variable of a type, if it can be. */
export function convertValue(value: LiteralValue, type: VarType): LiteralValue | undefined {
  if (type === "string") return String(value);
  const number = Number(value);
  if (type === "number") return Number.isNaN(number) ? undefined : number;
  return number === 0 || number === 1 ? number === 1 : undefined;
}

/** The operands that an operator uses as conditions. */
export const conditionsIn = (expr: Expr) =>
  expr.is(...LOGICAL_OPERATORS) ? expr.args : expr.is("?") ? [expr.first] : [];

/** Twine's variables have no types. Each gets one from what is put in it or, failing that, from how it is read. */
export function inferTypes({ nodes }: Program, values: ValueAnalysis): Map<string, VarType> {
  const types = new Map<string, VarType>();
  const suggest = (name: string, type: VarType | undefined) =>
    name && type && !types.has(name) && types.set(name, type);
  const parts = partsIn(nodes);
  const names = new Set([...readsIn(nodes), ...descendants(nodes).map(writtenBy)]);
  const tests = [...nodesOf(nodes, "if").map(({ expr }) => expr), ...parts.flatMap(conditionsIn)];
  for (const name of names) suggest(name, values.typeOf(variable(name)));
  for (const { first, second } of parts.filter((it) => it.is(...COMPARISONS)))
    suggest(first.name, values.typeOf(second));
  for (const { name } of tests) suggest(name, "boolean");
  for (const name of names) suggest(name, "number");
  return types;
}
