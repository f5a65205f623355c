import { commandsIn } from "./commands.js";
import type { SymbolicGame } from "./game.js";

/** A slot is common if more than this share of the groups have it. */
const COMMON_SHARE = 0.4;
/** One try at an order costs about the square of the number of groups. All tries together may cost this much. */
const WORK_FOR_TRIES = 100_000;

/** The slots that one move touches. */
type Group = readonly number[];

/**
 * Orders slots for a diagram, from the bottom up, given the groups of them that single moves touch. Common slots come
 * first, so that most moves stay low. Then groups are placed one by one. A slot is open from when it is placed until
 * its last group is, and a diagram is about as wide as its open slots have values. So the next group is the one that
 * leaves the fewest bits open. Much depends on the first group, so several are tried.
 */
export function orderSlots(
  slots: readonly number[],
  touched: readonly (readonly number[])[],
  bitsOf: (slot: number) => number,
  switches: readonly number[],
): number[] {
  const all = distinct(touched);
  const uses = countUses(all);
  const byUses = (a: number, b: number) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0);
  const placed = new Set(slots.filter((slot) => (uses.get(slot) ?? 0) > all.length * COMMON_SHARE).sort(byUses));
  for (const slot of switches) placed.add(slot);

  let groups = distinct(all.map((group) => group.filter((slot) => !placed.has(slot)))).filter(
    ({ length }) => length > 1,
  );
  // A move that reads a great many slots, as a final reckoning does, would keep them all open whatever the order.
  const usual = groups.map(({ length }) => length).sort((a, b) => a - b)[groups.length >> 1] ?? 0;
  const large = groups.filter(({ length }) => length > usual * 4);
  groups = groups.filter(({ length }) => length <= usual * 4);

  const tries = Math.min(groups.length, Math.floor(WORK_FOR_TRIES / groups.length ** 2));
  const firsts = Array.from({ length: tries }, (_, index) => groups[Math.floor((index * groups.length) / tries)]);
  const orders = [undefined, ...firsts].map((first) => placeGroups(groups, first, bitsOf, byUses));
  const costs = orders.map((order) => costOf(order, groups, bitsOf));
  const best = orders[costs.indexOf(Math.min(...costs))]!;
  return [...new Set([...placed, ...best, ...large.flat(), ...slots])];
}

/** Places `first`, if it is given, and then always the group that leaves the fewest bits open. */
function placeGroups(
  all: readonly Group[],
  first: Group | undefined,
  bitsOf: (slot: number) => number,
  byUses: (a: number, b: number) => number,
): number[] {
  const placedAt = new Map<number, number>();
  for (let groups = all; groups.length > 0; ) {
    const left = countUses(groups);
    const rate = (group: Group) => {
      let [opened, latest] = [0, -1];
      for (const slot of group) {
        const isLast = left.get(slot) === 1;
        if (placedAt.has(slot) === isLast) opened += isLast ? -bitsOf(slot) : bitsOf(slot);
        latest = Math.max(latest, placedAt.get(slot) ?? -1);
      }
      // Among equals, keep to what was placed last.
      return opened + (latest < 0 ? 0.5 : -latest / (placedAt.size + left.size) / 2);
    };
    const rates = groups.map(rate);
    const next = (groups === all && first) || groups[rates.indexOf(rates.reduce((a, b) => Math.min(a, b)))]!;
    for (const slot of next.filter((it) => !placedAt.has(it)).sort(byUses)) placedAt.set(slot, placedAt.size + 1);
    groups = groups.filter((group) => group.some((slot) => !placedAt.has(slot)));
  }
  return [...placedAt.keys()];
}

/** A guess at the size of a diagram: the values that the open slots have together, summed over its levels. */
function costOf(order: readonly number[], groups: readonly Group[], bitsOf: (slot: number) => number): number {
  const positions = new Map(order.map((slot, position) => [slot, position]));
  const closesAt = new Map<number, number>();
  for (const group of groups) {
    const last = Math.max(...group.map((slot) => positions.get(slot)!));
    for (const slot of group) closesAt.set(slot, Math.max(last, closesAt.get(slot) ?? 0));
  }
  const changes = order.map(bitsOf);
  for (const [slot, position] of closesAt) changes[position]! -= bitsOf(slot);
  let [open, cost] = [0, 0];
  for (const change of changes) {
    open += change;
    cost += 2 ** open;
  }
  return cost;
}

/** A switch is read by at least this many times as many groups as write it. */
const READS_PER_WRITE = 3;

/**
 * The slots that a few moves turn on and off, and many read, such as a lamp or a mood. Their values say little about
 * the others', so they cost nothing at the bottom, and there they keep the moves that read them low.
 */
export function switchesOf({ moves }: SymbolicGame, touched: readonly (readonly number[])[]): number[] {
  const writes = new Map<number, { values: Set<number>; groups: Set<string> }>();
  for (const [index, { command }] of moves.entries()) {
    for (const part of touched[index]!.length > 0 ? commandsIn([command]) : []) {
      if (part.kind !== "assign" || part.term.kind !== "constant") continue;
      const known = writes.get(part.slot) ?? { values: new Set(), groups: new Set() };
      known.values.add(part.range[0]);
      known.groups.add(touched[index]!.toSorted().join());
      writes.set(part.slot, known);
    }
  }
  return [...countUses(distinct(touched))].flatMap(([slot, uses]) => {
    const { values, groups } = writes.get(slot) ?? {};
    return values && values.size > 1 && uses > groups!.size * (READS_PER_WRITE + 1) ? slot : [];
  });
}

function distinct(groups: readonly (readonly number[])[]): number[][] {
  const sorted = groups.filter(({ length }) => length > 0).map((group) => group.toSorted((a, b) => a - b));
  return [...new Map(sorted.map((group) => [group.join(), group])).values()];
}

function countUses(groups: readonly (readonly number[])[]): Map<number, number> {
  const uses = new Map<number, number>();
  for (const group of groups) for (const slot of group) uses.set(slot, (uses.get(slot) ?? 0) + 1);
  return uses;
}
