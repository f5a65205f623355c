import { CASE_FUNCTIONS, fold } from "../ast/evaluate.js";
import {
  argumentsOf,
  type CallExpr,
  call,
  FALSE,
  firstCase,
  isCall,
  literal,
  literalOf,
  nameOf,
  subexpressions,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  variable,
  ZERO,
} from "../ast/expression.js";
import { type AstNode, BREAK, link, mapExpression, print, set } from "../ast/node.js";
import { textBox } from "../parse/inputs.js";
import { assign } from "../parse/statements.js";
import type { PassContext } from "./program.js";

const MAX_DRAW = 1000;

/**
 * Moves the side effects in a node's expression into nodes before it: draws, prompts and assignments. What is left
 * can be evaluated any number of times.
 */
export function hoistEffects(node: AstNode, context: PassContext): AstNode[] {
  const before: AstNode[] = [];
  const assignTemp = (stem: string, value: TwineExpr) => {
    const name = context.newTemp(stem);
    before.push(set(name, value));
    return variable(name);
  };

  function draw({ args, source }: CallExpr): TwineExpr {
    const [low = ZERO, high = ZERO] = args.map((arg) => fold(hoist(arg)));
    const span = Number(literalOf(high)) - Number(literalOf(low));
    if (Math.abs(span) >= MAX_DRAW) context.report(node.origin, `${source} with over ${MAX_DRAW} outcomes`);
    return span === 0 ? low : call("random", ...(span < 0 ? [high, low] : [low, high]));
  }

  function ask(name: string, [message = literal(""), initial = literal("")]: TwineExpr[], isNumber = false): void {
    const label = literalOf(message) === "" ? undefined : [print(message)];
    const start = isNumber ? literal(Number(literalOf(initial)) || 0) : initial;
    if (nameOf(initial) !== name) before.push(set(name, start));
    before.push({ kind: "prompt", body: [textBox(name, [], label)] });
  }

  /** `isCertain` is false in an operand that may be skipped, whose effects are left in place to be reported. */
  function hoist(expr: TwineExpr, isCertain = true): TwineExpr {
    if (expr.kind !== "call" || expr === UNDEFINED) return expr;
    const { name } = expr;
    if (name === "random") return assignTemp("roll", draw(expr));
    const [stepped] = argumentsOf(argumentsOf(expr, "afterwards")?.[0], "=") ?? [];
    const oldValue = stepped && isCertain && assignTemp("value", stepped);
    const args = expr.args.map((arg, index) =>
      hoist(arg, isCertain && (index === 0 || !isCall(expr, "and", "or", "?"))),
    );
    const [first, second, third] = args;
    if (name === "either" && first) {
      const roll = args.length > 1 ? assignTemp("roll", call("random", literal(1), literal(args.length))) : literal(1);
      return firstCase(args.map((option, index) => [call("==", roll, literal(index + 1)), option]));
    }
    const assignment = isCertain && name === "=" && first && second && assign(first, second);
    if (assignment) before.push(assignment);
    if (assignment || oldValue) return oldValue || (first ?? expr);
    if (!isCertain || !first || !isCall(expr, "prompt", "confirm")) return { ...expr, args };
    const answer = context.newTemp("answer");
    const button = (label: TwineExpr, value: TwineExpr) => link([print(label)], [set(answer, value)]);
    const buttons = [button(third ?? literal("OK"), TRUE), button(second ?? literal("Cancel"), FALSE)];
    if (name === "prompt") ask(answer, args);
    else before.push({ kind: "prompt", body: [BREAK, BREAK, print(first), BREAK, ...buttons] });
    return variable(answer);
  }

  if (node.kind === "set") {
    if (node.value.kind === "call" && node.value.name === "random") {
      const value = draw(node.value);
      return [...before, { ...node, value }];
    }
    // A typed answer cannot be copied, so it goes straight into its variable.
    const parts = subexpressions(node.value);
    const depth = parts.findIndex((part) => !isCall(part, ...CASE_FUNCTIONS, "number"));
    const prompt = argumentsOf(parts[depth], "prompt");
    if (prompt) {
      const isNumber = isCall(node.value, "number");
      if (depth > 0 && !isNumber) context.report(node.origin, "change of letter case", "style");
      ask(
        node.name,
        prompt.map((arg) => hoist(arg)),
        isNumber,
      );
      return before;
    }
  }
  const rest = mapExpression(node, hoist);
  return [...before, rest];
}
