import type { Adventure, Flow, Location, Outcome } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";
import { readersIn } from "./readers.js";

/**
 * For each location, the slots whose present value can still decide something for a party that stands there. The rest
 * can be forgotten without changing any answer. Text is never looked at, so what only text reads is never live.
 */
export interface Liveness {
  /** By location. Bit `n` stands for `slots[n]`. */
  live: bigint[];
  slots: number[];
}

/** Bounds the time and memory of the analysis, in operations on 64 bits. Past it, nothing that is read is forgotten. */
const EFFORT = 200_000_000;

/**
 * The usual backward analysis, with one addition for parties that move in between each other: a write that another party
 * might read keeps its own inputs alive. A state's live slots are then those of all the locations where parties stand.
 */
export function analyse(adventure: Adventure): Liveness {
  const { locations, triggers } = adventure;
  const slots = [...new Set(decidingSlots(adventure))];
  const bits = new Map(slots.map((slot, bit) => [slot, BigInt(bit)]));
  const shared = adventure.parties.length > 1;
  const live = locations.map(() => 0n);
  let everRead = 0n;
  let effort = 0;
  /** Counts the writes that turned out to matter. */
  let writes = 0;

  const bitOf = (slot: number) => {
    const bit = bits.get(slot);
    effort += 1 + slots.length / 8;
    return bit === undefined ? 0n : 1n << bit;
  };
  const reading = (after: bigint, reads: readonly number[] = []) => {
    const mask = reads.reduce((all, slot) => all | bitOf(slot), 0n);
    everRead |= mask;
    return after | mask;
  };
  const needed = (after: bigint, slot: number) => ((shared ? after | everRead : after) & bitOf(slot)) !== 0n;

  const through = (after: bigint, flows: readonly Flow[] = []): bigint =>
    flows.reduceRight((later, flow) => {
      if (flow.kind === "branch") {
        const before = writes;
        const either = through(later, flow.yes) | through(later, flow.no);
        return writes > before ? reading(either, flow.reads) : either;
      }
      if (flow.kind === "regroup" ? !shared : !needed(later, flow.slot)) return later;
      writes++;
      return flow.kind === "regroup" ? later : reading(flow.replaces ? later & ~bitOf(flow.slot) : later, flow.reads);
    }, after);

  const arriving = (index: number, then: (index: number) => bigint) => {
    const { kind, effects } = locations[index]!;
    return kind === "ending" ? 0n : through(then(index), effects?.flow);
  };
  const standing = (index: number) => live[index]!;
  const doing = ({ to, effects }: Outcome, index: number, then: (index: number) => bigint, also = 0n) =>
    through((to === NONE ? then(index) : arriving(to, then)) | also, effects?.flow);

  // A trigger that changes nothing still matters if it can keep a later one from firing.
  const triggering = (index: number) => {
    const before = writes;
    return triggers.reduceRight((later, trigger) => {
      const fired = doing(trigger, index, standing);
      if (trigger.to !== NONE || needed(fired, trigger.once)) writes++;
      return writes > before ? reading(later | fired, [...trigger.condition.reads, trigger.once]) : later;
    }, standing(index));
  };

  const leaving = ({ index, destinations, ways }: Location) => {
    let mask = 0n;
    for (const { condition, to } of destinations) mask |= reading(arriving(to, triggering), condition?.reads);
    for (const way of ways) {
      mask |= doing(way, index, triggering, way.split && arriving(way.split.to, standing));
      if (way.roll) mask |= doing(way.fail, index, triggering);
      for (const reads of [way.condition?.reads, way.roll?.bonus?.reads, way.split?.taken, [way.once]])
        mask = reading(mask, reads);
    }
    return mask;
  };

  const order = postorder(locations);
  for (let changed = slots.length > 0; changed; order.reverse()) {
    const read = everRead;
    changed = false;
    for (const location of order) {
      const mask = leaving(location) | standing(location.index);
      changed ||= mask !== live[location.index];
      live[location.index] = mask;
      if (effort > EFFORT) return { live: live.fill((1n << BigInt(slots.length)) - 1n), slots };
    }
    changed ||= shared && read !== everRead;
  }
  return { live, slots };
}

function* decidingSlots(adventure: Adventure): Generator<number> {
  for (const { slot } of adventure.onceFlags) yield slot;
  for (const reader of readersIn(adventure)) if ("reads" in reader) yield* reader.reads;
}

/** Locations after those that they lead to, as far as loops allow, so that the analysis settles in a few passes. */
function postorder(locations: readonly Location[]): Location[] {
  const order: Location[] = [];
  const seen = new Uint8Array(locations.length);
  const stack = locations.map(({ index }) => index).reverse();
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    if (index < 0) order.push(locations[~index]!);
    if (index < 0 || seen[index]) continue;
    seen[index] = 1;
    stack.push(~index);
    const { destinations, ways } = locations[index]!;
    for (const exit of [...destinations, ...ways.flatMap((way) => [way, way.fail, way.split])]) {
      if (exit && exit.to !== NONE) stack.push(exit.to);
    }
  }
  return order;
}
