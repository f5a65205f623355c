import {
  argumentsOf,
  asThreshold,
  call,
  type Expr,
  FALSE,
  type LiteralValue,
  literal,
  nameOf,
  replace,
  unknown,
  variable,
} from "../ast/expression.js";
import { type AstNode, BREAK, mapExpressions, rewrite, set, text, when } from "../ast/node.js";
import { and, not, or } from "../ast/simplify.js";
import { findLists, fixedValues } from "./lists.js";
import { mapPassages, type PassContext, type Program } from "./program.js";
import { analyzeUsage } from "./usage.js";

/** A list that is used as a bag of fixed names becomes one true-or-false variable for each name. */
export function flattenCollections(program: Program, context: PassContext): Program {
  const usage = analyzeUsage(program);
  const lists = findLists(program, usage);
  const itemsOf = (list: Expr) => [...(lists.get(nameOf(list) ?? "") ?? [])];
  const flag = (list: string, item: LiteralValue) => `${list}/${item}`;
  const counter = (list: string) => `#${list} length`;
  const counted = new Set<string>();

  /** Whether `item` is in the list, or nothing if that cannot be said. */
  function member(list: Expr, item: LiteralValue): Expr | undefined {
    if (list.kind === "literal") return list.value === 0 ? FALSE : undefined;
    if (list.kind === "variable") {
      return lists.has(list.name)
        ? itemsOf(list).includes(item)
          ? variable(flag(list.name, item))
          : FALSE
        : undefined;
    }
    if (list.name === "list") {
      const is = (arg: Expr) => (arg.kind === "literal" ? literal(arg.value === item) : call("==", arg, literal(item)));
      return list.args.every((arg) => fixedValues(arg, usage)) ? or(...list.args.map(is)) : undefined;
    }
    const [left, right] = argumentsOf(list, "+", "-")?.map((side) => member(side, item)) ?? [];
    return left && right && (list.name === "+" ? or(left, right) : and(left, not(right)));
  }

  function contains(list: Expr, item: Expr): Expr | undefined {
    if (argumentsOf(list, "history")) return call(">", call("earlier", item), literal(0));
    const written = argumentsOf(list, "list");
    if (written) return or(...written.map((each) => call("==", item, each)));
    if (item.kind === "literal") return member(list, item.value);
    if (!lists.has(nameOf(list) ?? "")) return undefined;
    return or(...itemsOf(list).map((each) => and(call("==", item, literal(each)), member(list, each) ?? FALSE)));
  }

  /** Whether a list is empty can be told from its flags. Any other use of its length needs a counter. */
  function measure(part: Expr, passage: string): Expr | undefined {
    const threshold = asThreshold(part);
    const [list] = argumentsOf(threshold?.subject ?? part, "length") ?? [];
    const name = nameOf(list) ?? "";
    if (!list || !lists.has(name)) return undefined;
    if (threshold) {
      const { bound, test: holds } = threshold;
      if (bound > 1 || holds(1) !== holds(2)) return undefined;
      const any = or(...itemsOf(list).map((each) => member(list, each) ?? FALSE));
      return or(and(any, literal(holds(1))), and(not(any), literal(holds(0))));
    }
    counted.add(name);
    context.report(passage, `repeated items in the length of ${name}`, true);
    return variable(counter(name));
  }

  function read(expression: Expr): Expr {
    return replace(expression, (part) => {
      const [list, item] = argumentsOf(part, "contains") ?? [];
      if (list && item) return contains(list, read(item)) ?? unknown("searching a string or a computed list");
      const name = nameOf(part) ?? "";
      return lists.has(name) || usage.hasProperties(name) ? unknown(`${name} as a whole`) : undefined;
    });
  }

  function write(node: AstNode): AstNode[] | undefined {
    if (node.kind === "print" && lists.has(nameOf(node.value) ?? "")) {
      return itemsOf(node.value).flatMap((item) => [
        BREAK,
        ...when(member(node.value, item) ?? FALSE, [text(`• ${item}`)]),
      ]);
    }
    if (node.kind === "set" && argumentsOf(node.value, "keys")) return [];
    if (node.kind !== "set" || !lists.has(node.name) || !member(node.value, "")) return undefined;
    return itemsOf(variable(node.name)).flatMap((item) => {
      const value = member(node.value, item) ?? FALSE;
      const [name, count] = [flag(node.name, item), counter(node.name)];
      if (nameOf(value) === name) return [];
      const step = (sign: string, test: Expr) =>
        counted.has(node.name) ? when(test, [set(count, call(sign, variable(count), literal(1)))]) : [];
      return [
        ...step("+", and(value, not(variable(name)))),
        ...step("-", and(not(value), variable(name))),
        set(name, value),
      ];
    });
  }

  const measured = mapPassages(program, (nodes, passage) =>
    mapExpressions(nodes, (each, { from = passage }) => replace(each, (part) => measure(part, from))),
  );
  return mapPassages(measured, (nodes) => mapExpressions(rewrite(nodes, write), read));
}
