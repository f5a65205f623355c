import {
  argumentsOf,
  COMPARISONS,
  type LiteralValue,
  LOGICAL_OPERATORS,
  nameOf,
  type TwineExpr,
  variable,
  ZERO,
} from "../ast/expression.js";
import { allSubexpressions, descendants, nodesOf, writtenBy } from "../ast/node.js";
import { allNodes, type Program } from "./program.js";
import type { ValueAnalysis, VarType } from "./values.js";

export const DEFAULT_VALUES: Record<VarType, LiteralValue> = { boolean: false, number: 0, string: "" };

/** How a value is held in a variable of a type, if it can be. */
export function convertValue(value: LiteralValue, type: VarType): LiteralValue | undefined {
  if (type === "string") return String(value);
  const number = Number(value);
  if (type === "number") return Number.isNaN(number) ? undefined : number;
  return number === 0 || number === 1 ? number === 1 : undefined;
}

/** Twine's variables have no types. Each gets one from what is put in it or, failing that, from how it is read. */
export function inferTypes(program: Program, values: ValueAnalysis): Map<string, VarType> {
  const types = new Map<string, VarType>();
  const suggest = (subject: TwineExpr | undefined, type: VarType | undefined) => {
    if (subject?.kind === "variable" && type && !types.has(subject.name)) types.set(subject.name, type);
  };
  const nodes = descendants(allNodes(program));
  const parts = [
    ...allSubexpressions(allNodes(program)),
    ...nodes.flatMap((node) => writtenBy(node) ?? []).map(variable),
  ];
  for (const name of new Set(parts.map(nameOf))) if (name) suggest(variable(name), values.typeOf(variable(name)));
  for (const part of parts) {
    const [left, right = ZERO] = argumentsOf(part, ...COMPARISONS) ?? [];
    suggest(left, left && values.typeOf(argumentsOf(right, "loose")?.[0] ?? right));
  }
  for (const test of [...nodesOf(allNodes(program), "if").map(({ test }) => test), ...parts.flatMap(conditionsIn)])
    suggest(test, "boolean");
  for (const part of parts) suggest(part, "number");
  return types;
}

/** The operands that an operator uses as conditions. */
export function conditionsIn(expr: TwineExpr): TwineExpr[] {
  return argumentsOf(expr, ...LOGICAL_OPERATORS) ?? argumentsOf(expr, "?")?.slice(0, 1) ?? [];
}
