import { compute, fold } from "../ast/evaluate.js";
import { type Case, type Expr, FALSE, literal, UNDEFINED, unknown, variable } from "../ast/expression.js";
import { type AstNode, ifChain, set, when } from "../ast/node.js";
import { simplify } from "../ast/simplify.js";
import { isSetFlag } from "../passes/unset-reads.js";
import { addTo } from "../sets.js";
import { countItems, entriesOf, hasItem, type Item, itemsOf } from "./lists.js";
import { readCollections } from "./read.js";
import { asCondition, asKey, bagOf, isCollection, lengthVariable, type Shapes } from "./shapes.js";

const MAX_PATH_LENGTH = 5;

/** Assigns a value, as `readCollections` returns it, to the plain variables that stand for `name`. */
export function writeCollection(name: string, value: Expr, shapes: Shapes): AstNode[] {
  const { keys, lengths, bags } = shapes;
  const side = (each: Expr) => writeCollection(name, each, shapes);
  if (value.is("?") && isCollection(value)) return when(value.first, side(value.second), side(value.third));
  const path = name.split(".");
  if (path.length > MAX_PATH_LENGTH) return [set(name, unknown("deeply nested data"))];
  for (const [at, key] of path.entries()) if (at > 0) addTo(keys, path.slice(0, at).join("."), asKey(key));
  const holdsCollections = keys.has(name) || bags.has(name);
  const isCleared = holdsCollections && (value === UNDEFINED || value.value === 0);
  const isPlain = !isCollection(value) && !isCleared;
  if (isPlain && value.name === name) return [];
  const isMixed = isPlain && holdsCollections && shapes.values.typeOf(value);
  if (isPlain) return [set(name, isMixed ? unknown(`a collection and a plain value in ${name}`) : value)];

  const exists = set(isSetFlag(name), isCleared ? FALSE : asCondition(value));
  const items = itemsOf(value);
  if (bags.has(name) || bagOf(value, shapes) || value.source === "set")
    return [...writeBag(name, items ?? [], shapes), exists];
  const entries = items?.map((it, at): Case => [literal(at + shapes.firstIndex), it.value]) ?? entriesOf(value) ?? [];
  if (entries.some(([key]) => !key.is("literal"))) return [set(name, unknown("a computed key"))];
  if (items) addTo(lengths, name, items.every(({ present }) => present.value === true) ? items.length : undefined);
  keys.set(name, keys.get(name) ?? new Set());
  // Of two entries with one key, the first counts.
  const valueAt = (key: string) => entries.find(([each]) => `${each.value}` === key)?.[1] ?? UNDEFINED;
  const all = new Set([...entries.map(([key]) => key.value), ...(keys.get(name) ?? [])].map(String));
  const members = [...all].flatMap((key) => writeCollection(`${name}.${key}`, valueAt(key), shapes));
  const length = lengthVariable(name, shapes);
  return [...members, ...(length ? [set(length.name, countItems(items ?? []))] : []), exists];
}

function writeBag(name: string, items: Item[], { bags, counted, values, context }: Shapes): AstNode[] {
  const possible = items.map(({ value }) => values.literalsOf(value));
  if (possible.includes(undefined)) context.report(`a computed item in ${name}`);
  const bag = new Set([...(bags.get(name) ?? []), ...possible.flatMap((each) => each ?? [])]);
  bags.set(name, bag);
  return [...bag].flatMap((each) => {
    const value = simplify((counted.has(name) ? countItems : hasItem)(items, literal(each)));
    return value.name === `${name}/${each}` ? [] : [set(`${name}/${each}`, value)];
  });
}

/** An assignment with a computed key becomes one for each key that it may have. */
export function writeElement(target: Expr, value: Expr, shapes: Shapes): AstNode[] {
  const innermost = target.parts().find((part) => part.is("index") && part.first.name);
  if (!innermost) return writeCollection(target.name, value, shapes);
  const { name } = innermost.first;
  const key = fold(readCollections(innermost.second, shapes));
  // An array keeps the positions that it was given, and a record may gain keys.
  const possible = shapes.lengths.has(name) ? shapes.keys.get(name) : shapes.values.literalsOf(key);
  if (!possible || shapes.bags.has(name)) shapes.context.report(`a computed key of ${name}`);
  const branches = [...(possible ?? [])].map((each) => {
    const resolved = target.replace((part) => (part === innermost ? variable(`${name}.${each}`) : undefined));
    return { test: compute("==", key, literal(each)), body: writeElement(resolved, value, shapes) };
  });
  return ifChain(branches);
}
