import type { Adventure } from "../../adventure/model.js";
import { belowNone, LOCATIONS, NONE, TURN } from "../../adventure/slots.js";
import { assignedValue, type Effect, type Expr, flattenEffects } from "../../adventure/tree.js";
import type { Command, Commands } from "./commands.js";
import type { Term } from "./terms.js";
import { type Actor, ExpressionTranslator } from "./translate-expressions.js";

/** What happens next, for whoever is acting by then. */
export type Continuation = (actor: Actor) => Command;

/** Turns effects into commands. This is `adventure/expression/effect-closures.ts` read a second time. */
export class EffectTranslator {
  readonly commands: Commands;
  readonly adventure: Adventure;
  readonly #isForbidden: ((draw: Expr) => boolean) | undefined;

  /** A move is left out where it would make a draw that `isForbidden` and has more than one possible value. */
  constructor(commands: Commands, adventure: Adventure, isForbidden?: (draw: Expr) => boolean) {
    this.commands = commands;
    this.adventure = adventure;
    this.#isForbidden = isForbidden;
  }

  /** An absent condition holds. */
  term(expr: Expr | undefined, actor: Actor): Term {
    const { terms } = this.commands;
    return expr ? new ExpressionTranslator(terms, this.adventure, actor).value(expr) : terms.true;
  }

  /** A branch on a condition that may draw. */
  decide(condition: Expr | undefined, actor: Actor, yes: Command, no: Command): Command {
    const { commands } = this;
    return commands.sequence([
      this.#allowDraws(condition, actor),
      commands.branch(this.term(condition, actor), yes, no),
    ]);
  }

  /** The effects, and then what follows them. */
  run(effects: readonly Effect[], actor: Actor, next: Continuation = () => this.commands.skip): Command {
    const steps: Command[] = [];
    let turnIsKnown = true;
    const add = (step: Continuation) =>
      steps.push(turnIsKnown ? step(actor) : this.#forWhoeverActs(actor.location, step));
    for (const effect of effects) {
      add((acting) => this.#effect(effect, acting));
      turnIsKnown &&= !this.canChangeTurn([effect]);
    }
    add(next);
    return this.commands.sequence(steps);
  }

  canChangeTurn(effects: readonly Effect[]): boolean {
    return this.adventure.parties.length > 1 && flattenEffects(effects).some(({ kind }) => kind === "regroup");
  }

  /** Gives the slot another value if it has this one. */
  replace(slot: number, value: number, replacement: number): Command {
    const { commands } = this;
    return commands.branch(commands.terms.is(slot, value), commands.set(slot, replacement));
  }

  /** `regroup()` can change who acts, but not where. */
  #forWhoeverActs(location: number, step: Continuation): Command {
    const { commands } = this;
    return this.adventure.parties
      .map(({ index }) => step({ party: index, location }))
      .reduceRight((otherwise, command, party) => commands.branch(commands.terms.is(TURN, party), command, otherwise));
  }

  #effect(effect: Effect, actor: Actor): Command {
    const { commands } = this;
    switch (effect.kind) {
      case "assign": {
        const { slot, min, max, type } = effect.variable;
        const greatest = type === "string" ? this.adventure.strings.all.length : max;
        const store = commands.assign(slot, this.term(assignedValue(effect), actor), [min, greatest]);
        return commands.sequence([this.#allowDraws(effect.value, actor), store]);
      }
      case "gain":
        return commands.set(effect.slot, actor.party);
      case "lose":
        return this.replace(effect.slot, actor.party, NONE);
      case "drop":
        return this.replace(effect.slot, actor.party, belowNone(actor.location));
      case "regroup":
        return this.adventure.parties.length > 1 ? this.#regroup(actor) : commands.skip;
      case "first":
        return effect.branches.reduceRight(
          (otherwise, { condition, effects }) => this.decide(condition, actor, this.run(effects, actor), otherwise),
          commands.skip,
        );
    }
  }

  #regroup({ party: acting, location }: Actor): Command {
    const { commands } = this;
    const { parties, items, characters, callTargets } = this.adventure;
    const standsHere = (party: number) => commands.terms.is(LOCATIONS + party, location);
    const merge = (party: number, into: number) =>
      commands.sequence([
        commands.set(LOCATIONS + party, NONE),
        ...[...items, ...characters].map(({ slot }) => this.replace(slot, party, into)),
        ...callTargets.map(({ slot }) => commands.set(slot + party, NONE)),
      ]);
    const mergeInto = (first: number) =>
      commands.sequence([
        ...parties.slice(first + 1).map(({ index }) => commands.branch(standsHere(index), merge(index, first))),
        commands.set(TURN, first),
      ]);
    return parties
      .slice(0, acting)
      .reduceRight(
        (otherwise, { index }) => commands.branch(standsHere(index), mergeInto(index), otherwise),
        mergeInto(acting),
      );
  }

  #allowDraws(expr: Expr | undefined, actor: Actor): Command {
    const { commands } = this;
    if (!expr || !this.#isForbidden) return commands.skip;
    const translator = new ExpressionTranslator(commands.terms, this.adventure, actor);
    return commands.assume(commands.terms.not(translator.dependsOnChance(expr, this.#isForbidden)));
  }
}
