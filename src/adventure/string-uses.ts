import type { SourcePath } from "./locate.js";
import type { Variable } from "./model.js";
import { quote } from "./printable.js";
import type { Scope } from "./scope.js";
import { didYouMean } from "./suggest.js";
import { alternativesOf, type Expr } from "./tree.js";

/** An assignment or a comparison of two strings. */
export interface StringUse {
  kind: "assign" | "compare";
  left: Expr;
  right: Expr;
  where: SourcePath;
}

/** Variables that are assigned or compared with each other, and perhaps `here()`. */
interface Group {
  members: (Variable | "here")[];
  /** The strings that any of them starts with or is assigned. */
  values: Set<number>;
}

/** Finds the variables that hold location ids, and notes each comparison with a string that nothing ever sets. */
export function analyseStringUses(scope: Scope): void {
  const groups = new Map<Variable | "here", Group>();
  const groupOf = (expr: Expr) => {
    if (expr.kind !== "variable" && expr.kind !== "here") return undefined;
    const [member, values] =
      expr.kind === "here" ? (["here", expr.ids] as const) : [expr.variable, [expr.variable.start]];
    if (!groups.has(member)) groups.set(member, { members: [member], values: new Set(values) });
    return groups.get(member);
  };
  const merge = (one: Group, other: Group) => {
    const [small, large] =
      one.values.size + one.members.length < other.values.size + other.members.length ? [one, other] : [other, one];
    for (const value of small.values) large.values.add(value);
    for (const member of small.members) {
      large.members.push(member);
      groups.set(member, large);
    }
  };

  const pairs = scope.stringUses.flatMap(({ left, right, ...use }) =>
    alternativesOf(left).flatMap((one) => alternativesOf(right).map((other) => ({ ...use, one, other }))),
  );
  for (const { kind, one, other } of pairs) {
    const [a, b] = [groupOf(one), groupOf(other)];
    if (a && b && a !== b) merge(a, b);
    if (kind === "assign" && other.kind === "constant") a?.values.add(Number(other.value));
  }
  for (const member of groups.get("here")?.members ?? []) if (member !== "here") member.holdsLocation = true;

  const text = (value: number | bigint) => scope.strings.all[Number(value)]!;
  let notes = 0;
  for (const { kind, one, other, where } of pairs) {
    const [subject, compared] = one.kind === "constant" ? [other, one] : [one, other];
    const values = groupOf(subject)?.values;
    if (kind !== "compare" || compared.kind !== "constant" || !values || values.has(Number(compared.value))) continue;
    if (++notes > MAX_NOTES) return;
    const value = text(compared.value);
    const problem =
      subject.kind === "variable"
        ? `Nothing ever sets ${quote(subject.variable.id)} to ${quote(value)}.`
        : `No location has the id ${quote(value)}.`;
    const message = problem + didYouMean(value, [...values].map(text));
    scope.warnings.push({ severity: "note", code: "unknown-value", message, where });
  }
}

/** Each note searches all the values for a suggestion. */
const MAX_NOTES = 100;
