import { CASE_FUNCTIONS, COMPARISONS, compute } from "../ast/evaluate.js";
import { call, choose, type Expr, FALSE, literal, TRUE, UNDEFINED, variable } from "../ast/expression.js";
import { type AstNode, type NodeOf, print, text, when } from "../ast/node.js";
import { and, not } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { conditionsIn, convertValue, DEFAULT_VALUES } from "./types.js";
import type { ValueAnalysis, VarType } from "./values.js";

const ARITHMETIC = ["+", "-", "*", "/", "%", "min", "max", "abs", "floor", "ceil", "round"];

/** The variable that says whether `name` has been set. */
export const isSetFlag = (name: string) => `#${name} set`;

/** Rewrites the reads of the variables in `unset`, which may have no value yet. */
export function guardsFor(unset: Set<string>, values: ValueAnalysis, types: Map<string, VarType>, context: Context) {
  const { isHarlowe } = context;
  const typeOf = (expr: Expr) => types.get(expr.name) ?? values.typeOf(expr);

  /** Whether the expression has a value. JavaScript's NaN prints and compares like undefined, so it counts as none. */
  function isSet(expr: Expr): Expr {
    const isZero = isHarlowe && types.get(expr.name) === "number" && !expr.name.includes(".");
    if (unset.has(expr.name) && !isZero) return variable(isSetFlag(expr.name));
    if (expr.is("?")) return choose(guard(expr.first), isSet(expr.second), isSet(expr.third));
    const all = expr.is(...ARITHMETIC) && !isHarlowe ? and(...expr.args.map(isSet)) : literal(expr !== UNDEFINED);
    return all.value === true || typeOf(expr) === "string" ? TRUE : all;
  }

  function guard(expr: Expr): Expr {
    if (expr.is("defined")) return isSet(expr.first);
    if (expr.is(...COMPARISONS)) return guardComparison(expr);
    if (expr.is("string", "length", "contains", ...CASE_FUNCTIONS) || (expr.is("+") && typeOf(expr) === "string"))
      expr.args.forEach(reportUnsetText);
    return expr.mapArgs((arg, at) => (at < conditionsIn(expr).length ? guardCondition(arg) : guard(arg)));
  }

  /** JavaScript writes "undefined", "null" or "NaN" into a string. Harlowe has 0 there, and fails. */
  function reportUnsetText(expr: Expr): void {
    if (isSet(expr).value !== true)
      context.report(`a value that may be unset${isHarlowe ? "" : " or null"}, used as a string`);
  }

  function guardCondition(test: Expr): Expr {
    if (isHarlowe && unset.has(test.name)) context.reportError(`${test.name} as a condition before it is set`);
    return test === UNDEFINED ? FALSE : guard(test);
  }

  /** JavaScript's `==` converts a literal to the type of the other side. */
  function converted(side: Expr, other: Expr): Expr {
    const { value, isLoose } = side;
    const type = typeOf(other);
    if (!isLoose || value === undefined) return side;
    if (!value && value !== "" && values.stringsOf(other).includes(""))
      context.report(`== ${value}, which holds for an empty string`);
    const isKept = !type || (type === "string" && typeof value === "boolean");
    return literal(isKept ? value : (convertValue(value, type) ?? value));
  }

  function guardComparison({ op, first, second }: Expr): Expr {
    const [left, right] = [converted(first, second), converted(second, first)];
    const compared = call(op, guard(left), guard(right));
    const areSet = and(isSet(left), isSet(right));
    if (areSet.value === true) return compared;
    const ifEqual = (test: Expr) => (op === "==" ? test : op === "!=" ? not(test) : FALSE);
    // A Harlowe variable that has a flag holds no numbers, so once it is set it is not 0.
    if (isHarlowe && (left.value === 0 || right.value === 0) && compared.is("==", "!=")) return ifEqual(not(areSet));
    const whenUnset = ifEqual(and(not(isSet(left)), not(isSet(right))));
    const atStart = compute(op, literal(DEFAULT_VALUES[typeOf(left) ?? "number"]), right);
    const isAlike = left.name && atStart.is("literal") && atStart.value === whenUnset.value;
    return isAlike ? compared : choose(areSet, compared, whenUnset);
  }

  function guardPrint({ expr, isJoined, otherwise = "" }: NodeOf<"print">): AstNode[] {
    if (isJoined) reportUnsetText(expr);
    const printed = [print(guard(expr))];
    if (!isHarlowe && !otherwise && values.mayBe(expr, "string")) return printed;
    return when(isSet(expr), printed, [text(isHarlowe ? "0" : otherwise)]);
  }

  return { isSet, guard, guardCondition, guardPrint };
}
