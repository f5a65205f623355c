import type { EffectsDocument } from "../../adventure/schema.js";
import { COMPARISONS } from "../ast/evaluate.js";
import { type Expr, FALSE } from "../ast/expression.js";
import { type AstNode, set, when } from "../ast/node.js";
import { readsIn, writesIn } from "../ast/query.js";
import { not } from "../ast/simplify.js";
import type { NameTable } from "./names.js";

const PRECEDENCE = [["?"], ["or"], ["and"], ["not"], COMPARISONS, ["+", "-"], ["*", "/", "%"]];
/** The definitions that converted expressions may call. */
const DEFINITIONS: Record<string, object> = {
  abs: { "abs(n)": "max(n, 0 - n)" },
  floor_div: { "floor_div(a, b)": "a / b - (a % b != 0 and (a < 0) != (b < 0) ? 1 : 0)" },
};

export function writeExpression({ op, args, name, value }: Expr, names: NameTable, within = 0): string {
  if (name) return names.variable(name);
  if (typeof value === "string")
    return value.includes("'") ? `"${storableString(value)}"` : `'${storableString(value)}'`;
  if (value !== undefined) return `${value}`;
  if (op === "visited" || op === "visits") return `${op}('${names.location(`${args[0]?.value}`)}')`;
  Object.assign(names.definitions, DEFINITIONS[op]);
  const level = PRECEDENCE.findIndex((operators) => operators.includes(op));
  if (level < 0) return `${op}(${args.map((arg) => writeExpression(arg, names)).join(", ")})`;
  // The conditional operator groups to the right, comparisons not at all, and the rest to the left.
  const grouping = op === "?" ? 2 : COMPARISONS.includes(op) ? -1 : 0;
  const parts = args.map((arg, index) => writeExpression(arg, names, index === grouping ? level : level + 1));
  const [first, second, third] = parts;
  const whole = op === "?" ? `${first} ? ${second} : ${third}` : op === "not" ? `not ${first}` : parts.join(` ${op} `);
  return level < within ? `(${whole})` : whole;
}

/** What an adventure's string can hold: it has no escapes, so it cannot have both kinds of quote. */
export const storableString = (words: string) =>
  words.replace(/\s/g, " ").replaceAll('"', words.includes("'") ? "”" : '"');

/** The assignments among these nodes, with the conditions they are under. */
export function effectsIn(nodes: AstNode[]): AstNode[] {
  const effects = nodes.flatMap((node) => {
    if (node.kind !== "if") return node.kind === "set" ? [node] : [];
    const [yes, no] = [effectsIn(node.yes), effectsIn(node.no)];
    return yes.length > 0 || no[0]?.kind === "if" ? when(node.expr, yes, no) : when(not(node.expr), no);
  });
  // An assignment that is overwritten before anything reads it says nothing.
  const overwritten = new Set<string>();
  const needed = effects.toReversed().filter((effect) => {
    if (effect.kind === "set" && overwritten.has(effect.name)) return false;
    if (effect.kind === "set") overwritten.add(effect.name);
    for (const name of readsIn([effect])) overwritten.delete(name);
    return true;
  });
  return needed.reverse();
}

/** Clears the flags first, unless all that happens to one can be said in a single assignment. */
export function withClearedFlags(effects: AstNode[], flags: Set<string>): AstNode[] {
  const pending = new Set(flags);
  const writes = writesIn(effects).filter((name) => flags.has(name));
  const folded = effects.map((effect) => {
    const [only, ...others] = effect.kind === "if" ? [...effect.yes, ...effect.no] : [effect];
    if (only?.kind !== "set" || others.length > 0 || only.expr.value !== true) return effect;
    const isSoleWrite = writes.indexOf(only.name) === writes.lastIndexOf(only.name) && pending.delete(only.name);
    return isSoleWrite && effect.kind === "if" ? set(only.name, effect.expr) : effect;
  });
  return [...[...pending].map((flag) => set(flag, FALSE)), ...folded];
}

export function writeEffects(effects: AstNode[], names: NameTable): EffectsDocument | undefined {
  const written = effects.flatMap((node): EffectsDocument[] => {
    if (node.kind === "set") {
      const { name, expr } = node;
      const step = expr.is("+", "-") && expr.first.name === name ? expr.op : "";
      return [`${names.variable(name)} ${step}= ${writeExpression(step ? expr.second : expr, names)}`];
    }
    if (node.kind !== "if") return [];
    const [yes = [], no] = [node.yes, node.no].map((side) => writeEffects(side, names));
    const branch = { if: writeExpression(node.expr, names), do: yes };
    if (typeof no !== "object" || Array.isArray(no)) return [{ ...branch, else: no }];
    return [{ first: [branch, ...(no.first ?? [{ if: no.if, do: no.do }]), ...(no.else ? [{ do: no.else }] : [])] }];
  });
  return written.length > 1 ? written : written[0];
}
