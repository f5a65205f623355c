import { LIMITS } from "../../adventure/limits.js";
import type { Adventure, CallTarget, Exit, Outcome, Split, Variable, Way } from "../../adventure/model.js";
import { belowNone, LOCATIONS, NONE, type Slots, TURN } from "../../adventure/slots.js";
import { returnTargets } from "../location-graph.js";
import type { Command, Commands } from "./commands.js";
import { memoize } from "./memoize.js";
import type { Term } from "./terms.js";
import type { Continuation, EffectTranslator } from "./translate-effects.js";
import type { Actor } from "./translate-expressions.js";
import type { GoalTranslator } from "./translate-goals.js";

// This is `engine/rules.ts` read a second time, function by function. The state differs from the engine's in three ways:
// - Before the start the first party's location is `NONE`. After the end it is the ending, and the turn is 0.
// - A move only offers the turn to a party. If that party cannot move, a `pass` offers it to the next.
// - Road steps are not counted: see `long-roads.ts`.

export interface RuleOptions {
  answers: ReadonlyMap<Variable, readonly string[]>;
  withoutChance: boolean;
  /** The state that the search begins at. It may remember a call that the adventure has since lost. */
  origin: Slots;
}

export class RuleTranslator {
  readonly #adventure: Adventure;
  readonly #commands: Commands;
  readonly #effects: EffectTranslator;
  readonly #goals: GoalTranslator;
  readonly #options: RuleOptions;
  readonly #returnTargets: ReturnType<typeof returnTargets>;
  readonly #finishAfterStaying = this.#memoized((actor) => this.#fireTriggers(0, actor, false));
  readonly #finishAfterGoing = this.#memoized((actor) => this.#fireTriggers(0, actor, true));

  constructor(effects: EffectTranslator, goals: GoalTranslator, options: RuleOptions) {
    this.#adventure = effects.adventure;
    this.#commands = effects.commands;
    this.#effects = effects;
    this.#goals = goals;
    this.#options = options;
    this.#returnTargets = returnTargets(effects.adventure);
  }

  /** Whether the turn is with this party, at this location. */
  acts({ party, location }: Actor): Term {
    const { terms } = this.#commands;
    return terms.and([
      this.#adventure.parties.length > 1 ? terms.is(TURN, party) : terms.true,
      terms.is(LOCATIONS + party, location),
    ]);
  }

  canMove(actor: Actor): Term {
    const { terms } = this.#commands;
    const { kind, returns, ways } = this.#adventure.locations[actor.location]!;
    if (kind === "road") return returns ? terms.not(terms.is(returns.slot + actor.party, NONE)) : terms.true;
    return terms.or(ways.map((way) => this.isOpen(way, actor)));
  }

  startGame(): Command {
    const commands = this.#commands;
    const { parties } = this.#adventure;
    const arrivals = parties.reduceRight((later, { index: party, slot, start }) => {
      if (start === NONE) return later;
      const arrive = commands.sequence([this.#setTurn(party), this.#arrive({ party, location: start }, () => later)]);
      // An earlier party may have merged with this one.
      return party === 0 ? arrive : commands.branch(commands.terms.is(slot, NONE), later, arrive);
    }, this.#setTurn(0));
    return commands.sequence([commands.set(LOCATIONS, parties[0]!.start), arrivals]);
  }

  pass({ party }: Actor): Command {
    return this.#setTurn((party + 1) % this.#adventure.parties.length);
  }

  walkRoad(actor: Actor): Command {
    const road = this.#adventure.locations[actor.location]!;
    return road.returns
      ? this.#returnFromCall(road.returns, actor)
      : this.#leaveBy(road, actor, this.#finishAfterGoing, this.#finishAfterGoing);
  }

  takeWay(way: Way, passed: boolean, actor: Actor): Command {
    const commands = this.#commands;
    return commands.sequence([commands.assume(this.isOpen(way, actor)), this.takeOpenWay(way, passed, actor)]);
  }

  /** It includes the test that the way's roll can have this result. */
  takeOpenWay(way: Way, passed: boolean, actor: Actor): Command {
    const commands = this.#commands;
    const outcome = passed ? way : way.fail;
    const leave: Continuation = (acting) =>
      way.split
        ? this.#split(way, way.split, acting)
        : this.#leaveBy(outcome, acting, this.#finishAfterGoing, this.#finishAfterStaying);
    return commands.sequence([
      this.#goals.taking(way, actor),
      this.#storeAnswer(way),
      commands.assume(this.#canRoll(way, passed, actor)),
      this.#spend(way.once),
      this.#perform(outcome, actor, leave),
    ]);
  }

  isOpen({ once, condition, split }: Way, actor: Actor): Term {
    const { terms } = this.#commands;
    const canSplit = split
      ? [terms.is(LOCATIONS + split.party, NONE), ...split.taken.map((slot) => terms.is(slot, actor.party))]
      : [];
    return terms.and([this.#isUnspent(once), this.#effects.term(condition?.tree, actor), ...canSplit]);
  }

  #isUnspent(once: number): Term {
    const { terms } = this.#commands;
    return once === NONE ? terms.true : terms.not(terms.is(once, 1));
  }

  #spend(once: number): Command {
    return once === NONE ? this.#commands.skip : this.#commands.set(once, 1);
  }

  #storeAnswer({ ask }: Way): Command {
    const commands = this.#commands;
    const answers = (ask && this.#options.answers.get(ask)) ?? [];
    return commands.choice([
      commands.skip,
      ...answers.map((it) => commands.set(ask!.slot, this.#adventure.strings.indexOf(it))),
    ]);
  }

  #canRoll({ roll }: Way, passed: boolean, actor: Actor): Term {
    const { terms } = this.#commands;
    if (!roll) return terms.true;
    const bonus = roll.bonus ? this.#effects.term(roll.bonus.tree, actor) : terms.constant(0);
    // The dice are the best for this result. Without chance, even the worst must give it.
    const dice = passed === this.#options.withoutChance ? roll.count : roll.count * roll.sides;
    return terms.binary(passed ? ">=" : "<", bonus, terms.constant(roll.need - dice));
  }

  #split(way: Way, split: Split, actor: Actor): Command {
    const commands = this.#commands;
    const newPartyArrives = (finish: Continuation) => (acting: Actor) => {
      const resume = commands.sequence([this.#setTurn(acting.party), finish(acting)]);
      return commands.sequence([
        this.#setTurn(split.party),
        this.#arrive({ party: split.party, location: split.to }, () => resume),
      ]);
    };
    return commands.sequence([
      commands.set(LOCATIONS + split.party, split.to),
      ...split.taken.map((slot) => this.#effects.replace(slot, actor.party, split.party)),
      way.destinations.length === 0 ? this.#countVisit(actor.location) : commands.skip,
      this.#leaveBy(way, actor, newPartyArrives(this.#finishAfterGoing), newPartyArrives(this.#finishAfterStaying)),
    ]);
  }

  #perform({ text, effects }: Pick<Outcome, "text" | "effects">, actor: Actor, next?: Continuation): Command {
    return this.#commands.sequence([
      this.#goals.told(text, actor),
      this.#effects.run(effects?.tree ?? [], actor, next),
    ]);
  }

  #leaveBy({ destinations, call }: Exit, actor: Actor, afterGoing: Continuation, afterStaying: Continuation): Command {
    const commands = this.#commands;
    const firstThatHolds = (commandFor: (to: number) => Command) =>
      destinations.reduceRight(
        (otherwise, { condition, to }) => this.#effects.decide(condition?.tree, actor, commandFor(to), otherwise),
        commands.block,
      );
    if (!call)
      return destinations.length > 0 ? firstThatHolds((to) => this.#go(actor, to, afterGoing)) : afterStaying(actor);
    const remember = (value: number) => commands.set(call.slot + actor.party, value);
    const remembering = destinations.length > 0 ? firstThatHolds(remember) : remember(belowNone(actor.location));
    return commands.sequence([remembering, this.#go(actor, call.entry, afterGoing)]);
  }

  #returnFromCall(target: CallTarget, actor: Actor): Command {
    const commands = this.#commands;
    const slot = target.slot + actor.party;
    const { arrivals, putBacks } = this.#returnTargets.get(target)!;
    const values = new Set([
      ...arrivals,
      ...Array.from(putBacks, ({ index }) => belowNone(index)),
      this.#options.origin[slot]!,
    ]);
    values.delete(NONE);
    const options = Array.from(values, (value) => {
      const back =
        value < NONE ? this.#putBack(actor, belowNone(value)) : this.#go(actor, value, this.#finishAfterGoing);
      return commands.sequence([commands.assume(commands.terms.is(slot, value)), commands.set(slot, NONE), back]);
    });
    return commands.choice(options);
  }

  #putBack(actor: Actor, location: number): Command {
    const back = { party: actor.party, location };
    return this.#commands.sequence([
      this.#relocate(actor, location),
      this.#goals.looked(back),
      this.#finishAfterGoing(back),
    ]);
  }

  #go(actor: Actor, location: number, next: Continuation): Command {
    return this.#commands.sequence([
      this.#relocate(actor, location),
      this.#arrive({ party: actor.party, location }, next),
    ]);
  }

  #relocate({ party, location }: Actor, to: number): Command {
    return this.#commands.sequence([this.#countVisit(location), this.#commands.set(LOCATIONS + party, to)]);
  }

  #countVisit(location: number): Command {
    const { terms } = this.#commands;
    const { slot } = this.#adventure.locations[location]!;
    return this.#commands.assign(slot, terms.binary("+", terms.slot(slot), terms.constant(1)), [0, LIMITS.number]);
  }

  #arrive(actor: Actor, next: Continuation): Command {
    const commands = this.#commands;
    const location = this.#adventure.locations[actor.location]!;
    const end: Continuation = (acting) =>
      commands.sequence([this.#goals.conditions(acting), commands.set(LOCATIONS, location.index), this.#setTurn(0)]);
    return commands.sequence([
      this.#goals.arrived(location, actor),
      this.#perform(location, actor, location.kind === "ending" ? end : next),
    ]);
  }

  /** The triggers from index `first` on, and then the turn. */
  #fireTriggers(first: number, actor: Actor, went: boolean): Command {
    const commands = this.#commands;
    const { triggers } = this.#adventure;
    const passTurn: Continuation = (acting) => this.#offerTurn(acting, went);
    const passTurnAfterGoing: Continuation = (acting) => this.#offerTurn(acting, true);
    let later = passTurn(actor);
    for (let index = triggers.length - 1; index >= first; index--) {
      const trigger = triggers[index]!;
      const rest = later;
      const ifFires = (next: Continuation | undefined, otherwise: Command) => {
        const fire = commands.sequence([this.#spend(trigger.once), this.#perform(trigger, actor, next)]);
        return commands.branch(
          this.#isUnspent(trigger.once),
          this.#effects.decide(trigger.condition.tree, actor, fire, otherwise),
          otherwise,
        );
      };
      if (!trigger.continues || trigger.call || trigger.destinations.length > 0) {
        later = ifFires((acting) => this.#leaveBy(trigger, acting, passTurnAfterGoing, passTurn), rest);
      } else if (this.#effects.canChangeTurn(trigger.effects?.tree ?? [])) {
        later = ifFires(
          (acting) => (acting.party === actor.party ? rest : this.#triggersAfterRegroup(index, acting, actor, went)),
          rest,
        );
      } else {
        // The two branches meet again before the later triggers, or else the cases would double with each one.
        later = commands.sequence([ifFires(undefined, commands.skip), rest]);
      }
    }
    return later;
  }

  /** A regroup never gives the turn to a later party. */
  #triggersAfterRegroup(fired: number, acting: Actor, before: Actor, went: boolean): Command {
    return acting.party < before.party ? this.#fireTriggers(fired + 1, acting, went) : this.#commands.block;
  }

  #offerTurn(actor: Actor, went: boolean): Command {
    return went && this.#adventure.locations[actor.location]!.kind !== "road" ? this.pass(actor) : this.#commands.skip;
  }

  #setTurn(party: number): Command {
    return this.#adventure.parties.length > 1 ? this.#commands.set(TURN, party) : this.#commands.skip;
  }

  #memoized(translate: Continuation): Continuation {
    const byKey = memoize((key: number) =>
      translate({ party: key % LIMITS.parties, location: Math.floor(key / LIMITS.parties) }),
    );
    return ({ party, location }) => byKey(location * LIMITS.parties + party);
  }
}
