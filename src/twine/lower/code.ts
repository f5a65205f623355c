import type { EffectsDocument } from "../../adventure/schema.js";
import { argumentsOf, COMPARISONS, FALSE, literalOf, nameOf, type TwineExpr } from "../ast/expression.js";
import { type AstNode, readsIn, set, when } from "../ast/node.js";
import { not } from "../ast/simplify.js";
import { DEFINITIONS } from "../passes/fractions.js";
import { writesIn } from "./writes.js";

/** How the story's names are spelled in the adventure. */
export interface NameTable {
  variable(name: string): string;
  location(passage: string): string;
  /** The definitions that have been called so far. */
  definitions: Record<string, string>;
}

const PRECEDENCE = [["?"], ["or"], ["and"], ["not"], COMPARISONS, ["+", "-"], ["*", "/", "%"]];

export function writeExpression(expression: TwineExpr, names: NameTable, within = 0): string {
  if (expression.kind === "variable") return names.variable(expression.name);
  if (expression.kind === "literal") {
    return typeof expression.value === "string" ? quoted(expression.value) : String(expression.value);
  }
  const { name, args } = expression;
  if (name === "visited" || name === "visits") return `${name}('${names.location(String(literalOf(args[0])))}')`;
  for (const [head, body] of Object.entries(DEFINITIONS))
    if (head.startsWith(`${name}(`)) names.definitions[head] = body;
  const level = PRECEDENCE.findIndex((operators) => operators.includes(name));
  if (level < 0) return `${name}(${args.map((arg) => writeExpression(arg, names)).join(", ")})`;
  // The conditional operator groups to the right, comparisons not at all, and the rest to the left.
  const grouping = name === "?" ? 2 : COMPARISONS.includes(name) ? -1 : 0;
  const parts = args.map((arg, index) => writeExpression(arg, names, index === grouping ? level : level + 1));
  const [first, second, third] = parts;
  const whole =
    name === "?" ? `${first} ? ${second} : ${third}` : name === "not" ? `not ${first}` : parts.join(` ${name} `);
  return level < within ? `(${whole})` : whole;
}

/** The `if` of a way, unless it is always open. */
export function conditionOf(guard: TwineExpr, names: NameTable): { if?: string } {
  return literalOf(guard) === true ? {} : { if: writeExpression(guard, names) };
}

/** What an adventure's string can hold: it has no escapes, so it cannot have both kinds of quote. */
export function storableString(words: string): string {
  const line = words.replace(/\s/g, " ");
  return line.includes("'") ? line.replaceAll('"', "”") : line;
}

function quoted(words: string): string {
  return words.includes("'") ? `"${storableString(words)}"` : `'${storableString(words)}'`;
}

/** The assignments among these nodes, with the conditions they are under. */
export function effectsIn(nodes: AstNode[]): AstNode[] {
  const effects = nodes.flatMap((node) => {
    if (node.kind !== "if") return node.kind === "set" ? [node] : [];
    const [yes, no] = [effectsIn(node.yes), effectsIn(node.no)];
    return yes.length > 0 || no[0]?.kind === "if" ? when(node.test, yes, no) : when(not(node.test), no);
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
  const writes = new Map<string, number>();
  for (const name of writesIn(effects)) writes.set(name, (writes.get(name) ?? 0) + 1);
  const folded = effects.map((effect) => {
    const [only, ...others] = effect.kind === "if" ? [...effect.yes, ...effect.no] : [effect];
    if (only?.kind !== "set" || others.length > 0 || !pending.has(only.name) || literalOf(only.value) !== true)
      return effect;
    if (writes.get(only.name) !== 1) return effect;
    pending.delete(only.name);
    return effect.kind === "if" ? set(only.name, effect.test) : effect;
  });
  return [...[...pending].map((flag) => set(flag, FALSE)), ...folded];
}

export function writeEffects(effects: AstNode[], names: NameTable): EffectsDocument | undefined {
  const written = effects.flatMap((node): EffectsDocument[] => {
    if (node.kind === "set") return [assignment(node.name, node.value, names)];
    if (node.kind !== "if") return [];
    const [yes = [], no] = [node.yes, node.no].map((side) => writeEffects(side, names));
    const branch = { if: writeExpression(node.test, names), do: yes };
    if (typeof no !== "object" || Array.isArray(no)) return [{ ...branch, else: no }];
    return [{ first: [branch, ...(no.first ?? [{ if: no.if, do: no.do }]), ...(no.else ? [{ do: no.else }] : [])] }];
  });
  return written.length > 1 ? written : written[0];
}

function assignment(name: string, value: TwineExpr, names: NameTable): string {
  const [left, right] = argumentsOf(value, "+", "-") ?? [];
  const isStep = value.kind === "call" && right && nameOf(left) === name;
  return `${names.variable(name)} ${isStep ? value.name : ""}= ${writeExpression(isStep ? right : value, names)}`;
}
