import type { Adventure, Exit, Location, Outcome, Way } from "../adventure/model.js";
import { type Effect, type Expr, flattenEffects } from "../adventure/tree.js";

/** A fork's ways without the shared ones. */
export function ownWays({ ways }: Location): Way[] {
  return ways.filter(({ shared }) => shared === undefined);
}

/** Every way once: those of each fork, and then the shared ones. */
export function allWays({ locations, sharedWays }: Adventure): Way[] {
  return [...locations.flatMap(ownWays), ...sharedWays];
}

export function outcomesOf(way: Way): Outcome[] {
  return way.roll ? [way, way.fail] : [way];
}

/** The locations that an exit can send a party to, at once or after a call. */
export function targetsOf({ destinations, call }: Exit): number[] {
  return [...destinations.map(({ to }) => to), ...(call ? [call.entry] : [])];
}

/** Every expression and effect that a move can evaluate, each once. Text and `expect` are not among them. */
export function ruleTrees(adventure: Adventure): { expressions: Set<Expr>; effects: Set<Effect> } {
  const { locations, triggers } = adventure;
  const ways = allWays(adventure);
  const outcomes = [...locations, ...triggers, ...ways.flatMap(outcomesOf)];
  const lists = new Set(outcomes.map(({ effects }) => effects?.tree ?? []));
  const effects = new Set([...lists].flatMap((list) => flattenEffects(list)));

  const expressions = new Set<Expr>();
  const add = (expr: Expr | undefined) => expr && expressions.add(expr);
  for (const { condition } of [...ways, ...triggers]) add(condition?.tree);
  for (const { roll } of ways) add(roll?.bonus?.tree);
  for (const { destinations } of outcomes) for (const { condition } of destinations) add(condition?.tree);
  for (const effect of effects) {
    if (effect.kind === "assign") add(effect.value);
    if (effect.kind === "first") for (const { condition } of effect.branches) add(condition);
  }
  return { expressions, effects };
}
