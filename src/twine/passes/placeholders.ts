import { compute } from "../ast/evaluate.js";
import { call, choose, type Expr, literal, ONE, TRUE, UNDEFINED, unknown, variable, ZERO } from "../ast/expression.js";
import type { Context } from "../context.js";
import { property } from "../parse/operators.js";
import type { ValueAnalysis } from "./values.js";

export const isKnown = (name: string, values: ValueAnalysis) =>
  values.isAssigned(name) || values.hasProperties(name) || values.valuesOf(variable(name)).length > 0;

/** Replaces what a parser had to leave open: it depends on the passage, a widget's arguments or the story's values. */
export function fillPlaceholders(source: Expr, here: string, args: Expr[], values: ValueAnalysis, context: Context) {
  function fill(expr: Expr): Expr {
    // In `$a is 1 or $b`, Harlowe compares `$a` with `$b` too, unless that is true or false.
    if (expr.is("elided")) return fill(/string|number/.test(`${values.typeOf(expr.first)}`) ? expr.second : expr.first);
    const part = expr.mapArgs(fill);
    const { op, first } = part;
    // What the passages never put in `setup`, the story's JavaScript does.
    if (part.name.startsWith("setup.") && !isKnown(part.name, values)) return unknown(part.name);
    if (op === "passage name") return literal(here);
    if (op === "passage tags") return call("list", ...(context.passages.get(here)?.tags ?? []).map(literal));
    if (op === "visits" && part.args.length === 0) return call("visits", literal(here));
    if (op === "earlier")
      return call("-", call("visits", first), choose(compute("==", first, literal(here)), ONE, ZERO));
    if (op === "argument count") return literal(args.length);
    if (op === "argument" && first.is("literal")) return args[Number(first.value)] ?? UNDEFINED;
    if (op === "argument") return call("index", call("list", ...args), first);
    if (op === "index") return property(first, part.second);
    if (op === "null") return UNDEFINED;
    if (op === "defined" && part.args.length > 1) {
      // Null is held as unset, which is exact unless a variable is tested for the one and may hold the other.
      const mayBeNull = values.mayHold(expr.first, "null");
      if (mayBeNull && !expr.second.is("null"))
        context.report(`the difference between null and undefined in ${expr.first.name}`);
      return first.name.startsWith("$") && !mayBeNull && expr.second.is("null") ? TRUE : call("defined", first);
    }
    if (op === "attached") return values.mayBe(first, "boolean") ? first : TRUE;
    if (op !== "has properties") return part;
    const hasProperties = values.hasProperties(first.name);
    if (hasProperties) context.report(`${first.name}'s … in text, which Harlowe needs in (print:)`, "note");
    return literal(hasProperties);
  }
  return fill(source);
}
