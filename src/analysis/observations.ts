import type { Adventure, Expectation, Location, Text } from "../adventure/model.js";
import type { Expr } from "../adventure/tree.js";
import type { Goal } from "./question.js";
import { allWays, outcomesOf } from "./rule-trees.js";

/** The expressions that must be evaluated, beyond those of the rules, to tell whether a move reaches one of some goals. */
export class Observations {
  /** Evaluated wherever a choice is due or the game stops. */
  readonly conditions: Expr[];
  /** Evaluated wherever a choice is due, in any location. */
  readonly atEveryChoice: Expr[];
  /** The items and characters whose descriptions matter, so that it also matters where they are. */
  readonly describedSlots: number[];
  readonly #adventure: Adventure;
  readonly #branches = new Set<number>();
  readonly #expectations = new Set<number>();
  /** What `inText` has found, without expectations and with them. */
  readonly #inTexts = [new Map<Text, Expr[]>(), new Map<Text, Expr[]>()];

  constructor(adventure: Adventure, goals: readonly Goal[]) {
    this.#adventure = adventure;
    this.conditions = goals.flatMap((goal) =>
      goal.kind === "condition" ? adventure.compileQuery(goal.source).tree : [],
    );
    for (const goal of goals) {
      if (goal.kind === "text") this.#branches.add(goal.branch);
      if (goal.kind === "broken") this.#expectations.add(goal.expectation);
    }
    const described = [...adventure.items, ...adventure.characters].filter(({ text }) => this.hasGoal(text));
    this.describedSlots = described.map(({ slot }) => slot);
    this.atEveryChoice = [
      ...adventure.invariants.flatMap((invariant) => this.inExpectation(invariant)),
      ...described.flatMap(({ text }) => this.inText(text)),
    ];
  }

  inExpectation(expectation: Expectation | undefined): Expr[] {
    return expectation && this.#expectations.has(expectation.index) ? [expectation.condition.tree] : [];
  }

  inText(text: Text, withExpectations = true): readonly Expr[] {
    if (this.#branches.size + this.#expectations.size === 0) return [];
    const known = this.#inTexts[Number(withExpectations)]!;
    if (!known.has(text))
      known.set(text, this.hasGoal(text, withExpectations) ? this.#findInText(text, withExpectations) : []);
    return known.get(text)!;
  }

  #findInText(text: Text, withExpectations: boolean): Expr[] {
    const inside = (inner: Text) => this.inText(inner, withExpectations);
    return text.flatMap((part) => {
      if (typeof part !== "object") return [];
      if (part.kind === "vary") return part.wordings.flatMap(inside);
      if (part.kind === "expect")
        return [...(withExpectations ? this.inExpectation(part.expectation) : []), ...inside(part.text)];
      // A branch is told only if none of those before it holds.
      const last = part.branches.findLastIndex(
        (it) => this.#branches.has(it.index) || this.hasGoal(it.text, withExpectations),
      );
      return part.branches
        .slice(0, last + 1)
        .flatMap((it) => [...(it.condition ? [it.condition.tree] : []), ...inside(it.text)]);
    });
  }

  /** For describing a location to a party that is already there. */
  inLook({ again, text }: Location): readonly Expr[] {
    return this.inText(again, again !== text);
  }

  all(): Expr[] {
    if (this.#branches.size + this.#expectations.size === 0) return this.conditions;
    const { locations, triggers, expectations } = this.#adventure;
    const told = [...locations, ...triggers, ...allWays(this.#adventure).flatMap(outcomesOf)];
    return [
      ...this.conditions,
      ...this.atEveryChoice,
      ...expectations.flatMap((expectation) => this.inExpectation(expectation)),
      ...locations.flatMap((location) => this.inLook(location)),
      ...told.flatMap(({ text }) => this.inText(text)),
    ];
  }

  hasGoal(text: Text, withExpectations = true): boolean {
    const inside = (inner: Text) => this.hasGoal(inner, withExpectations);
    return text.some((part) => {
      if (typeof part !== "object") return false;
      if (part.kind === "vary") return part.wordings.some(inside);
      if (part.kind === "first") return part.branches.some((it) => this.#branches.has(it.index) || inside(it.text));
      return (withExpectations && this.#expectations.has(part.expectation.index)) || inside(part.text);
    });
  }
}
