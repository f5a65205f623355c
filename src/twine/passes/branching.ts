import { argumentsOf, call, type Expr, replace, subexpressions, unknown } from "../ast/expression.js";
import { type AstNode, expressionOf, when, withExpression } from "../ast/node.js";

const MOST_CASES = 64;

/** An adventure's expressions have no `a ? b : c`, so the node is written once for each case. */
export function branchOnChoices(node: AstNode): AstNode[] {
  const expression = expressionOf(node);
  if (!expression) return [node];
  if (cases(expression) > MOST_CASES) return [withExpression(node, unknown("an expression with too many cases"))];
  if (node.kind === "if") return [{ ...node, test: asTest(node.test) }];
  const split = splitChoice(expression);
  if (!split) return [node];
  const side = (value: Expr) => branchOnChoices(withExpression(node, value));
  return when(asTest(split.test), side(split.yes), side(split.no));
}

function asTest(expression: Expr): Expr {
  const split = splitChoice(expression);
  if (!split) return expression;
  const test = asTest(split.test);
  return call("or", call("and", test, asTest(split.yes)), call("and", call("not", test), asTest(split.no)));
}

function splitChoice(expression: Expr): Record<"test" | "yes" | "no", Expr> | undefined {
  const choice = subexpressions(expression).find((part) => argumentsOf(part, "?"));
  const [test, yes, no] = argumentsOf(choice, "?") ?? [];
  const taking = (value: Expr) => replace(expression, (part) => (part === choice ? value : undefined));
  return test && yes && no ? { test, yes: taking(yes), no: taking(no) } : undefined;
}

function cases(expression: Expr): number {
  if (expression.kind !== "call") return 1;
  const counts = expression.args.map(cases);
  const [test = 1, yes = 1, no = 1] = counts;
  return expression.name === "?" ? 2 * test - 2 + yes + no : counts.reduce((all, count) => all * count, 1);
}
