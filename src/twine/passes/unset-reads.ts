import { CASE_FUNCTIONS, fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  COMPARISONS,
  call,
  choose,
  FALSE,
  isCall,
  literal,
  literalOf,
  nameOf,
  replace,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  variable,
  ZERO,
} from "../ast/expression.js";
import { type AstNode, type NodeOf, type Origin, print, set, text, when } from "../ast/node.js";
import { and, not } from "../ast/simplify.js";
import type { PassContext } from "./program.js";
import { conditionsIn, convertValue, DEFAULT_VALUES } from "./types.js";
import type { ValueAnalysis, VarType } from "./values.js";

// How each kind of node reads a variable that may be unset.

export interface UnsetContext extends PassContext {
  values: ValueAnalysis;
  types: Map<string, VarType>;
  /** The variables that may be unset at this node. */
  unset: Set<string>;
  origin: Origin | undefined;
}

/** The variable that says whether `name` has been set. */
export const isSetFlag = (name: string) => `#${name} set`;

/** Whether the expression has a value. JavaScript's NaN prints and compares like undefined, so it counts as none. */
export function isSetTest(expr: TwineExpr, context: UnsetContext): TwineExpr {
  const { isJavaScript, types, unset, values } = context;
  if (expr.kind === "variable") {
    const isZero = !isJavaScript && types.get(expr.name) === "number" && !expr.name.includes(".");
    return unset.has(expr.name) && !isZero ? variable(isSetFlag(expr.name)) : TRUE;
  }
  const [test, yes, no] = argumentsOf(expr, "?") ?? [];
  if (test && yes && no) return choose(guardExpression(test, context), isSetTest(yes, context), isSetTest(no, context));
  const operands = argumentsOf(expr, "+", "-", "*", "/", "%", "min", "max", "abs", "floor", "ceil", "round") ?? [];
  const all = and(...operands.map((operand) => isSetTest(operand, context)));
  if (expr === UNDEFINED) return FALSE;
  return literalOf(all) !== true && isJavaScript && values.typeOf(expr) !== "string" ? all : TRUE;
}

export function guardExpression(expr: TwineExpr, context: UnsetContext): TwineExpr {
  return replace(expr, (part) => {
    if (part.kind !== "call" || part === UNDEFINED) return part;
    const [first = ZERO, second = ZERO] = part.args;
    if (part.name === "defined") return isSetTest(first, context);
    if (COMPARISONS.includes(part.name)) return guardComparison(part.name, first, second, context);
    const isJoin = part.name === "+" && context.values.typeOf(part) === "string";
    if (isJoin || isCall(part, "string", "length", "contains", ...CASE_FUNCTIONS)) reportUnsetText(part.args, context);
    const conditions = conditionsIn(part).length;
    return {
      ...part,
      args: part.args.map((arg, at) => (at < conditions ? guardCondition : guardExpression)(arg, context)),
    };
  });
}

/** JavaScript writes "undefined", "null" or "NaN" into a string, and fails on a string's methods. */
function reportUnsetText(operands: TwineExpr[], context: UnsetContext): void {
  if (context.isJavaScript && operands.some((operand) => literalOf(isSetTest(operand, context)) !== true))
    context.report(context.origin, "a value that may be unset or null, used as a string");
}

export function guardCondition(test: TwineExpr, context: UnsetContext): TwineExpr {
  if (!context.isJavaScript && test.kind === "variable" && context.unset.has(test.name)) {
    context.report(context.origin, `${test.name} as a condition before it is set, which is an error in Harlowe`);
  }
  return test === UNDEFINED ? FALSE : guardExpression(test, context);
}

function guardComparison(operator: string, one: TwineExpr, other: TwineExpr, context: UnsetContext): TwineExpr {
  const typeOf = (side: TwineExpr) => context.types.get(nameOf(side) ?? "") ?? context.values.typeOf(side);
  // JavaScript's `==` converts a literal to the type of the other side.
  const convert = (side: TwineExpr, opposite: TwineExpr) => {
    const [value, type] = [literalOf(argumentsOf(side, "loose")?.[0]), typeOf(opposite)];
    if (value === undefined) return side;
    return literal(
      (type && !(type === "string" && typeof value === "boolean") ? convertValue(value, type) : value) ?? value,
    );
  };
  const [left, right] = [convert(one, other), convert(other, one)];
  const [isLeftSet, isRightSet] = [isSetTest(left, context), isSetTest(right, context)];
  const compared = call(operator, guardExpression(left, context), guardExpression(right, context));
  const isSet = and(isLeftSet, isRightSet);
  if (literalOf(isSet) === true) return compared;

  const isZero = !context.isJavaScript && [left, right].some((side) => literalOf(side) === 0);
  const areEqual = isZero ? TRUE : and(not(isLeftSet), not(isRightSet));
  const whenUnset = operator === "==" ? areEqual : operator === "!=" ? not(areEqual) : FALSE;
  // A Harlowe variable that has a flag holds no numbers, so once it is set it is not 0.
  if (isZero && /^[=!]=$/.test(operator)) return operator === "==" ? not(isSet) : isSet;
  const atStart =
    left.kind === "variable" && fold(call(operator, literal(DEFAULT_VALUES[typeOf(left) ?? "number"]), right));
  const isAlike = atStart && atStart.kind === "literal" && atStart.value === literalOf(whenUnset);
  return isAlike ? compared : choose(isSet, compared, whenUnset);
}

export function guardPrint(node: NodeOf<"print">, context: UnsetContext): AstNode[] {
  if (node.isJoined) reportUnsetText([node.value], context);
  const unsetText = context.isJavaScript ? (node.otherwise ?? "") : "0";
  const printed = [print(guardExpression(node.value, context))];
  if (!unsetText && context.values.typeOf(node.value) === "string") return printed;
  return when(isSetTest(node.value, context), printed, [text(unsetText)]);
}

export function guardAssignment({ name, value }: NodeOf<"set">, isSet: TwineExpr, context: UnsetContext): AstNode[] {
  const assignment = [set(name, guardExpression(value, context))];
  if (value.kind !== "call" || isCall(value, "?", "undefined") || literalOf(isSet) === true) return assignment;
  context.report(
    context.origin,
    `arithmetic on a variable that may be unset or null, which leaves ${name} unset`,
    "note",
  );
  // An unset variable keeps the first value of its type, which arithmetic would not give.
  return when(isSet, assignment, [set(name, UNDEFINED)]);
}
