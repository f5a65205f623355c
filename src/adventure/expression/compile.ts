import { childPath, type SourcePath } from "../locate.js";
import type { Expectation, Expression } from "../model.js";
import type { Scope } from "../scope.js";
import type { Expr, Type } from "../tree.js";
import { checkAs, parseExpression } from "./check.js";
import { toClosure } from "./closures.js";
import { Context } from "./context.js";
import type { Syntax } from "./parser.js";

/** Parses, checks and compiles a string that holds one whole expression of the given type. */
export function compileExpression(source: string, type: Type, context: Context): Expression | undefined {
  const expression = (syntax: Syntax, tree: Expr, clauses?: Expression[]): Expression => ({
    source: source.slice(syntax.start, syntax.end).trim(),
    tree,
    run: toClosure(tree),
    clauses,
  });
  return context.cached(type, source, () => {
    const syntax = parseExpression(source);
    const tree = checkAs(type, syntax, context);
    if (syntax.kind !== "and" || tree.kind !== "and") return expression(syntax, tree);
    const clauses = syntax.operands.map((operand, index) => expression(operand, tree.operands[index]!));
    return expression(syntax, tree, clauses);
  });
}

/** Compiles the `if` of the object at `where`, if it has one. */
export function compileCondition(
  source: string | undefined,
  where: SourcePath,
  scope: Scope,
  draws: "allowed" | "forbidden" = "forbidden",
): Expression | undefined {
  if (source === undefined) return undefined;
  return compileExpression(source, "boolean", new Context(scope, childPath(where, "if"), draws));
}

export function compileExpectation(
  source: string | undefined,
  where: SourcePath,
  scope: Scope,
): Expectation | undefined {
  if (source === undefined) return undefined;
  const condition = compileExpression(source, "boolean", new Context(scope, where, "forbidden"));
  if (!condition) return undefined;
  const expectation = { index: scope.expectations.length, condition, where };
  scope.expectations.push(expectation);
  return expectation;
}
