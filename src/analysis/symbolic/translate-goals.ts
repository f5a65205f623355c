import type { Entity, Expectation, Location, Text, Way } from "../../adventure/model.js";
import { belowNone, LOCATIONS } from "../../adventure/slots.js";
import type { Expr } from "../../adventure/tree.js";
import { Observations } from "../observations.js";
import type { Goal } from "../question.js";
import type { Command } from "./commands.js";
import { memoize } from "./memoize.js";
import type { EffectTranslator } from "./translate-effects.js";
import type { Actor } from "./translate-expressions.js";

function keyOf(goal: Goal): string {
  switch (goal.kind) {
    case "arrival":
      return `arrival ${goal.location}`;
    case "way":
      return `way ${goal.location} ${goal.step}`;
    case "shared-way":
      return `shared ${goal.shared}`;
    case "text":
      return `text ${goal.branch}`;
    case "broken":
      return `broken ${goal.expectation}`;
    default:
      return goal.kind;
  }
}

/** Makes the commands that mark where goals are reached. This is `analysis/goal-tracker.ts` read a second time. */
export class GoalTranslator {
  readonly #effects: EffectTranslator;
  readonly #goals = new Map<string, number[]>();
  readonly #conditions: { goal: number; tree: Expr }[] = [];
  readonly #watchesText: boolean;
  readonly #described: Entity[];

  /** Tells a description to a party that is not acting, wherever it stands. */
  readonly #toldAnywhere = memoize(({ text }: Entity) =>
    memoize((party: number) => {
      const { commands, adventure } = this.#effects;
      const toldAt = ({ index: location }: Location) =>
        commands.branch(commands.terms.is(LOCATIONS + party, location), this.told(text, { party, location }));
      return commands.sequence(adventure.locations.map(toldAt));
    }),
  );

  constructor(effects: EffectTranslator, goals: readonly Goal[]) {
    const { adventure } = effects;
    this.#effects = effects;
    goals.forEach((goal, index) => {
      if (goal.kind === "condition")
        this.#conditions.push({ goal: index, tree: adventure.compileQuery(goal.source).tree });
      else this.#goals.set(keyOf(goal), [...(this.#goals.get(keyOf(goal)) ?? []), index]);
    });
    this.#watchesText = goals.some(({ kind }) => kind === "text" || kind === "broken");
    const observations = new Observations(adventure, goals);
    this.#described = [...adventure.items, ...adventure.characters].filter(({ text }) => observations.hasGoal(text));
  }

  get hasConditions(): boolean {
    return this.#conditions.length > 0;
  }

  arrived({ index, ending, expectation }: Location, actor: Actor): Command {
    const { commands } = this.#effects;
    const won = ending === "win" ? this.#mark({ kind: "win" }) : commands.skip;
    return commands.sequence([this.#mark({ kind: "arrival", location: index }), won, this.#test(expectation, actor)]);
  }

  taking({ shared, step, expectation }: Way, actor: Actor): Command {
    const goal: Goal =
      shared === undefined ? { kind: "way", location: actor.location, step } : { kind: "shared-way", shared };
    return this.#effects.commands.sequence([this.#mark(goal), this.#test(expectation, actor)]);
  }

  told(text: Text, actor: Actor, withExpectations = true): Command {
    const { commands } = this.#effects;
    if (!this.#watchesText) return commands.skip;
    const inside = (inner: Text) => this.told(inner, actor, withExpectations);
    const steps = text.flatMap((part) => {
      if (typeof part !== "object") return [];
      if (part.kind === "vary") return part.wordings.map(inside);
      if (part.kind === "expect")
        return [this.#test(withExpectations ? part.expectation : undefined, actor), inside(part.text)];
      return part.branches.reduceRight((otherwise, { condition, index, text }) => {
        const tell = commands.sequence([this.#mark({ kind: "text", branch: index }), inside(text)]);
        return tell === otherwise ? tell : commands.branch(this.#effects.term(condition?.tree, actor), tell, otherwise);
      }, commands.skip);
    });
    return commands.sequence(steps);
  }

  looked(actor: Actor): Command {
    const { again, text } = this.#effects.adventure.locations[actor.location]!;
    return this.told(again, actor, again !== text);
  }

  /** For where a choice is due or the game stops. */
  conditions(actor: Actor): Command {
    const { commands } = this.#effects;
    return commands.sequence(
      this.#conditions.map(({ goal, tree }) => commands.branch(this.#effects.term(tree, actor), commands.mark(goal))),
    );
  }

  choiceIsDue(actor: Actor): Command {
    const { commands, adventure } = this.#effects;
    if (!this.#watchesText) return this.conditions(actor);
    return commands.sequence([
      this.conditions(actor),
      ...adventure.invariants.map((invariant) => this.#test(invariant, actor)),
      this.looked(actor),
      ...this.#described.flatMap((entity) => this.#describe(entity, actor)),
    ]);
  }

  #describe(entity: Entity, actor: Actor): Command[] {
    const { slot, text } = entity;
    const { commands, adventure } = this.#effects;
    const { terms } = commands;
    const near = commands.branch(terms.is(slot, belowNone(actor.location)), this.told(text, actor));
    const held = adventure.parties.map(({ index: party }) => {
      if (party === actor.party) return commands.branch(terms.is(slot, party), this.told(text, actor));
      return commands.branch(terms.is(slot, party), this.#toldAnywhere(entity)(party));
    });
    return [near, ...held];
  }

  #test(expectation: Expectation | undefined, actor: Actor): Command {
    const { commands } = this.#effects;
    const broken = expectation ? this.#mark({ kind: "broken", expectation: expectation.index }) : commands.skip;
    if (!expectation || broken === commands.skip) return commands.skip;
    return commands.branch(this.#effects.term(expectation.condition.tree, actor), commands.skip, broken);
  }

  #mark(goal: Goal): Command {
    const { commands } = this.#effects;
    return commands.sequence(this.#goals.get(keyOf(goal))?.map((index) => commands.mark(index)) ?? []);
  }
}
