import type { Location } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";

/** The indices of the other locations that one move can lead to, not counting triggers. */
export function neighboursOf({ destinations, ways, index }: Location): number[] {
  const targets = [
    ...destinations.map(({ to }) => to),
    ...ways.flatMap((way) => [
      ...[...way.destinations, ...way.fail.destinations].map(({ to }) => to),
      way.split?.to ?? NONE,
    ]),
  ];
  return [...new Set(targets)].filter((to) => to !== NONE && to !== index);
}
