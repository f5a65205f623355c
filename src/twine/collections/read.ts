import { asNoneOrSome, fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  type CallExpr,
  COMPARISONS,
  call,
  firstCase,
  isCall,
  type LiteralValue,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  mapCases,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  ZERO,
} from "../ast/expression.js";
import { and, not, or, simplify } from "../ast/simplify.js";
import { MAX_ITEMS, property } from "../parse/operators.js";
import { containsItem, countItems, distinctItems, entriesOf, filterItems, itemsOf, listItem, listOf } from "./lists.js";
import {
  asCondition,
  asKey,
  bagOf,
  type CollectionContext,
  firstIndex,
  holderOf,
  isCollection,
  lengthVariable,
} from "./shapes.js";

/** Rewrites an expression in terms of plain variables. A collection comes out as a list or record literal. */
export function readCollections(expr: TwineExpr, context: CollectionContext): TwineExpr {
  if (expr.kind === "variable") return readVariable(expr.name, context);
  if (expr.kind === "literal" || expr === UNDEFINED) return expr;
  const emptiness = asEmptinessTest(expr, context);
  if (emptiness) return emptiness;
  const args = expr.args.map((arg) => readCollections(arg, context));
  const [first = ZERO, second = ZERO] = args;
  const spread = () =>
    args.flatMap((arg) => itemsOf(argumentsOf(arg, "spread")?.[0]) ?? itemsOf(call("list", arg)) ?? []);
  switch (expr.name) {
    case "list":
      if (args.length > MAX_ITEMS) return unknown(`a list of over ${MAX_ITEMS} items`);
      if (args.some((arg) => argumentsOf(arg, "spread")?.some((list) => !itemsOf(list))))
        return unknown("a computed list");
      return (args.length === 1 && argumentsOf(first, "spread")?.find(isCollection)) || listOf(spread());
    case "set":
      return { ...listOf(distinctItems(spread().flatMap((item) => itemsOf(item.value) ?? item))), source: "set" };
    case "min":
    case "max":
      return { ...expr, args: listOf(spread()).args };
    case "range":
      return range(args, context);
    case "copy":
      return first;
    case "index":
    case "pick":
      return mapCases(first, (owner) => member(owner, second, expr.name === "pick", context));
    case "?":
      return { ...expr, args: args.with(0, asCondition(first)) };
  }
  if (LOGICAL_OPERATORS.includes(expr.name)) return { ...expr, args: args.map(asCondition) };
  if (!isCollection(first)) return { ...expr, args };
  return mapCases(first, (owner) => operate(expr, owner, second, context) ?? { ...expr, args });
}

function readVariable(name: string, context: CollectionContext): TwineExpr {
  const { bags, keys, lengths, values } = context;
  const [bag, members] = [bags.get(name), [...(keys.get(name) ?? [])]];
  const read = (key: LiteralValue) => readVariable(`${name}.${key}`, context);
  if (bag) {
    const items = [...bag].map((item) => {
      const held = variable(`${name}/${item}`);
      return context.counted.has(name)
        ? listItem(literal(item), call(">", held, ZERO), held)
        : listItem(literal(item), held);
    });
    return { ...listOf(items), holder: name };
  }
  if (lengths.has(name)) {
    const length = lengthVariable(name, context);
    const present = (at: number) => (length ? call(">", variable(length), literal(at)) : TRUE);
    return { ...listOf(members.map((_, at) => listItem(read(at + firstIndex(context)), present(at)))), holder: name };
  }
  if (keys.has(name))
    return { ...call("record", ...members.flatMap((key) => [literal(key), read(key)])), holder: name };
  const [, owner = "", key = ""] = /^(.*)\.(.*)$/.exec(name) ?? [];
  if (bags.has(owner)) return readCollections(property(call("copy", variable(owner)), literal(asKey(key))), context);
  const isOfPlainValue = owner && !keys.has(owner) && values.typeOf(variable(owner));
  return isOfPlainValue ? unknown(`an element of ${owner}`) : variable(name);
}

/** Whether a list is empty can be told without counting its items. */
function asEmptinessTest(expr: CallExpr, context: CollectionContext): TwineExpr | undefined {
  const [size, bound] = argumentsOf(expr, ...COMPARISONS) ?? [];
  const [list] = argumentsOf(size, "length") ?? [];
  const limit = Number(literalOf(argumentsOf(bound, "loose")?.[0] ?? bound));
  const items = list && limit < 2 && itemsOf(readCollections(list, context));
  return items ? asNoneOrSome(expr.name, limit, or(...items.map(({ present }) => present))) : undefined;
}

/** An operator whose first operand is a list or a record. */
function operate({ name }: CallExpr, owner: TwineExpr, other: TwineExpr, context: CollectionContext) {
  const [items, others, bag] = [itemsOf(owner), itemsOf(other), bagOf(owner, context)];
  if (name === "defined") return asCondition(owner);
  // In Harlowe a variable is 0 until it is set.
  if (/^[=!]=$/.test(name) && literalOf(other) === 0) return (name === "==" ? not : simplify)(asCondition(owner));
  if (!items) {
    const added = name === "+" && argumentsOf(other, "record");
    if (added) return call("record", ...added, ...(argumentsOf(owner, "record") ?? []));
    if (name === "length") return member(owner, literal("length"), false, context);
    return name === "contains" ? call("defined", asCondition(member(owner, other, false, context))) : undefined;
  }
  if (bag && (name === "length" || name === "count")) context.counted.add(bag);
  const length = !bag && lengthVariable(holderOf(owner) ?? "", context);
  if (name === "length") return length ? variable(length) : countItems(items);
  if (name === "count") return countItems(items, other);
  if (name === "contains") return containsItem(items, other);
  if (!others || (name !== "+" && name !== "-")) return undefined;
  if (name === "-") return listOf(filterItems(items, ({ value }) => not(containsItem(others, value))));
  const isSet = other.kind === "call" && other.source === "set";
  return listOf([...items, ...filterItems(others, ({ value }) => (isSet ? not(containsItem(items, value)) : TRUE))]);
}

/** With `isRandom`, the key is a draw within the list's length, so the order of the items does not matter. */
function member(owner: TwineExpr, key: TwineExpr, isRandom: boolean, context: CollectionContext): TwineExpr {
  const [items, bag] = [itemsOf(owner), bagOf(owner, context)];
  if (bag) context.counted.add(bag);
  if (bag && !isRandom) context.report(context.origin, `the order of the items in ${bag}`);
  const keys = context.values.literalsOf(key);
  const byPosition = items?.map(({ value, present }, at): [TwineExpr, TwineExpr] => {
    const end = bag ? countItems(items.slice(0, at + 1)) : literal(at + 1);
    const position = simplify(call("-", end, literal(1 - firstIndex(context))));
    return [and(fold(call(bag ? "<=" : "==", key, position)), present), value];
  });
  const cases =
    byPosition ??
    entriesOf(owner)
      ?.filter(([each]) => !keys?.length || keys.map(String).includes(String(literalOf(each))))
      .map(([each, value]): [TwineExpr, TwineExpr] => [fold(call("==", key, each)), value]);
  if (cases) return firstCase(cases, isRandom ? undefined : UNDEFINED);
  return owner === UNDEFINED || isCall(owner, "unknown") ? owner : unknown("an element of a string or a computed list");
}

/** The numbers from a fixed start to an end that has few possible values. */
function range([from = ZERO, to = ZERO, step]: TwineExpr[], { values }: CollectionContext): TwineExpr {
  const [starts = [], ends = []] = [from, to].map((bound) => values.literalsOf(bound)?.map(Number));
  const [[start = Number.NaN, otherStart], stride] = [starts, Number(literalOf(step) ?? 1)];
  const count = Math.max(...ends.map((end) => Math.floor((end - start) / stride) + 1));
  if (otherStart !== undefined || !Number.isFinite(count) || count > MAX_ITEMS)
    return unknown("a range with no fixed bounds");
  const numbers = Array.from({ length: count }, (_, at) => literal(start + at * stride));
  return listOf(numbers.map((value) => listItem(value, fold(call(stride > 0 ? ">=" : "<=", to, value)))));
}
