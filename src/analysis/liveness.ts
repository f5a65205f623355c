import type { Adventure, CallTarget, Exit, Location, Outcome, Way } from "../adventure/model.js";
import { type Effect, type Expr, nodesOf, slotsRead } from "../adventure/tree.js";
import { postorder, type ReturnTargets, returnTargets } from "./location-graph.js";
import type { Observations } from "./observations.js";
import { allWays, outcomesOf, ruleTrees, targetsOf } from "./rule-trees.js";

/** A set of slots, with a bit for each. */
type SlotSet = bigint;

/**
 * A slot is live where its present value can still decide something. A search may forget the others without changing
 * any answer. With several parties, a state's live slots are those of all the locations where they stand.
 */
export interface Liveness {
  /** For each location, what is live for a party that stands there between two moves. Bit `n` stands for `slots[n]`. */
  live: SlotSet[];
  slots: number[];
  /** The `random` calls whose value can decide something. Absent if all must be taken to. */
  relevantDraws: ReadonlySet<Expr> | undefined;
}

/** What is live after a party has come to rest at a location. It differs before and after the triggers of a move. */
type Continuation = (location: number) => SlotSet;

/** Bounds the time of the analysis, in operations on 64 bits. Past it, nothing that is read anywhere is forgotten. */
const MAX_WORK = 400_000_000;

export function findLiveness(adventure: Adventure, observations: Observations, maxWork = MAX_WORK): Liveness {
  return new LivenessAnalysis(adventure, observations).run(maxWork);
}

/**
 * The usual backward data-flow analysis, repeated until nothing changes. Each `before…` method mirrors a function of the
 * rule book: given what is live after it, it returns what is live before it. A write to a slot that is not live is
 * skipped, and so does not keep its own inputs alive.
 */
class LivenessAnalysis {
  readonly #adventure: Adventure;
  readonly #observations: Observations;
  readonly #severalParties: boolean;
  readonly #slots: number[];
  readonly #bits: Map<number, bigint>;
  readonly #live: SlotSet[];
  /** By location: what is live at the end of a move, before the triggers are tried. */
  readonly #beforeTriggersAt: SlotSet[];
  readonly #readCache = new Map<Expr, SlotSet>();
  readonly #relevantDraws = new Set<Expr>();
  readonly #returnTargets: Map<CallTarget, ReturnTargets>;
  /** Every slot that is live anywhere. */
  #liveSomewhere: SlotSet = 0n;
  /** Goes up at each step that turns out to matter, so that a caller can tell whether anything inside it did. */
  #relevantSteps = 0;
  #work = 0;

  constructor(adventure: Adventure, observations: Observations) {
    this.#adventure = adventure;
    this.#observations = observations;
    this.#severalParties = adventure.parties.length > 1;
    this.#slots = slotsThatAreRead(adventure, observations);
    this.#bits = new Map(this.#slots.map((slot, bit) => [slot, BigInt(bit)]));
    this.#live = adventure.locations.map(() => 0n);
    this.#beforeTriggersAt = adventure.locations.map(() => 0n);
    this.#returnTargets = returnTargets(adventure);
  }

  run(maxWork: number): Liveness {
    const [live, slots] = [this.#live, this.#slots];
    const order = postorder(this.#adventure.locations);
    const starts = this.#adventure.parties.flatMap(({ start }) => (start < 0 ? [] : start));
    for (let changed = true; changed; order.reverse()) {
      const liveSomewhere = this.#liveSomewhere;
      changed = false;
      for (const location of order) {
        if (this.#update(location)) changed = true;
        if (this.#work > maxWork)
          return { live: live.fill((1n << BigInt(slots.length)) - 1n), slots, relevantDraws: undefined };
      }
      // Nothing is live before the start, but its draws can be relevant.
      for (const start of starts) this.#beforeArrival(start, this.#atRest);
      // What one party reads at the start can make an earlier party's draw relevant, though no location has changed.
      changed ||= this.#severalParties && liveSomewhere !== this.#liveSomewhere;
    }
    return { live, slots, relevantDraws: this.#relevantDraws };
  }

  readonly #atRest: Continuation = (location) => this.#live[location]!;
  readonly #atTriggers: Continuation = (location) => this.#beforeTriggersAt[location]!;

  /** Returns whether anything changed. */
  #update(location: Location): boolean {
    const { index } = location;
    const [oldLive, oldBeforeTriggers] = [this.#live[index]!, this.#beforeTriggersAt[index]!];
    this.#live[index] = oldLive | this.#beforeMove(location);
    this.#beforeTriggersAt[index] = oldBeforeTriggers | this.#beforeTriggers(index);
    return this.#live[index] !== oldLive || this.#beforeTriggersAt[index] !== oldBeforeTriggers;
  }

  #beforeMove(location: Location): SlotSet {
    const { index, kind, returns, ways } = location;
    const observations = this.#observations;
    let live = this.#read(...observations.conditions);
    if (returns) live |= this.#beforeReturn(returns);
    else if (kind === "road") live |= this.#beforeExit(location, index, this.#atTriggers);
    else if (kind === "fork") {
      live |= this.#read(...observations.atEveryChoice, ...observations.inLook(location));
      live |= this.#use(observations.describedSlots);
      for (const way of ways) live |= this.#beforeWay(way, index);
    }
    return live;
  }

  #beforeWay(way: Way, from: number): SlotSet {
    const { condition, roll, split, once, expectation } = way;
    let live = this.#read(condition?.tree, roll?.bonus?.tree, ...this.#observations.inExpectation(expectation));
    live |= this.#use([once, ...(split?.taken ?? [])]);
    const forNewParty = split ? this.#beforeArrival(split.to, this.#atRest) : 0n;
    for (const outcome of outcomesOf(way))
      live |= this.#beforeOutcome(outcome, this.#beforeExit(outcome, from, this.#atTriggers) | forNewParty);
    // An answer replaces nothing, since the player may give none.
    return live;
  }

  #beforeOutcome({ text, effects }: Pick<Outcome, "text" | "effects">, after: SlotSet): SlotSet {
    const observed = this.#observations.inText(text);
    if (this.#observations.hasGoal(text)) this.#relevantSteps++;
    return this.#beforeEffects(effects?.tree ?? [], after) | this.#read(...observed);
  }

  #beforeExit({ destinations, call }: Exit, from: number, then: Continuation): SlotSet {
    let live = 0n;
    if (call) {
      live = this.#beforeArrival(call.entry, then);
      // With several parties the call replaces only one party's slot, and which one is not known here.
      if (!this.#severalParties) live &= ~this.#setOf(call.slot);
    } else if (destinations.length === 0) live = then(from);
    for (const { condition, to } of destinations)
      live |= this.#read(condition?.tree) | (call ? 0n : this.#beforeArrival(to, then));
    return live;
  }

  /** A return can go on to wherever any call of its entry would have. */
  #beforeReturn(target: CallTarget): SlotSet {
    const { arrivals, putBacks } = this.#returnTargets.get(target)!;
    let live = this.#use(this.#adventure.parties.map(({ index }) => target.slot + index));
    for (const to of arrivals) live |= this.#beforeArrival(to, this.#atTriggers);
    for (const location of putBacks)
      live |= this.#atTriggers(location.index) | this.#read(...this.#observations.inLook(location));
    this.#work += putBacks.size * (1 + this.#slots.length / 64);
    return live;
  }

  #beforeArrival(index: number, then: Continuation): SlotSet {
    const location = this.#adventure.locations[index]!;
    const after = location.kind === "ending" ? this.#read(...this.#observations.conditions) : then(index);
    return this.#beforeOutcome(location, after) | this.#read(...this.#observations.inExpectation(location.expectation));
  }

  #beforeTriggers(location: number): SlotSet {
    let live = this.#atRest(location);
    let laterOneMatters = false;
    for (const trigger of this.#adventure.triggers.toReversed()) {
      const steps = this.#relevantSteps;
      const sendsParty = targetsOf(trigger).length > 0;
      const after = trigger.continues && !sendsParty ? live : this.#beforeExit(trigger, location, this.#atRest);
      const ifFired = this.#beforeOutcome(trigger, after);
      // A trigger that changes nothing still matters if it can keep a later one from firing.
      const matters: boolean = sendsParty || this.#relevantSteps > steps || (laterOneMatters && !trigger.continues);
      if (matters) live |= ifFired | this.#read(trigger.condition.tree) | this.#use([trigger.once]);
      laterOneMatters ||= matters;
    }
    return live;
  }

  #beforeEffects(effects: readonly Effect[], after: SlotSet): SlotSet {
    return effects.reduceRight((live, effect) => this.#beforeEffect(effect, live), after);
  }

  #beforeEffect(effect: Effect, after: SlotSet): SlotSet {
    if (effect.kind === "first") {
      const steps = this.#relevantSteps;
      const { branches } = effect;
      let live = branches.some(({ condition }) => !condition) ? 0n : after;
      for (const { effects } of branches) live |= this.#beforeEffects(effects, after);
      if (this.#relevantSteps > steps) for (const { condition } of branches) live |= this.#read(condition);
      return live;
    }
    if (effect.kind === "regroup") {
      if (this.#severalParties) this.#relevantSteps++;
      return after;
    }
    const written = this.#setOf(effect.kind === "assign" ? effect.variable.slot : effect.slot);
    // Another party may move next, and read what this one has no use for.
    if ((written & (this.#severalParties ? after | this.#liveSomewhere : after)) === 0n) return after;
    this.#relevantSteps++;
    const replaces = effect.kind === "gain" || (effect.kind === "assign" && effect.operator === "=");
    const live = replaces ? after & ~written : after;
    return effect.kind === "assign" ? live | this.#read(effect.value) : live;
  }

  /** The slots that these expressions read. Their draws become relevant. */
  #read(...expressions: (Expr | undefined)[]): SlotSet {
    let live = 0n;
    for (const expr of expressions) {
      if (!expr) continue;
      if (!this.#readCache.has(expr)) {
        this.#readCache.set(expr, this.#use(slotsRead(expr)));
        for (const node of nodesOf(expr)) if (node.kind === "random") this.#relevantDraws.add(node);
      }
      this.#work += 1 + this.#slots.length / 64;
      live |= this.#readCache.get(expr)!;
    }
    return live;
  }

  #use(slots: readonly number[]): SlotSet {
    const live = slots.reduce((set, slot) => set | this.#setOf(slot), 0n);
    this.#liveSomewhere |= live;
    return live;
  }

  /** Empty for a slot that nothing reads, and for `NONE`. */
  #setOf(slot: number): SlotSet {
    const bit = this.#bits.get(slot);
    this.#work += 8 + this.#slots.length / 16;
    return bit === undefined ? 0n : 1n << bit;
  }
}

function slotsThatAreRead(adventure: Adventure, observations: Observations): number[] {
  const { onceFlags, callTargets, parties } = adventure;
  const expressions = new Set([...ruleTrees(adventure).expressions, ...observations.all()]);
  return [
    ...new Set([
      ...onceFlags.map(({ slot }) => slot),
      ...callTargets.flatMap(({ slot }) => parties.map(({ index }) => slot + index)),
      ...allWays(adventure).flatMap(({ split }) => split?.taken ?? []),
      ...observations.describedSlots,
      ...[...expressions].flatMap(slotsRead),
    ]),
  ];
}
