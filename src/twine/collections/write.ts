import { fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  call,
  FALSE,
  literal,
  literalOf,
  nameOf,
  replace,
  subexpressions,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  ZERO,
} from "../ast/expression.js";
import { type AstNode, ifChain, set, when } from "../ast/node.js";
import { simplify } from "../ast/simplify.js";
import { addTo } from "../passes/program.js";
import { isSetFlag } from "../passes/unset-reads.js";
import { containsItem, countItems, entriesOf, itemsOf, type ListItem } from "./lists.js";
import { readCollections } from "./read.js";
import {
  asCondition,
  asKey,
  bagOf,
  type CollectionContext,
  firstIndex,
  isCollection,
  lengthVariable,
} from "./shapes.js";

const MAX_PATH_LENGTH = 5;

/** Assigns a value, as `readCollections` returns it, to the plain variables that stand for `name`. */
export function writeCollection(name: string, value: TwineExpr, context: CollectionContext): AstNode[] {
  const { keys, lengths, bags } = context;
  const [test, yes, no] = argumentsOf(value, "?") ?? [];
  if (test && yes && no && isCollection(value)) {
    return when(test, writeCollection(name, yes, context), writeCollection(name, no, context));
  }
  const path = name.split(".");
  if (path.length > MAX_PATH_LENGTH) return [set(name, unknown("deeply nested data"))];
  for (const [at, key] of path.entries()) if (at > 0) addTo(keys, path.slice(0, at).join("."), asKey(key));
  const isCleared = value === UNDEFINED || literalOf(value) === 0;
  if (!isCollection(value) && !(isCleared && (keys.has(name) || bags.has(name)))) {
    const isMixed = (keys.has(name) || bags.has(name)) && context.values.typeOf(value);
    return nameOf(value) === name
      ? []
      : [set(name, isMixed ? unknown(`a collection and a plain value in ${name}`) : value)];
  }

  const exists = set(isSetFlag(name), isCleared ? FALSE : asCondition(value));
  const items = itemsOf(value);
  if (bags.has(name) || bagOf(value, context) || (value.kind === "call" && value.source === "set")) {
    return [...writeBag(name, items ?? [], context), exists];
  }
  const entries = items?.map((item, at) => [literal(at + firstIndex(context)), item.value]) ?? entriesOf(value) ?? [];
  if (entries.some(([key]) => key?.kind !== "literal")) return [set(name, unknown("a computed key"))];
  if (items) addTo(lengths, name, items.every(({ present }) => literalOf(present) === true) ? items.length : undefined);
  keys.set(name, keys.get(name) ?? new Set());
  // Of two entries with one key, the first counts.
  const valueAt = (key: string) => entries.find(([each]) => String(literalOf(each)) === key)?.[1] ?? UNDEFINED;
  const all = new Set([...entries.map(([key]) => literalOf(key)), ...(keys.get(name) ?? [])].map(String));
  const length = lengthVariable(name, context);
  return [
    ...[...all].flatMap((key) => writeCollection(`${name}.${key}`, valueAt(key), context)),
    ...(length ? [set(length, countItems(items ?? []))] : []),
    exists,
  ];
}

function writeBag(name: string, items: ListItem[], context: CollectionContext): AstNode[] {
  const bag = context.bags.get(name) ?? new Set();
  context.bags.set(name, bag);
  for (const { value } of items) {
    const possible = context.values.literalsOf(value);
    if (!possible) context.report(context.origin, `a computed item in ${name}`);
    for (const each of possible ?? []) bag.add(each);
  }
  return [...bag].flatMap((item) => {
    const value = simplify((context.counted.has(name) ? countItems : containsItem)(items, literal(item)));
    return nameOf(value) === `${name}/${item}` ? [] : [set(`${name}/${item}`, value)];
  });
}

/** An assignment with a computed key becomes one for each key that it may have. */
export function writeElement(target: TwineExpr, value: TwineExpr, context: CollectionContext): AstNode[] {
  if (target.kind === "variable") return writeCollection(target.name, value, context);
  const innermost = subexpressions(target).find((part) => nameOf(argumentsOf(part, "index")?.[0]));
  const [owner, source = ZERO] = argumentsOf(innermost, "index") ?? [];
  const [name = "", key] = [nameOf(owner), fold(readCollections(source, context))];
  // An array keeps the positions that it was given, and a record may gain keys.
  const possible = context.lengths.has(name) ? context.keys.get(name) : context.values.literalsOf(key);
  if (!possible || context.bags.has(name)) context.report(context.origin, `a computed key of ${name}`);
  const branches = [...(possible ?? [])].map((each) => {
    const resolved = replace(target, (part) => (part === innermost ? variable(`${name}.${each}`) : undefined));
    return { test: fold(call("==", key, literal(each))), body: writeElement(resolved, value, context) };
  });
  return ifChain(branches);
}
