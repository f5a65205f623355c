import { asNoneOrSome, COMPARISONS, compute, LOGICAL_OPERATORS } from "../ast/evaluate.js";
import { call, type Expr, firstCase, literal, UNDEFINED, unknown, variable, ZERO } from "../ast/expression.js";
import { and, not, simplify } from "../ast/simplify.js";
import { MAX_ITEMS, property } from "../parse/operators.js";
import { anyItem, countItems, distinct, entriesOf, hasItem, item, itemsOf, listOf, without } from "./lists.js";
import { asCondition, asKey, bagOf, isCollection, lengthVariable, type Shapes } from "./shapes.js";

/** Rewrites an expression in terms of plain variables. A collection comes out as a list or record literal. */
export function readCollections(source: Expr, shapes: Shapes): Expr {
  if (source.name) return readVariable(source.name, shapes);
  // Whether a list is empty can be told without counting its items.
  const measured =
    source.is(...COMPARISONS) && source.first.is("length") && itemsOf(readCollections(source.first.first, shapes));
  const emptiness = measured && asNoneOrSome(source.op, Number(source.second.value), anyItem(measured));
  if (emptiness) return emptiness;
  const expr = source.mapArgs((arg) => readCollections(arg, shapes));
  const { op, args, first, second } = expr;
  const spread = () => args.flatMap((arg) => itemsOf(arg.is("spread") ? arg.first : call("list", arg)) ?? item(arg));
  if (op === "list" && args.length > MAX_ITEMS) return unknown(`a list of over ${MAX_ITEMS} items`);
  if (op === "list" && args.some((arg) => arg.is("spread") && !arg.first.is("list"))) return unknown("a computed list");
  if (op === "list") return args.length === 1 && first.is("spread") ? first.first : listOf(spread());
  if (op === "set") return listOf(distinct(spread().flatMap((it) => itemsOf(it.value) ?? it))).with({ source: op });
  if (op === "min" || op === "max") return expr.with({ args: listOf(spread()).args });
  if (op === "range") return range(expr, shapes);
  if (op === "copy") return first;
  if (op === "index" || op === "pick") return first.mapCases((owner) => member(owner, second, shapes, op === "pick"));
  if (expr.is("?", ...LOGICAL_OPERATORS))
    return expr.mapArgs((arg, at) => (op === "?" && at > 0 ? arg : asCondition(arg)));
  return isCollection(first) ? first.mapCases((owner) => operate(op, owner, second, shapes) ?? expr) : expr;
}

function readVariable(holder: string, shapes: Shapes): Expr {
  const { bags, keys, counted } = shapes;
  const members = [...(bags.get(holder) ?? keys.get(holder) ?? [])];
  const read = (key: unknown) => readVariable(`${holder}.${key}`, shapes);
  const bagItem = (value: Expr, held = variable(`${holder}/${value.value}`)) =>
    counted.has(holder) ? item(value, call(">", held, ZERO), held) : item(value, held);
  if (bags.has(holder)) return listOf(members.map((each) => bagItem(literal(each)))).with({ holder });
  const length = lengthVariable(holder, shapes);
  const arrayItem = (at: number) => item(read(at + shapes.firstIndex), length && call(">", length, literal(at)));
  if (shapes.lengths.has(holder)) return listOf(members.map((_, at) => arrayItem(at))).with({ holder });
  if (keys.has(holder)) return call("record", ...members.flatMap((key) => [literal(key), read(key)])).with({ holder });
  const [, owner = "", key = ""] = /^(.*)\.(.*)$/.exec(holder) ?? [];
  if (bags.has(owner)) return readCollections(property(call("copy", variable(owner)), literal(asKey(key))), shapes);
  const isOfPlainValue = owner && !keys.has(owner) && shapes.values.typeOf(variable(owner));
  return isOfPlainValue ? unknown(`an element of ${owner}`) : variable(holder);
}

/** An operator whose first operand is a list or a record. */
function operate(op: string, owner: Expr, other: Expr, shapes: Shapes): Expr | undefined {
  const [items, others, bag] = [itemsOf(owner), itemsOf(other), bagOf(owner, shapes)];
  // In Harlowe a variable is 0 until it is set.
  if (op === "defined" || (op === "!=" && other.value === 0)) return asCondition(owner);
  if (op === "==" && other.value === 0) return not(asCondition(owner));
  if (op === "+" && !items && other.is("record"))
    return call("record", ...other.args, ...(owner.is("record") ? owner.args : []));
  if (op === "length" && !items) return member(owner, literal(op), shapes);
  if (op === "contains")
    return items ? hasItem(items, other) : call("defined", asCondition(member(owner, other, shapes)));
  if (!items) return undefined;
  if (bag && (op === "length" || op === "count")) shapes.counted.add(bag);
  if (op === "length") return (!bag && lengthVariable(owner.holder, shapes)) || countItems(items);
  if (op === "count") return countItems(items, other);
  if (op === "+" && others) return listOf([...items, ...without(others, other.source === "set" ? items : [])]);
  return op === "-" && others ? listOf(without(items, others)) : undefined;
}

/** With `isRandom`, the key is a draw within the list's length, so the order of the items does not matter. */
function member(owner: Expr, key: Expr, shapes: Shapes, isRandom = false): Expr {
  const bag = bagOf(owner, shapes);
  if (bag) shapes.counted.add(bag);
  if (bag && !isRandom) shapes.context.report(`the order of the items in ${bag}`);
  const byPosition = itemsOf(owner)?.map(({ value, present }, at, items): [Expr, Expr] => {
    const end = bag ? countItems(items.slice(0, at + 1)) : literal(at + 1);
    const position = simplify(call("-", end, literal(1 - shapes.firstIndex)));
    return [and(compute(bag ? "<=" : "==", key, position), present), value];
  });
  const keys = shapes.values.literalsOf(key)?.map(String) ?? [];
  const entries = entriesOf(owner)?.filter(([each]) => keys.length === 0 || keys.includes(`${each.value}`));
  const cases = byPosition ?? entries?.map(([each, value]): [Expr, Expr] => [compute("==", key, each), value]);
  if (cases) return firstCase(cases, isRandom ? undefined : UNDEFINED);
  return owner.is("undefined", "unknown") ? owner : unknown("an element of a string or a computed list");
}

/** The numbers from a fixed start to an end that has few possible values. */
function range({ first: from, second: to, third: step }: Expr, { values }: Shapes): Expr {
  const [[start = Number.NaN, otherStart] = [], ends = []] = [from, to].map((it) => values.literalsOf(it)?.map(Number));
  const stride = Number(step.value ?? 1);
  const length = Math.max(...ends.map((end) => Math.floor((end - start) / stride) + 1));
  if (otherStart !== undefined || !Number.isFinite(length) || length > MAX_ITEMS)
    return unknown("a range with no fixed bounds");
  const numbers = Array.from({ length }, (_, at) => literal(start + at * stride));
  return listOf(numbers.map((value) => item(value, compute(stride > 0 ? ">=" : "<=", to, value))));
}
