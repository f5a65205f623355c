import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  type CallExpr,
  call,
  choose,
  literal,
  literalOf,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  ZERO,
} from "../ast/expression.js";
import { type AstNode, print, text, when } from "../ast/node.js";
import { and, not, or, simplify } from "../ast/simplify.js";

// Operations on lists whose possible items are all known. Each item has a condition for being in the list.

export interface ListItem {
  value: TwineExpr;
  present: TwineExpr;
  /** How many times it is in the list. */
  count: TwineExpr;
}

export function listItem(value: TwineExpr, present = TRUE, count = choose(present, literal(1), ZERO)): ListItem {
  return { value, present, count };
}

export function listOf(items: ListItem[]): CallExpr {
  const possible = items.filter(({ present }) => literalOf(present) !== false);
  const write = ({ value, present, count }: ListItem) =>
    literalOf(count) === 1 ? value : call("item", value, present, count);
  return call("list", ...possible.map(write));
}

/** Returns undefined unless `list` is a list literal, or one made by `listOf`. */
export function itemsOf(list: TwineExpr | undefined): ListItem[] | undefined {
  return argumentsOf(list, "list")?.map((arg) => {
    const [value = arg, present, count] = argumentsOf(arg, "item") ?? [];
    return listItem(value, present, count);
  });
}

/** The keys and values of a record literal. */
export function entriesOf(record: TwineExpr): [TwineExpr, TwineExpr][] | undefined {
  return argumentsOf(record, "record")?.flatMap((key, at, all) =>
    at % 2 === 0 ? [[key, all[at + 1] ?? UNDEFINED]] : [],
  );
}

const equals = (one: TwineExpr, other: TwineExpr) =>
  fold(one.kind === "literal" ? call("==", other, one) : call("==", one, other));

export function containsItem(items: ListItem[], wanted: TwineExpr): TwineExpr {
  return or(...items.map(({ value, present }) => and(equals(wanted, value), present)));
}

/** The number of items, or of those that equal `wanted`. */
export function countItems(items: ListItem[], wanted?: TwineExpr): TwineExpr {
  const counts = items.map(({ value, count }) => choose(wanted ? equals(wanted, value) : TRUE, count, ZERO));
  return simplify(counts.reduce((sum, count) => call("+", sum, count), ZERO));
}

/** Keeps each item only while `test` holds for it. */
export function filterItems(items: ListItem[], test: (item: ListItem, index: number) => TwineExpr): ListItem[] {
  return items.map((item, index) => {
    const kept = test(item, index);
    return listItem(item.value, and(item.present, kept), choose(kept, item.count, ZERO));
  });
}

export function distinctItems(items: ListItem[]): ListItem[] {
  const firsts = filterItems(items, ({ value }, index) => not(containsItem(items.slice(0, index), value)));
  return firsts.map(({ value, present }) => listItem(value, present));
}

export function printItems(items: ListItem[], separator: string): AstNode[] {
  const gap = [text(separator.replace(/<br[^>]*>/g, "\n"))];
  return items.flatMap(({ value, present }, index) => {
    const follows = or(...items.slice(0, index).map((item) => item.present));
    return when(present, [...when(follows, gap), print(value)]);
  });
}
