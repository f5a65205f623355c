import type { WayDocument } from "../../adventure/schema.js";
import type { DrawOutcome } from "../ast/node.js";

const total = (outcomes: DrawOutcome[]) => outcomes.reduce((sum, { weight }) => sum + weight, 0);

/**
 * A roll only passes or fails, so each one halves the outcomes that are left, at their true odds.
 * `fork` makes a location for a further roll, and gives its id.
 */
export function rollFor(
  name: string,
  outcomes: DrawOutcome[],
  to: string,
  fork: (way: WayDocument) => string,
): WayDocument {
  const half = Math.ceil(outcomes.length / 2);
  const [low, high] = [outcomes.slice(0, half), outcomes.slice(half)];
  const side = (left: DrawOutcome[]) =>
    left.length > 1 ? { to: fork(rollFor(name, left, to, fork)) } : { do: `${name} = ${left[0]?.value}`, to };
  return {
    label: "Roll",
    roll: { dice: `1d${total(outcomes)}`, need: total(low) + 1 },
    ...side(high),
    fail: side(low),
  };
}
