import { fold } from "../ast/evaluate.js";
import { type Expr, firstCase } from "../ast/expression.js";
import { type AstNode, goto, print, set, text, when } from "../ast/node.js";
import { mapChildren } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { refuse, type Typer } from "./type-expressions.js";

/** An adventure nests 64 deep at most, and a condition may cost two levels of JSON. */
const MAX_DEPTH = 22;

/** Leaves only well-typed expressions that an adventure can evaluate. Anything else is dropped and reported. */
export function checkTypes(page: AstNode[], typer: Typer, context: Context): AstNode[] {
  const { values, answers, condition, attempt } = typer;
  const { report } = context;
  const eachSide = ({ first, second, third }: Expr, side: (value: Expr) => AstNode[]) =>
    when(condition(first), side(second), side(third));
  const withoutCase = (value: Expr, nodes: AstNode[]) =>
    value.has("upper", "lower", "upperFirst") ? report("change of letter case", "style", nodes) : nodes;

  function assignment(name: string, value: Expr): AstNode[] {
    if (!answers.has(name)) return [set(name, typer.cast(value, typer.types.get(name) ?? "number"))];
    if (value.is("?")) return eachSide(value, (side) => assignment(name, side));
    if (typer.asAnswer(value)?.name === name) return withoutCase(value, []);
    const typed = typer.cast(value, "string");
    if (typed.is("literal")) return [set(name, typed)];
    const table = typer.tableOf(typed, MAX_DEPTH / 2);
    return assignment(name, table ?? refuse(`a computed value in ${name}, which holds a typed answer`));
  }

  function printed(value: Expr): AstNode[] {
    if (value.is("literal", "undefined")) return [text(`${value.value ?? ""}`)];
    if (value.is("vary")) return [print(value)];
    const answer = typer.asAnswer(value);
    if (answer) return withoutCase(value, [print(answer)]);
    const isOneType = new Set(value.cases().map(([, each]) => values.typeOf(each))).size === 1;
    if (value.is("?") && (!isOneType || value.variables().some((name) => answers.has(name))))
      return eachSide(value, printed);
    if (value.is("+", "string") && values.mayBe(value, "string")) return value.args.flatMap(printed);
    const typed = typer.value(value);
    if (typer.typeOf(typed) === "number" && values.mayBe(value, "boolean"))
      report("true or false printed as a number", "detail");
    return [typed.is("literal") ? text(`${typed.value}`) : print(typed)];
  }

  function translate(nodes: AstNode[], depth = 0): AstNode[] {
    return context.map(nodes, (node) => {
      if (node.kind === "set") return attempt(() => assignment(node.name, fold(node.expr))) ?? [];
      if (node.kind === "print") return attempt(() => printed(fold(node.expr))) ?? [text("…")];
      if (node.kind === "goto")
        return [goto(firstCase(node.expr.cases().map(([test, name]) => [condition(test), name])))];
      if (node.kind !== "if") return [mapChildren(node, translate)];
      if (depth >= MAX_DEPTH) return report(`conditions nested more than ${MAX_DEPTH} deep`);
      // An else-if chain is written flat, so it does not nest.
      const elseDepth = node.no.length === 1 && node.no[0]?.kind === "if" ? depth : depth + 1;
      return when(condition(node.expr), translate(node.yes, depth + 1), translate(node.no, elseDepth));
    });
  }

  return translate(page);
}
