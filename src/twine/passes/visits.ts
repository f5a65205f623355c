import { LIMITS } from "../../adventure/limits.js";
import {
  argumentsOf,
  asThreshold,
  call,
  type Expr,
  LOGICAL_OPERATORS,
  literal,
  replace,
  variable,
} from "../ast/expression.js";
import { mapExpressions, set } from "../ast/node.js";
import { and, not, or } from "../ast/simplify.js";
import { mapPassages, type PassContext, type Program, STARTUP } from "./program.js";
import { analyzeUsage } from "./usage.js";

const TURNS = "#turns";
const counterOf = (passage: string) => `#${passage} visits`;

/**
 * Twine counts the present visit; an adventure's `visited` says only that a location was left before.
 * Where that is not enough there is a counter, capped where no test could tell, so that `check` can finish.
 */
export function resolveVisits(input: Program, context: PassContext): { script: Program; caps: Map<string, number> } {
  const counters = new Set<string>();
  const counter = (name: string) => {
    counters.add(name);
    return variable(name);
  };

  function resolve(expression: Expr, here: string, isTest: boolean): Expr {
    return replace(expression, (part) => {
      if (part.kind !== "call") return undefined;
      if (part.name === "turns") return counter(TURNS);
      if (LOGICAL_OPERATORS.includes(part.name))
        return { ...part, args: part.args.map((arg) => resolve(arg, here, true)) };
      const isTruth = isTest && part === expression;
      const threshold = asThreshold(part) ?? asThreshold(isTruth ? call(">", part, literal(0)) : part);
      const count = threshold?.subject ?? part;
      const [target] = argumentsOf(count, "visits", "earlier") ?? [];
      if (target?.kind !== "literal") return undefined;
      const passage = context.resolvePassage(String(target.value)) ?? "";
      const isHere = passage === here;
      const present = isHere && argumentsOf(count, "visits") ? 1 : 0;
      const left = input.has(passage) ? call("visited", literal(passage)) : literal(false);
      if (threshold) {
        const after = (times: number) => threshold.test(times + present);
        const later = [2, threshold.bound - present, threshold.bound + 1].filter((times) => times > 1);
        if (later.every((times) => after(times) === after(1))) {
          return after(0) === after(1)
            ? literal(after(0))
            : or(and(left, literal(after(1))), and(not(left), literal(after(0))));
        }
      }
      const total = counter(counterOf(passage));
      const extra = isHere ? 1 - present : 0;
      if (!threshold || part === count) return extra ? call("-", total, literal(extra)) : total;
      return { ...part, args: part.args.map((arg) => (arg === count ? total : literal(threshold.bound + extra))) };
    });
  }

  const resolved = mapPassages(input, (nodes, here) =>
    mapExpressions(nodes, (expression, node) => resolve(expression, here, node.kind === "if")),
  );
  const caps = new Map<string, number>();
  const usage = counters.size > 0 ? analyzeUsage(resolved) : undefined;
  for (const name of counters) {
    const bounds = usage?.thresholdsOf(variable(name))?.map(({ bound }) => bound);
    if (bounds) caps.set(name, Math.min(LIMITS.number, Math.floor(Math.max(0, ...bounds)) + 1));
  }
  const script = mapPassages(resolved, (nodes, passage) => [
    ...[TURNS, counterOf(passage)]
      .filter((name) => counters.has(name) && passage !== STARTUP)
      .map((name) => set(name, call("+", variable(name), literal(1)))),
    ...nodes,
  ]);
  return { script, caps };
}
