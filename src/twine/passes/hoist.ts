import { LIMITS } from "../../adventure/limits.js";
import { CASE_FUNCTIONS, fold } from "../ast/evaluate.js";
import { call, type Expr, FALSE, firstCase, literal, ONE, TRUE, variable } from "../ast/expression.js";
import { type AstNode, BREAK, link, print, set } from "../ast/node.js";
import { mapExpression } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { textBox } from "../parse/inputs.js";
import { assign } from "../parse/statements.js";

/**
 * Moves the side effects in a node's expression into nodes before it: draws, prompts and assignments. What is left
 * can be evaluated any number of times.
 */
export function hoistEffects(node: AstNode, { report, newTemp }: Context): AstNode[] {
  const before: AstNode[] = [];
  const keep = (value: Expr, name: string) => {
    before.push(set(name, value));
    return variable(name);
  };

  function draw(expr: Expr): Expr {
    const { first: low, second: high } = expr.mapArgs((arg) => fold(hoist(arg)));
    const span = Number(high.value) - Number(low.value);
    if (Math.abs(span) >= LIMITS.sides) report(`${expr.source} with over ${LIMITS.sides} outcomes`);
    return span === 0 ? low : call("random", ...(span < 0 ? [high, low] : [low, high]));
  }

  function ask(name: string, { args: [message = literal(""), initial = literal("")] }: Expr, isNumber = false): Expr {
    if (initial.name !== name) keep(isNumber ? literal(Number(initial.value) || 0) : initial, name);
    before.push({ kind: "prompt", body: [textBox(name, [], message.value === "" ? undefined : [print(message)])] });
    return variable(name);
  }

  function confirm(name: string, { first, args: [, no = literal("Cancel"), yes = literal("OK")] }: Expr): Expr {
    const buttons = [link([print(yes)], [set(name, TRUE)]), link([print(no)], [set(name, FALSE)])];
    before.push({ kind: "prompt", body: [BREAK, BREAK, print(first), BREAK, ...buttons] });
    return variable(name);
  }

  /** `isCertain` is false in an operand that may be skipped, whose effects are left in place to be reported. */
  function hoist(source: Expr, isCertain = true): Expr {
    if (source.is("random")) return keep(draw(source), newTemp("roll"));
    const oldValue = source.is("afterwards") && isCertain && keep(source.first.first, newTemp("value"));
    const expr = source.mapArgs((arg, at) => hoist(arg, isCertain && (at === 0 || !source.is("and", "or", "?"))));
    const { args } = expr;
    if (expr.is("either") && args.length > 0) {
      const roll = args.length > 1 ? keep(call("random", ONE, literal(args.length)), newTemp("roll")) : ONE;
      return firstCase(args.map((option, at) => [call("==", roll, literal(at + 1)), option]));
    }
    if (!isCertain || args.length === 0) return expr;
    if (expr.is("prompt", "confirm")) return (expr.is("prompt") ? ask : confirm)(newTemp("answer"), expr);
    before.push(...(assign(expr) ?? []));
    return oldValue || (assign(expr) ? expr.first : expr);
  }

  const asked = node.expr?.unwrap(...CASE_FUNCTIONS, "number");
  if (node.kind === "set" && asked?.is("prompt")) {
    // A typed answer cannot be copied, so it goes straight into its variable.
    if (node.expr.is(...CASE_FUNCTIONS)) report("change of letter case", "style");
    const prompt = asked.mapArgs((arg) => hoist(arg));
    ask(node.name, prompt, node.expr.is("number"));
  } else before.push(mapExpression(node, node.kind === "set" && node.expr.is("random") ? draw : hoist));
  return before;
}
