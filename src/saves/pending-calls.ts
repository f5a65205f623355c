import type { Adventure, Exit, Location, Party, Way } from "../adventure/model.js";
import { belowNone, NONE, type Slots } from "../adventure/slots.js";
import { GONE } from "./resolver.js";

const exitsOf = (ways: readonly Way[]): Exit[] => ways.flatMap((way) => [way, way.fail]);
const targetsOf = (exits: readonly Exit[]) => exits.flatMap(({ destinations }) => destinations.map(({ to }) => to));

/** Where a location's own road or ways lead, whatever their conditions. A call leads to where its return goes. */
function ownTargetsOf(location: Location): number[] {
  return targetsOf([location, ...exitsOf(location.ways.filter(({ shared }) => shared === undefined))]);
}

/** Deals with remembered calls that an edit has broken, by removing their destination or their entry. */
export class PendingCalls {
  readonly #adventure: Adventure;
  /** Where the triggers and the shared ways lead. */
  readonly #globalTargets: number[];
  readonly #needed = new Map<string, boolean>();
  #outsideScenes: ReadonlySet<number> | undefined;

  constructor(adventure: Adventure) {
    this.#adventure = adventure;
    this.#globalTargets = targetsOf([...adventure.triggers, ...exitsOf(adventure.sharedWays)]);
  }

  /**
   * Forgets the broken calls and returns true, unless a party may still be inside such a scene, where it would be stuck
   * at the return. `lostCalls` has, by party, the entries of the calls that no longer have a slot.
   */
  forgetBroken(slots: Slots, lostCalls: Map<Party, Set<string>>): boolean {
    const { callTargets, parties } = this.#adventure;
    const broken: number[] = [];
    for (const party of parties) {
      const own = callTargets.map(({ slot }) => slot + party.index).filter((slot) => slots[slot] === GONE);
      const hasLostCall = Boolean(lostCalls.get(party)?.size);
      if ((own.length > 0 || hasLostCall) && this.#needsBrokenCall(party, slots, hasLostCall)) return false;
      broken.push(...own);
    }
    for (const slot of broken) slots[slot] = NONE;
    lostCalls.clear();
    return true;
  }

  #needsBrokenCall(party: Party, slots: Slots, hasLostCall: boolean): boolean {
    const remembered = this.#adventure.callTargets.map(({ slot }) => slots[slot + party.index]);
    const key = [slots[party.slot], hasLostCall, ...remembered].join();
    const needed = this.#needed.get(key) ?? this.#searchForReturn(party, slots, hasLostCall);
    this.#needed.set(key, needed);
    return needed;
  }

  #searchForReturn(party: Party, slots: Slots, hasLostCall: boolean): boolean {
    this.#outsideScenes ??= this.#findOutsideScenes();
    const reached = new Set([slots[party.slot]!]);
    for (const index of reached) {
      const location = this.#adventure.locations[index];
      if (!location) continue;
      const remembered = location.returns && slots[location.returns.slot + party.index]!;
      if (remembered === GONE || (remembered === NONE && hasLostCall)) return true;
      // One scene may have been called from another.
      if (remembered !== undefined) reached.add(remembered < NONE ? belowNone(remembered) : remembered);
      for (const to of ownTargetsOf(location)) reached.add(to);
      // A trigger or a shared way may end a scene, but that does not put the whole map inside it.
      if (!this.#outsideScenes.has(index)) for (const to of this.#globalTargets) reached.add(to);
    }
    return false;
  }

  /** The locations that a party can come to without entering a call. */
  #findOutsideScenes(): Set<number> {
    const { locations, parties } = this.#adventure;
    const reached = new Set([...parties.map(({ start }) => start), ...this.#globalTargets]);
    for (const index of reached) {
      const location = locations[index];
      if (!location) continue;
      for (const to of ownTargetsOf(location)) reached.add(to);
      for (const { split } of location.ways) if (split) reached.add(split.to);
    }
    return reached;
  }
}
