import { LIMITS } from "../../adventure/limits.js";
import {
  argumentsOf,
  type CallExpr,
  COMPARISONS,
  call,
  type Expr,
  FALSE,
  type LiteralValue,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  TRUE,
  terms,
  variable,
} from "../ast/expression.js";
import { type AstNode, mapChildren, print, set, text, when } from "../ast/node.js";
import { fitsInteger, simplify } from "../ast/simplify.js";
import { NUMERIC, typeOf, type VarType, type VarTypes } from "./inference.js";
import type { PassContext } from "./program.js";

/** An adventure nests 64 deep at most, and a condition may cost two levels of JSON. */
const MAX_CONDITION_DEPTH = 22;
const MAX_EXPRESSION_DEPTH = 40;
const MAX_STRING_LENGTH = 20_000;

const UNSUPPORTED: Record<string, string> = {
  list: "a list",
  record: "a record",
  length: "the length of a string or a computed list",
  afterwards: "++ or -- inside an expression",
  "=": "an assignment inside an expression",
};

class Untranslatable extends Error {}

/** Leaves only well-typed expressions that an adventure can work out. What cannot be said is dropped and reported. */
export function checkTypes(page: AstNode[], passage: string, types: VarTypes, context: PassContext): AstNode[] {
  let from = passage;
  const report = (construct: string) => context.report(from, construct, true);
  const refuse = (construct: string): never => {
    throw new Untranslatable(construct);
  };
  function attempt<Result>(translate: () => Result, fallback: () => Result): Result {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      report(error.message);
      return fallback();
    }
  }

  /** A lost test becomes a variable that stays false, so what it guards is still there for the author to wire up. */
  function test(expression: Expr, depth = 0): Expr {
    return attempt(
      () => {
        const typed = value(expression, depth);
        const type = typeOf(typed, types);
        return type === "boolean" ? typed : simplify(call("!=", typed, literal(type === "string" ? "" : 0)));
      },
      () => {
        const name = context.newTemp("unconverted");
        types.set(name, "boolean");
        return variable(name);
      },
    );
  }

  function value(expression: Expr, depth = 0): Expr {
    if (depth > MAX_EXPRESSION_DEPTH) return refuse("a very long expression");
    if (expression.kind === "call") return simplify(operation(expression, depth + 1));
    const number = literalOf(expression);
    if (String(number).length > MAX_STRING_LENGTH) return refuse("a very long string");
    if (typeof number !== "number" || fitsInteger(number)) return expression;
    report(`the number ${number}`);
    return literal(Math.max(-LIMITS.number, Math.min(LIMITS.number, Math.round(number))));
  }

  function operation(expression: CallExpr, depth: number): Expr {
    const { name, args, source: written } = expression;
    if (name === "visited") return expression;
    const scaled = name === "*" && asFraction(args);
    if (scaled) return operation(scaled, depth);
    if (LOGICAL_OPERATORS.includes(name)) {
      const tests = name === "not" ? args : args.flatMap((arg) => terms(arg, name));
      return call(name, ...tests.map((arg) => test(arg, depth)));
    }
    if (![...COMPARISONS, ...NUMERIC, "+", "string"].includes(name))
      return refuse(written ?? UNSUPPORTED[name] ?? name);
    const rounded = name === "floor" ? argumentsOf(args[0], "/") : undefined;
    if (name === "/") report("division, which now drops the fraction");
    const values = (rounded ?? args).map((arg) => value(arg, depth + args.length - 1));
    const [left, right] = values;
    if (left && right && (name === "==" || name === "!=")) return equality(name, left, right);
    if (typeOf(expression, types) === "string") {
      return values.every(({ kind }) => kind === "literal")
        ? literal(values.map(literalOf).join(""))
        : refuse("joining strings");
    }
    const [first, ...rest] = values.map((each) =>
      typeOf(each, types) === "string" ? refuse(`${name} on a string`) : cast(each, "number"),
    );
    if (!first) return refuse(written ?? name);
    if (name === "abs") return call("max", first, call("-", literal(0), first));
    if (name === "round" || (name === "floor" && !rounded)) return first;
    return rest.reduce((all, each) => call(name === "floor" ? "/" : name, all, each), first);
  }

  function equality(operator: string, left: Expr, right: Expr): Expr {
    if (left.kind === "literal" && right.kind !== "literal") return equality(operator, right, left);
    const type = typeOf(left, types) ?? "number";
    if (type === typeOf(right, types)) return call(operator, left, right);
    const other =
      right.kind === "literal" ? converted(right.value, type) : refuse("comparing values of different types");
    return other === undefined ? literal(operator === "!=") : call(operator, left, literal(other));
  }

  function cast(typed: Expr, type: VarType): Expr {
    if (typeOf(typed, types) === type) return typed;
    const other = typed.kind === "literal" ? converted(typed.value, type) : undefined;
    return other === undefined ? refuse("mixing values of different types") : literal(other);
  }

  function assigned(name: string, expression: Expr): AstNode[] {
    const [typed, type] = [value(expression), types.get(name) ?? "number"];
    const operands = argumentsOf(expression, "and", "or") ?? [];
    if (operands.some((each) => (typeOf(each, types) ?? "boolean") !== "boolean"))
      report('"and" or "or" as a choice between values');
    if (type === "boolean" || typeOf(typed, types) !== "boolean") return [set(name, cast(typed, type))];
    return when(typed, [set(name, cast(TRUE, type))], [set(name, cast(FALSE, type))]);
  }

  function printed(expression: Expr): AstNode[] {
    const pieces = typeOf(expression, types) === "string" && argumentsOf(expression, "+", "string");
    if (pieces) return pieces.flatMap(printed);
    return expression.kind === "literal" ? [text(String(expression.value))] : [print(value(expression))];
  }

  function visit(nodes: AstNode[], depth: number): AstNode[] {
    return nodes.flatMap((node) => {
      from = node.from ?? passage;
      if (node.kind === "set")
        return attempt(
          () => assigned(node.name, node.value),
          () => [],
        );
      if (node.kind === "print")
        return attempt(
          () => printed(node.value),
          () => [text("…")],
        );
      if (node.kind !== "if") return [mapChildren(node, (children) => visit(children, 0))];
      if (depth < MAX_CONDITION_DEPTH)
        return when(test(node.test), visit(node.yes, depth + 1), visit(node.no, depth + 1));
      report(`conditions nested more than ${MAX_CONDITION_DEPTH} deep`);
      return [];
    });
  }

  return visit(page, 0);
}

/** `x * 0.5` is nearer to `x * 50 / 100` than to a product with any whole number. */
function asFraction(factors: Expr[]): CallExpr | undefined {
  const fraction = factors.find((factor) => Number(literalOf(factor)) % 1);
  const percent = literal(Math.round(Number(literalOf(fraction)) * 100));
  return fraction && call("/", call("*", ...factors.map((each) => (each === fraction ? percent : each))), literal(100));
}

/** How a value is held in a variable of another type, if it can be. */
function converted(value: LiteralValue, type: VarType): LiteralValue | undefined {
  if (type === "string") return value ? String(value) : "";
  const number = Number(value);
  if (type === "number") return fitsInteger(number) ? number : undefined;
  return number === 0 || number === 1 ? number === 1 : undefined;
}
