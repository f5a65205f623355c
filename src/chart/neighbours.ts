import type { Exit, Location, Way } from "../adventure/model.js";

/** A fork's ways without the shared ones, which belong to no one place on a map. */
export function ownWaysOf({ ways }: Location): Way[] {
  return ways.filter(({ shared }) => shared === undefined);
}

/** The indices of the locations that a `to` or a `next` names. */
export function targetsOf({ destinations }: Exit): number[] {
  return destinations.map(({ to }) => to);
}

/**
 * The indices of the other locations that one move can lead to, not counting triggers and shared ways. A call leads to
 * where its return goes, and with `intoCalls` also to the location that it calls.
 */
export function neighboursOf(location: Location, { intoCalls = false } = {}): number[] {
  const follow = (exit: Exit) => (intoCalls && exit.call ? [exit.call.entry, ...targetsOf(exit)] : targetsOf(exit));
  const byWays = ownWaysOf(location).flatMap((way) => [
    ...follow(way),
    ...follow(way.fail),
    ...(way.split ? [way.split.to] : []),
  ]);
  return [...new Set([...follow(location), ...byWays])].filter((to) => to !== location.index);
}
