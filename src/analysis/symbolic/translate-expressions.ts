import { rangeOf } from "../../adventure/expression/range.js";
import { LIMITS } from "../../adventure/limits.js";
import type { Adventure } from "../../adventure/model.js";
import { belowNone, LOCATIONS, NONE } from "../../adventure/slots.js";
import { childrenOf, type Expr, type ExprOf } from "../../adventure/tree.js";
import type { Term, Terms } from "./terms.js";

/** Who acts, and where. Every term and command is made for one of these, so that it need not look them up. */
export interface Actor {
  party: number;
  location: number;
}

/** Turns one expression into a term. This is `adventure/expression/closures.ts` read a second time. */
export class ExpressionTranslator {
  readonly #terms: Terms;
  readonly #adventure: Adventure;
  readonly #actor: Actor;
  #draws = 0;

  constructor(terms: Terms, adventure: Adventure, actor: Actor) {
    this.#terms = terms;
    this.#adventure = adventure;
    this.#actor = actor;
  }

  value(expr: Expr): Term {
    const terms = this.#terms;
    switch (expr.kind) {
      case "constant":
        return terms.constant(expr.value);
      case "variable":
        return expr.type === "boolean" ? terms.is(expr.variable.slot, 1) : terms.slot(expr.variable.slot);
      case "not":
        return terms.not(this.value(expr.operand));
      case "and":
      case "or":
        return terms[expr.kind](expr.operands.map((it) => this.value(it)));
      case "arithmetic":
        return expr.operands
          .map((it) => this.value(it))
          .reduce((left, right, index) => terms.binary(expr.operators[index - 1]!, left, right));
      case "compare":
        return terms.binary(expr.operator, this.value(expr.left), this.value(expr.right));
      case "conditional":
        return terms.conditional(this.value(expr.condition), this.value(expr.yes), this.value(expr.no));
      case "random":
        return this.#random(expr);
      default:
        return this.#stateQuery(expr);
    }
  }

  /** Whether evaluating the expression makes a draw that `matters` and has more than one possible value. */
  dependsOnChance(expr: Expr, matters: (draw: Expr) => boolean): Term {
    const terms = this.#terms;
    const inParts = childrenOf(expr).map((it) => this.dependsOnChance(it, matters));
    if (expr.kind === "random" && matters(expr))
      return terms.or([...inParts, terms.binary(">", this.value(expr.high), this.#leastDrawn(expr))]);
    if (inParts.every((it) => it === terms.false)) return terms.false;
    if (expr.kind === "conditional")
      return terms.or([inParts[0]!, terms.conditional(this.value(expr.condition), inParts[1]!, inParts[2]!)]);
    if (expr.kind !== "and" && expr.kind !== "or") return terms.or(inParts);
    return inParts.reduceRight((later, inOperand, index) => {
      const operand = this.value(expr.operands[index]!);
      return terms.or([inOperand, terms.and([expr.kind === "and" ? operand : terms.not(operand), later])]);
    });
  }

  /** The least value plus a draw, cut off at the greatest. That gives every possible value, and no other. */
  #random(expr: ExprOf<"random">): Term {
    const terms = this.#terms;
    const [least, greatest] = rangeOf(expr);
    const low = this.#leastDrawn(expr);
    const high = terms.binary("max", low, this.value(expr.high));
    const draw = terms.draw(this.#draws++, Math.min(LIMITS.sides, greatest - least + 1));
    return terms.binary("min", terms.binary("+", low, draw), high);
  }

  #leastDrawn({ low }: ExprOf<"random">): Term {
    const terms = this.#terms;
    return terms.binary(
      "min",
      terms.binary("max", this.value(low), terms.constant(-LIMITS.drawn)),
      terms.constant(LIMITS.drawn),
    );
  }

  #stateQuery(expr: Expr): Term {
    const terms = this.#terms;
    const { party, location } = this.#actor;
    switch (expr.kind) {
      case "answerIs": {
        const matching = [...this.#adventure.strings.all.keys()].filter(expr.matches);
        return terms.or(matching.map((value) => terms.is(expr.variable.slot, value)));
      }
      case "held":
        return terms.is(expr.slot, party);
      case "near":
        return terms.is(expr.slot, belowNone(location));
      case "visited":
        return terms.between(expr.slot, 1, Number.POSITIVE_INFINITY);
      case "visits":
        return terms.slot(expr.slot);
      case "at":
        return terms.constant(expr.locations.has(location));
      case "here":
        return terms.constant(expr.ids[location]!);
      case "acting":
        return terms.constant(expr.party === party);
      case "skill":
        return expr.characters.reduceRight(
          (lesser, { slot, value }) => terms.conditional(terms.is(slot, party), terms.constant(value), lesser),
          terms.constant(0),
        );
      case "size":
        return expr.characters.reduce(
          (sum, { slot }) => terms.binary("+", sum, terms.is(slot, party)),
          terms.constant(0),
        );
      case "gathered": {
        const others = this.#adventure.parties.filter(({ index }) => index !== party);
        return terms.and(
          others.map(({ index }) =>
            terms.or([terms.is(LOCATIONS + index, NONE), terms.is(LOCATIONS + index, location)]),
          ),
        );
      }
      default:
        throw new Error(`There is no term for "${expr.kind}"`);
    }
  }
}
