import { compute } from "../ast/evaluate.js";
import { type Case, call, choose, type Expr, ONE, TRUE, UNDEFINED, ZERO } from "../ast/expression.js";
import { and, not, or, simplify } from "../ast/simplify.js";

// Operations on lists whose possible items are all known.

/** An item has a condition for being in the list, and a count of how many times it is there. */
export type Item = { value: Expr; present: Expr; count: Expr };

export function item(value: Expr, present = TRUE, count = choose(present, ONE, ZERO)): Item {
  return { value, present, count };
}

const readItem = (arg: Expr) => (arg.is("item") ? item(arg.first, arg.second, arg.third) : item(arg));
const writeItem = ({ value, present, count }: Item) =>
  count.value === 1 ? value : call("item", value, present, count);
export const listOf = (items: Item[]) =>
  call("list", ...items.filter((it) => it.present.value !== false).map(writeItem));
/** Returns undefined unless `list` is a list literal, or one made by `listOf`. */
export const itemsOf = (list: Expr) => (list.is("list") ? list.args.map(readItem) : undefined);

/** The keys and values of a record literal. */
export function entriesOf({ op, args }: Expr): Case[] | undefined {
  if (op !== "record") return undefined;
  return args.flatMap((key, at) => (at % 2 === 0 ? [[key, args[at + 1] ?? UNDEFINED]] : []));
}

const equals = (one: Expr, other: Expr) => (one.is("literal") ? compute("==", other, one) : compute("==", one, other));
export const anyItem = (items: Item[]) => or(...items.map(({ present }) => present));
export const hasItem = (items: Item[], wanted: Expr) =>
  or(...items.map((it) => and(equals(wanted, it.value), it.present)));

/** The number of items, or of those that equal `wanted`. */
export function countItems(items: Item[], wanted?: Expr): Expr {
  const counts = items.map(({ value, count }) => choose(wanted ? equals(wanted, value) : TRUE, count, ZERO));
  return simplify(counts.reduce((sum, count) => call("+", sum, count), ZERO));
}

/** The items, each only while it is not among `others`. */
export function without(items: Item[], others: Item[]): Item[] {
  return items.map(({ value, present, count }) => {
    const kept = not(hasItem(others, value));
    return item(value, and(present, kept), choose(kept, count, ZERO));
  });
}

export function distinct(items: Item[]): Item[] {
  return items.map(({ value, present }, at) => item(value, and(present, not(hasItem(items.slice(0, at), value)))));
}
