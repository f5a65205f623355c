import { LIMITS } from "../../adventure/limits.js";
import {
  asThreshold,
  type CallExpr,
  call,
  type Expr,
  keyOf,
  literal,
  literalOf,
  replace,
  type Threshold,
  variable,
} from "../ast/expression.js";
import { type AstNode, type DrawOutcome, expressionOf, withExpression } from "../ast/node.js";
import type { ParseContext } from "../parse/scanner.js";
import type { VariableUsage } from "./usage.js";

const MAX_OUTCOMES = 20;

/**
 * Turns each `random` and `either` in the node into a draw, made just before it. Where a draw would have too many
 * outcomes, or would only vary the wording, one value stands for all, and that is a loss.
 */
export function hoistRandom(node: AstNode, usage: VariableUsage, context: ParseContext): AstNode[] {
  const draws: AstNode[] = [];
  const draw = (outcomes: DrawOutcome[]): Expr => {
    if (outcomes.length === 1) return literal(outcomes[0]?.value ?? 0);
    const name = context.newTemp("roll");
    draws.push({ kind: "draw", name, outcomes });
    return variable(name);
  };
  const fixed = (chance: CallExpr, value: Expr): Expr => {
    context.report(chance.source ?? chance.name, true);
    return value;
  };

  function either(chance: CallExpr): Expr | undefined {
    const options = [...new Map(chance.args.map((option) => [keyOf(option), option])).values()];
    const [first, ...others] = options.map(hoist);
    if (!first || others.length === 0) return first;
    const isWording =
      node.kind === "print" && !options.some((option) => /\[\[|<<|\(\S+:/.test(String(literalOf(option))));
    if (isWording || options.length > MAX_OUTCOMES || chance.args.length > LIMITS.sides) return fixed(chance, first);
    const weight = (option: Expr) => chance.args.filter((arg) => keyOf(arg) === keyOf(option)).length;
    const roll = draw(options.map((option, index) => ({ value: index + 1, weight: weight(option) })));
    return others.reduce((rest, option, index) => call("?", call("==", roll, literal(index + 2)), option, rest), first);
  }

  function random(chance: CallExpr, tests: Threshold[] | undefined): Expr | undefined {
    const [one, other = 0] = chance.args.map((arg) => literalOf(arg) ?? Number.NaN);
    if (typeof one !== "number" || typeof other !== "number" || ![one, other].every(Number.isInteger)) {
      return chance.args[0] && fixed(chance, hoist(chance.args[0]));
    }
    const [low, high] = [Math.min(one, other), Math.max(one, other)];
    if (low === high) return literal(low);
    const outcomes = high - low < LIMITS.sides && node.kind !== "print" ? bands(low, high, tests) : [];
    const fits = outcomes.length > 0 && outcomes.length <= MAX_OUTCOMES;
    return fits ? draw(outcomes) : fixed(chance, literal(Math.round((low + high) / 2)));
  }

  function hoist(expression: Expr): Expr {
    return replace(expression, (part) => {
      if (part.kind !== "call") return undefined;
      if (part.name === "either") return either(part);
      const isStored = node.kind === "set" && part === node.value;
      if (part.name === "random") return random(part, isStored ? usage.thresholdsOf(variable(node.name)) : undefined);
      const threshold = asThreshold(part);
      const subject = threshold?.subject;
      if (!threshold || subject?.kind !== "call" || subject.name !== "random") return undefined;
      const roll = random(subject, [threshold]) ?? subject;
      return { ...part, args: part.args.map((arg) => (arg === subject ? roll : arg)) };
    });
  }

  const expression = expressionOf(node);
  const settled = expression ? withExpression(node, hoist(expression)) : node;
  return [...draws, settled];
}

/** Numbers that no comparison tells apart are one outcome, so a hundred-sided roll may need only two. */
function bands(low: number, high: number, tests: Threshold[] | undefined): DrawOutcome[] {
  const outcomes: DrawOutcome[] = [];
  for (let value = low; value <= high; value++) {
    const last = outcomes.at(-1);
    if (last && tests?.every(({ test: holds }) => holds(value) === holds(last.value))) last.weight++;
    else outcomes.push({ value, weight: 1 });
  }
  return outcomes;
}
