import { quote } from "../../adventure/printable.js";
import { fold, tabulate } from "../ast/evaluate.js";
import {
  argumentsOf,
  casesOf,
  isCall,
  type LiteralValue,
  literal,
  literalOf,
  mapCases,
  type TwineExpr,
  variable,
} from "../ast/expression.js";
import { type AstNode, goto, nodesOf, type Origin, rewrite } from "../ast/node.js";
import { mapPassages, type PassContext, type Program } from "./program.js";
import { ANY_ANSWER, ANY_NUMBER, ANY_TEXT, analyzeValues, type ValueAnalysis } from "./values.js";

/** Where a link goes when its target is not a passage, or was lost. */
export const UNKNOWN_PASSAGE = "Unknown passage";
const MAX_TARGETS = 2000;

/** A computed target as a table of names. A variable with unlimited values is tried with those that could fit. */
function targetTable(target: TwineExpr, values: ValueAnalysis, context: PassContext): TwineExpr | undefined {
  const domainOf = (name: string) => {
    const names = () => [...context.passages.keys()];
    const candidates = values.valuesOf(variable(name)).flatMap((value): LiteralValue[] => {
      if (value === ANY_NUMBER) return names().flatMap((each) => each.match(/\d+/g)?.map(Number) ?? []);
      return value === ANY_ANSWER || value === ANY_TEXT ? names() : value.kind === "literal" ? [value.value] : [];
    });
    return [...new Set(candidates)];
  };
  const otherwise = (name: string) => (values.literalsOf(variable(name)) ? undefined : literal(UNKNOWN_PASSAGE));
  return tabulate(target, domainOf, MAX_TARGETS, otherwise);
}

/** The passages that a target may name. */
export function destinationsOf(target: TwineExpr, values: ValueAnalysis, context: PassContext): string[] {
  const bare = argumentsOf(target, "early")?.[0] ?? target;
  const names = casesOf(bare).flatMap(([, each]) => {
    const table = targetTable(each, values, context);
    return [...values.stringsOf(each), ...casesOf(table ?? each).flatMap(([, name]) => literalOf(name) ?? [])];
  });
  return [...new Set(names.flatMap((name) => context.resolvePassage(String(name)) ?? []))];
}

/** Turns each jump's target into a passage's name, or a conditional expression whose results are names. */
export function resolveTargets(program: Program, context: PassContext): Program {
  const values = analyzeValues(program);

  /** `isWritten` is false for a name that is only computed, which a game may never compute. */
  function lookUp(name: string, isWritten: boolean, origin: Origin | undefined): TwineExpr {
    const found = context.resolvePassage(name);
    if (found !== undefined && found !== name && !context.isJavaScript) {
      context.report(origin, `spaces in the link to ${quote(name)}, which is dead in Harlowe but works here`);
    }
    if (found !== undefined) return literal(found);
    if (isWritten && !name.trim()) context.report(origin, "broken link to no name");
    if (!isWritten || !name.trim() || name === UNKNOWN_PASSAGE) return literal(UNKNOWN_PASSAGE);
    context.report(origin, `broken link to "${name.trim()}"`);
    return literal(name.trim());
  }

  function resolve(target: TwineExpr, origin: Origin | undefined): TwineExpr {
    if (isCall(target, "return")) return target;
    const table = mapCases(targetTable(target, values, context) ?? target, (name) => {
      const isStored = target.kind === "variable" && typeof literalOf(name) === "string" && literalOf(name) !== "";
      if (name.kind === "literal") return lookUp(String(name.value), target.kind === "literal" || isStored, origin);
      context.report(origin, "link to a computed name");
      return literal(UNKNOWN_PASSAGE);
    });
    if (target.kind !== "literal" && literalOf(table) === UNKNOWN_PASSAGE)
      context.report(origin, "link to a computed name");
    return table;
  }

  return mapPassages(program, (nodes) =>
    rewrite(nodes, (node) =>
      node.kind === "goto" ? [goto(mapCases(fold(node.target), (each) => resolve(each, node.origin)))] : undefined,
    ),
  );
}

/** The passages that these nodes jump to, once the targets are resolved. */
export function jumpTargets(nodes: AstNode[]): string[] {
  const names = nodesOf(nodes, "goto").flatMap(({ target }) =>
    casesOf(target).flatMap(([, name]) => literalOf(name) ?? []),
  );
  return [...new Set(names.map(String))];
}
