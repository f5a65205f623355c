import { fold, tabulate } from "../ast/evaluate.js";
import {
  argumentsOf,
  casesOf,
  firstCase,
  isCall,
  literalOf,
  nameOf,
  subexpressions,
  type TwineExpr,
  UNDEFINED,
  variable,
  variablesIn,
} from "../ast/expression.js";
import { type AstNode, goto, mapChildren, print, set, text, when, withOrigin } from "../ast/node.js";
import { type ExpressionTyper, Untranslatable } from "./type-expressions.js";
import { typeOfValue } from "./values.js";

/** An adventure nests 64 deep at most, and a condition may cost two levels of JSON. */
const MAX_CONDITION_DEPTH = 22;

/** Leaves only well-typed expressions that an adventure can evaluate. Anything else is dropped and reported. */
export function checkTypes(page: AstNode[], typer: ExpressionTyper): AstNode[] {
  function assignment(name: string, value: TwineExpr): AstNode[] {
    const operands = argumentsOf(value, "and", "or") ?? [];
    if (operands.some((each) => (typer.values.typeOf(each) ?? "boolean") !== "boolean")) {
      typer.report('"and" or "or" as a choice between values');
    }
    if (!typer.answers.has(name)) return [set(name, typer.cast(value, typer.types.get(name) ?? "number"))];
    const [test, yes, no] = argumentsOf(value, "?") ?? [];
    if (test && yes && no) return when(typer.condition(test), assignment(name, yes), assignment(name, no));
    if (nameOf(typer.asAnswer(value)) === name) return withoutCase(value, []);
    const typed = typer.cast(value, "string");
    if (typed.kind === "literal") return [set(name, typed)];
    const table = tabulate(typed, (each) => typer.values.literalsOf(variable(each)), MAX_CONDITION_DEPTH / 2);
    if (!table) throw new Untranslatable(`a computed value in ${name}, which holds a typed answer`);
    return assignment(name, table);
  }

  function withoutCase(value: TwineExpr, nodes: AstNode[]): AstNode[] {
    if (subexpressions(value).some((part) => isCall(part, "upper", "lower", "upperFirst")))
      typer.report("change of letter case", "style");
    return nodes;
  }

  function printed(value: TwineExpr): AstNode[] {
    if (value.kind === "literal" || value === UNDEFINED) return [text(String(literalOf(value) ?? ""))];
    if (isCall(value, "vary")) return [print(value)];
    const answer = typer.asAnswer(value);
    if (answer) return withoutCase(value, [print(answer)]);
    const [test, yes, no] = argumentsOf(value, "?") ?? [];
    const isOneType = new Set(casesOf(value).map(([, each]) => typer.values.typeOf(each))).size === 1;
    if (test && yes && no && (!isOneType || variablesIn(value).some((name) => typer.answers.has(name)))) {
      return when(typer.condition(test), printed(yes), printed(no));
    }
    const pieces = typer.values.typeOf(value) === "string" && argumentsOf(value, "+", "string");
    if (pieces) return pieces.flatMap(printed);
    const typed = typer.value(value);
    const hasBooleans =
      typer.typeOf(typed) === "number" && typer.values.valuesOf(value).some((it) => typeOfValue(it) === "boolean");
    if (hasBooleans) typer.report("true or false printed as a number", "detail");
    return [typed.kind === "literal" ? text(String(typed.value)) : print(typed)];
  }

  function translate(node: AstNode, depth: number): AstNode[] {
    typer.origin = node.origin;
    if (node.kind === "set") return typer.attempt(() => assignment(node.name, fold(node.value))) ?? [];
    if (node.kind === "print") return typer.attempt(() => printed(fold(node.value))) ?? [text("…")];
    if (node.kind === "goto")
      return [goto(firstCase(casesOf(node.target).map(([test, name]) => [typer.condition(test), name])))];
    if (node.kind !== "if") return [mapChildren(node, (children) => visit(children, 0))];
    if (depth >= MAX_CONDITION_DEPTH) {
      typer.report(`conditions nested more than ${MAX_CONDITION_DEPTH} deep`);
      return [];
    }
    // An else-if chain is written flat, so it does not nest.
    const isChain = node.no.length === 1 && node.no[0]?.kind === "if";
    return when(typer.condition(node.test), visit(node.yes, depth + 1), visit(node.no, depth + Number(!isChain)));
  }

  function visit(nodes: AstNode[], depth: number): AstNode[] {
    return nodes.flatMap((node) => translate(node, depth).map((each) => withOrigin(each, node.origin)));
  }

  return visit(page, 0);
}
