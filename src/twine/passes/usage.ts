import { argumentsOf, asThreshold, type Expr, keyOf, nameOf, type Threshold, unknown } from "../ast/expression.js";
import { descendants, expressionOf } from "../ast/node.js";
import { addTo, allNodes, type Program } from "./program.js";

/** What the whole story does with its variables, in no particular order. */
export interface VariableUsage {
  isSet(name: string): boolean;
  hasProperties(name: string): boolean;
  /** Everything that may be put in the variable, also by way of other variables. */
  valuesOf(name: string): Expr[];
  stringsOf(name: string): string[];
  /** The comparisons of this with fixed numbers; nothing if it is also read in some other way. */
  thresholdsOf(subject: Expr): Threshold[] | undefined;
}

export function analyzeUsage(program: Program): VariableUsage {
  const assigned = new Map<string, Set<Expr>>();
  const owners = new Set<string>();
  const thresholds = new Map<string, Set<Threshold>>();
  const readFreely = new Set<string>();

  const read = (expression: Expr): void => {
    const threshold = asThreshold(expression);
    if (threshold) addTo(thresholds, keyOf(threshold.subject), threshold);
    else readFreely.add(keyOf(expression));
    const inner = threshold?.subject ?? expression;
    if (inner.kind === "call") inner.args.forEach(read);
  };
  for (const node of descendants(allNodes(program))) {
    const expression = expressionOf(node);
    if (expression) read(expression);
    if (node.kind === "each") addTo(assigned, node.name, unknown("an item of a list"));
    if (node.kind !== "set") continue;
    for (const value of alternatives(node.value)) addTo(assigned, node.name, value);
    for (const dot of node.name.matchAll(/\./g)) owners.add(node.name.slice(0, dot.index));
  }

  const known = new Map<string, Expr[]>();
  const valuesOf = (name: string): Expr[] => {
    if (!known.has(name)) known.set(name, gather(name));
    return known.get(name) ?? [];
  };
  const gather = (name: string): Expr[] => {
    const values = new Set(assigned.get(name));
    for (const value of values) for (const further of assigned.get(nameOf(value) ?? "") ?? []) values.add(further);
    return [...new Map([...values].map((value) => [keyOf(value), value])).values()];
  };
  return {
    isSet: (name) => assigned.has(name),
    hasProperties: (name) => owners.has(name) || valuesOf(name).some((value) => owners.has(nameOf(value) ?? "")),
    valuesOf,
    stringsOf: (name) => [
      ...new Set(
        valuesOf(name).flatMap((each) => (each.kind === "literal" && typeof each.value === "string" ? each.value : [])),
      ),
    ],
    thresholdsOf: (subject) =>
      readFreely.has(keyOf(subject)) ? undefined : [...(thresholds.get(keyOf(subject)) ?? [])],
  };
}

function alternatives(value: Expr): Expr[] {
  return (argumentsOf(value, "either") ?? argumentsOf(value, "?")?.slice(1))?.flatMap(alternatives) ?? [value];
}
