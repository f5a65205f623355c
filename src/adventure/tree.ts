import type { Variable } from "./model.js";

// Expressions and effects after checking: names are resolved, types are known, and definitions are written out. Whatever
// runs or analyses an adventure derives what it needs from these trees. Equal strings share one tree.

export type Type = "number" | "boolean" | "string";
export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "min" | "max";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** Every value is a whole number: a boolean is 0 or 1, and a string is an index into the adventure's `strings`. */
export type Expr = { type: Type } & (
  | /** A `bigint` only if it is too large for a `number`. */ { kind: "constant"; value: number | bigint }
  | { kind: "variable"; variable: Variable }
  | { kind: "not"; operand: Expr }
  | { kind: "and" | "or"; operands: readonly Expr[] }
  /** The operators stand between the operands, and apply from left to right. */
  | { kind: "arithmetic"; operators: readonly Arithmetic[]; operands: readonly Expr[] }
  | { kind: "compare"; operator: Comparison; left: Expr; right: Expr }
  | { kind: "conditional"; condition: Expr; yes: Expr; no: Expr }
  | { kind: "random"; low: Expr; high: Expr }
  /** A typed variable equals `text`, ignoring case and accents. `matches` tests a value of the variable. */
  | { kind: "answerIs"; variable: Variable; text: string; matches: (value: number) => boolean }
  /** `has` and `with` are "held". The slot is the item's or the character's. */
  | { kind: "held" | "near"; slot: number }
  | { kind: "visited" | "visits"; slot: number }
  /** `at` and `in`. */
  | { kind: "at"; locations: ReadonlySet<number> }
  /** `ids` has the string for each location. */
  | { kind: "here"; ids: readonly number[] }
  | { kind: "acting"; party: number }
  /** The characters who have the skill, the best first. */
  | { kind: "skill"; name: string; characters: readonly { slot: number; value: number }[] }
  | { kind: "size"; characters: readonly { slot: number }[] }
  | { kind: "gathered"; parties: number }
);

export type ExprOf<Kind extends Expr["kind"]> = Expr & { kind: Kind };

export type Effect =
  /** The result is clamped to the variable's range. */
  | { kind: "assign"; variable: Variable; operator: "=" | "+=" | "-="; value: Expr }
  /** `join` is "gain" and `leave` is "lose". The slot is the item's or the character's. */
  | { kind: "gain" | "lose" | "drop"; slot: number }
  | { kind: "regroup" }
  /** Runs the first branch that holds. `if` with `else` is a list of two. */
  | { kind: "first"; branches: readonly EffectBranch[] };

export interface EffectBranch {
  condition: Expr | undefined;
  effects: readonly Effect[];
}

export function constant(type: Type, value: number | bigint): Expr {
  return { kind: "constant", type, value };
}

export function variableExpr(variable: Variable): Expr {
  return { kind: "variable", type: variable.type, variable };
}

export function arithmetic(operands: readonly Expr[], operators: readonly Arithmetic[]): Expr {
  return { kind: "arithmetic", type: "number", operands, operators };
}

/** The whole value that an assignment stores, before it is clamped: `x + e` for `x += e`. */
export function assignedValue({ variable, operator, value }: Effect & { kind: "assign" }): Expr {
  return operator === "=" ? value : arithmetic([variableExpr(variable), value], [operator === "+=" ? "+" : "-"]);
}

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "not":
      return [expr.operand];
    case "and":
    case "or":
    case "arithmetic":
      return expr.operands;
    case "compare":
      return [expr.left, expr.right];
    case "conditional":
      return [expr.condition, expr.yes, expr.no];
    case "random":
      return [expr.low, expr.high];
    default:
      return [];
  }
}

/** The expression and all its parts. */
export function nodesOf(expr: Expr, nodes: Expr[] = []): Expr[] {
  nodes.push(expr);
  for (const child of childrenOf(expr)) nodesOf(child, nodes);
  return nodes;
}

/** If the expression only asks whether a typed variable is one of some strings: the variable, and the strings. */
export function answerListOf(expr: Expr): { variable: Variable; texts: string[] } | undefined {
  const operands = expr.kind === "or" ? expr.operands : [expr];
  const [first] = operands;
  if (first?.kind !== "answerIs") return undefined;
  const texts = operands.flatMap((it) => (it.kind === "answerIs" && it.variable === first.variable ? it.text : []));
  return texts.length === operands.length ? { variable: first.variable, texts } : undefined;
}

/** The effects, and those in all their branches. */
export function flattenEffects(effects: readonly Effect[], all: Effect[] = []): Effect[] {
  for (const effect of effects) {
    all.push(effect);
    if (effect.kind === "first") for (const branch of effect.branches) flattenEffects(branch.effects, all);
  }
  return all;
}

/** The slots that an expression reads, apart from the turn and the parties' locations. */
export function slotsRead(expr: Expr): number[] {
  const slots = new Set<number>();
  for (const node of new Set(nodesOf(expr))) {
    if ("slot" in node) slots.add(node.slot);
    if ("variable" in node) slots.add(node.variable.slot);
    if ("characters" in node) for (const { slot } of node.characters) slots.add(slot);
  }
  return [...slots];
}

/** The expressions whose value this one can give: itself, or the ends of its `? :`. */
export function alternativesOf(expr: Expr): Expr[] {
  return expr.kind === "conditional" ? [...alternativesOf(expr.yes), ...alternativesOf(expr.no)] : [expr];
}

/** Whether its value may be something that the player typed. */
export function givesAnswer(expr: Expr): boolean {
  return expr.type === "string" && alternativesOf(expr).some((it) => it.kind === "variable" && it.variable.typed);
}
