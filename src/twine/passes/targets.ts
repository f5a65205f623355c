import { quote } from "../../adventure/printable.js";
import { fold, tabulate } from "../ast/evaluate.js";
import { type Expr, type LiteralValue, literal, variable } from "../ast/expression.js";
import { goto } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import type { Context } from "../context.js";
import { ANY_ANSWER, ANY_NUMBER, ANY_TEXT, analyzeValues, type ValueAnalysis } from "./values.js";

/** Where a link goes when its target is not a passage, or was lost. */
export const UNKNOWN_PASSAGE = literal("Unknown passage");
const MAX_TARGETS = 2000;

/** A computed target as a table of names. A variable with unlimited values is tried with those that could fit. */
function targetTable(target: Expr, values: ValueAnalysis, { passages }: Context): Expr {
  const candidates = (value: Expr): LiteralValue | LiteralValue[] => {
    if (value === ANY_NUMBER) return [...passages.keys()].flatMap((each) => each.match(/\d+/g)?.map(Number) ?? []);
    return value === ANY_ANSWER || value === ANY_TEXT ? [...passages.keys()] : (value.value ?? []);
  };
  const domainOf = (name: string) => ({
    values: [...new Set(values.valuesOf(variable(name)).flatMap(candidates))],
    otherwise: values.literalsOf(variable(name)) ? undefined : UNKNOWN_PASSAGE,
  });
  return tabulate(target, domainOf, MAX_TARGETS) ?? target;
}

/** The passages that a target may name. */
export function destinationsOf(target: Expr, values: ValueAnalysis, context: Context): string[] {
  const results = (expr: Expr) => expr.cases().map(([, result]) => result);
  const tabulated = (expr: Expr) => results(targetTable(expr, values, context)).flatMap(({ value }) => value ?? []);
  const names = results(target.unwrap("early")).flatMap((each) => [...values.stringsOf(each), ...tabulated(each)]);
  return [...new Set(names.flatMap((name) => context.resolvePassage(`${name}`) ?? []))];
}

/** Turns each jump's target into a passage's name, or a conditional expression whose results are names. */
export function resolveTargets(program: Program, context: Context): Program {
  const { report } = context;
  const values = analyzeValues(program);

  /** `isWritten` is false for a name that is only computed, which a game may never compute. */
  function lookUp(name: string, isWritten: boolean): Expr {
    const found = context.resolvePassage(name);
    const isPadded = found !== undefined && found !== name && context.isHarlowe;
    if (isPadded) report(`spaces in the link to ${quote(name)}, which is dead in Harlowe but works here`);
    if (found !== undefined) return literal(found);
    if (!isWritten || name === UNKNOWN_PASSAGE.value) return UNKNOWN_PASSAGE;
    report(name.trim() ? `broken link to "${name.trim()}"` : "broken link to no name");
    return name.trim() ? literal(name.trim()) : UNKNOWN_PASSAGE;
  }

  function resolve(target: Expr): Expr {
    if (target.is("return")) return target;
    const table = targetTable(target, values, context).mapCases(({ value }) => {
      if (value === undefined) report("link to a computed name");
      const isStored = target.is("variable") && typeof value === "string" && value !== "";
      return value === undefined ? UNKNOWN_PASSAGE : lookUp(`${value}`, target.is("literal") || isStored);
    });
    if (!target.is("literal") && table === UNKNOWN_PASSAGE) report("link to a computed name");
    return table;
  }

  return program.rewrite({ goto: (it) => context.at(it.origin, () => goto(fold(it.expr).mapCases(resolve))) });
}
