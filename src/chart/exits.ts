import type { Location } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";

/** Every other location that one move from here can lead to, triggers aside. */
export function exitsOf({ destinations, ways, index }: Location): number[] {
  const exits = new Set(destinations.map(({ to }) => to));
  for (const { to, fail, split } of ways)
    exits
      .add(to)
      .add(fail.to)
      .add(split?.to ?? NONE);
  return [...exits].filter((to) => to !== NONE && to !== index);
}
