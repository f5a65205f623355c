import { ON_BIGINTS } from "../../adventure/expression/operators.js";
import type { Arithmetic, Comparison } from "../../adventure/tree.js";

export type Operator = Arithmetic | Comparison;

/** An expression over the slots, with no party or location left implicit. A truth value is 0 or 1. */
export type Term = { id: number } & TermFields;

type TermFields =
  | { kind: "constant"; value: bigint }
  | { kind: "slot"; slot: number }
  /** Whether the slot lies between `low` and `high`, which count, and may be infinite. */
  | { kind: "between"; slot: number; low: number; high: number }
  /** Any number from 0 to below `count`. The draws of one expression differ in `index`. */
  | { kind: "draw"; index: number; count: number }
  | { kind: "not" | "and" | "or"; operands: readonly Term[] }
  | { kind: "binary"; operator: Operator; operands: readonly [Term, Term] }
  /** The operands are the condition, the value if it holds, and the value if not. */
  | { kind: "conditional"; operands: readonly [Term, Term, Term] };

const ANY = Number.POSITIVE_INFINITY;

/** The operator that gives the same result with the two sides swapped. */
const MIRRORED: Partial<Record<Operator, Comparison>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

export function isComparison(operator: Operator): operator is Comparison {
  return operator in MIRRORED;
}

/** The values of `left - right` for which a comparison holds, or for "!=", fails. */
export const DIFFERENCES: Record<Comparison, readonly [number, number]> = {
  "==": [0, 0],
  "!=": [0, 0],
  "<": [-ANY, -1],
  "<=": [-ANY, 0],
  ">": [1, ANY],
  ">=": [0, ANY],
};

export function calculate(operator: Operator, left: bigint, right: bigint): bigint {
  if (!isComparison(operator)) return ON_BIGINTS[operator](left, right);
  const [low, high] = DIFFERENCES[operator];
  return BigInt((left - right >= low && left - right <= high) !== (operator === "!="));
}

/** Makes terms, and works out what is constant. Equal terms are the same object. */
export class Terms {
  /** The most draws that one term makes. */
  maxDraws = 0;
  readonly #known = new Map<string, Term>();
  readonly false = this.constant(0);
  readonly true = this.constant(1);

  constant(value: number | bigint | boolean): Term {
    return this.#intern(`${BigInt(value)}`, { kind: "constant", value: BigInt(value) });
  }

  slot(slot: number): Term {
    return this.#intern(`slot ${slot}`, { kind: "slot", slot });
  }

  between(slot: number, low: number, high: number): Term {
    return this.#intern(`between ${slot} ${low} ${high}`, { kind: "between", slot, low, high });
  }

  is(slot: number, value: number): Term {
    return this.between(slot, value, value);
  }

  draw(index: number, count: number): Term {
    if (count === 1) return this.constant(0);
    this.maxDraws = Math.max(this.maxDraws, index + 1);
    return this.#intern(`draw ${index} ${count}`, { kind: "draw", index, count });
  }

  not(operand: Term): Term {
    if (operand.kind === "constant") return this.constant(operand === this.false);
    return operand.kind === "not"
      ? operand.operands[0]!
      : this.#intern(`not ${operand.id}`, { kind: "not", operands: [operand] });
  }

  and(operands: readonly Term[]): Term {
    return this.#logic("and", operands, this.false);
  }

  or(operands: readonly Term[]): Term {
    return this.#logic("or", operands, this.true);
  }

  binary(operator: Operator, left: Term, right: Term): Term {
    if (left.kind === "constant" && right.kind === "constant")
      return this.constant(calculate(operator, left.value, right.value));
    if (isComparison(operator) && left.kind === "constant") return this.binary(MIRRORED[operator]!, right, left);
    if (isComparison(operator) && left.kind === "slot" && right.kind === "constant") {
      // A constant that is rounded here lies far outside the range of any slot.
      const [low, high] = DIFFERENCES[operator].map(
        (it) => it + Math.max(-(2 ** 40), Math.min(2 ** 40, Number(right.value))),
      );
      const inside = this.between(left.slot, low!, high!);
      return operator === "!=" ? this.not(inside) : inside;
    }
    return this.#intern(`${left.id} ${operator} ${right.id}`, { kind: "binary", operator, operands: [left, right] });
  }

  conditional(condition: Term, yes: Term, no: Term): Term {
    if (condition === this.true || yes === no) return yes;
    if (condition === this.false) return no;
    return this.#intern(`if ${condition.id} ${yes.id} ${no.id}`, {
      kind: "conditional",
      operands: [condition, yes, no],
    });
  }

  #logic(kind: "and" | "or", all: readonly Term[], decisive: Term): Term {
    const neutral = this.not(decisive);
    const operands = [...new Set(all)].filter((it) => it !== neutral);
    if (operands.includes(decisive)) return decisive;
    if (operands.length <= 1) return operands[0] ?? neutral;
    return this.#intern(`${kind} ${operands.map(({ id }) => id)}`, { kind, operands });
  }

  #intern(key: string, fields: TermFields): Term {
    const term = this.#known.get(key) ?? { id: this.#known.size, ...fields };
    this.#known.set(key, term);
    return term;
  }
}

/** The terms and all their parts, each once. */
export function partsOf(terms: Iterable<Term>): Set<Term> {
  const parts = new Set(terms);
  for (const part of parts) if ("operands" in part) for (const operand of part.operands) parts.add(operand);
  return parts;
}

export function slotsIn(terms: Iterable<Term>): Set<number> {
  const slots = new Set<number>();
  for (const part of partsOf(terms)) if ("slot" in part) slots.add(part.slot);
  return slots;
}
