import type { Action, Actions } from "../diagrams/actions.js";
import { FORWARD, image } from "../diagrams/image.js";
import { mapLeaves, nodesIn, reduceInPairs } from "../diagrams/queries.js";
import { EMPTY, FULL, type Node, type Store } from "../diagrams/store.js";
import { applyOperator, FALSE, hull, type Interval, intervalOf, liesBetween, TRUE, UNKNOWN } from "./intervals.js";
import type { Layout } from "./layout.js";
import { memoize } from "./memoize.js";
import type { Operator, Term } from "./terms.js";

/** Where a condition is sure to hold, and where it is sure to fail. Elsewhere it depends on what is not tracked. */
interface Truth {
  yes: Node;
  no: Node;
}

/** An estimate, with its key. */
const BYTES_PER_LEAF = 200;

/** Turns terms into diagrams. That of a number has an interval at each leaf. */
export class TermDiagrams {
  readonly #store: Store;
  readonly #layout: Layout;
  readonly #forgetDraws: Action;
  readonly #intervals = new Map<Node, Interval>();
  readonly #leaves = new Map<string, Node>();
  /** Operations for `combine`. In those of a conditional, the leaf `EMPTY` stands for no value. */
  readonly #asNumber: number;
  readonly #unless: number;
  readonly #either: number;

  constructor(store: Store, actions: Actions, layout: Layout) {
    this.#forgetDraws = actions.forget(Array.from({ length: layout.drawLevels }, (_level, index) => index + 1));
    this.#store = store;
    this.#layout = layout;
    this.#asNumber = store.newLeafOperation((yes, no) =>
      this.#leaf(yes === FULL ? TRUE : no === FULL ? FALSE : UNKNOWN),
    );
    this.#unless = store.newLeafOperation((excluded, value) => (excluded === FULL ? EMPTY : value));
    this.#either = store.newLeafOperation((a, b) =>
      a === EMPTY ? b : b === EMPTY ? a : this.#leaf(hull(...this.#intervals.get(a)!, ...this.#intervals.get(b)!)),
    );
  }

  /** The states where some draws make the condition come out as `wanted`: `surely`, or else for some hidden values. */
  where(condition: Term, wanted: boolean, surely: boolean): Node {
    const { yes, no } = this.#truth(condition);
    return this.#forSomeDraws(surely ? (wanted ? yes : no) : this.#store.subtract(FULL, wanted ? no : yes));
  }

  /** Each value that the term can have, with the states where some draws give it. */
  readonly casesOf = memoize((term: Term): { value: Interval; states: Node }[] => {
    const store = this.#store;
    const diagram = this.#value(term);
    return nodesIn(store, diagram)
      .filter((node) => store.levelOf(node) === 0)
      .map((leaf) => ({
        value: this.#intervals.get(leaf)!,
        states: this.#forSomeDraws(mapLeaves(store, diagram, (it) => (it === leaf ? FULL : EMPTY))),
      }));
  });

  #forSomeDraws(set: Node): Node {
    return image(this.#store, this.#forgetDraws, set, FORWARD);
  }

  readonly #truth = memoize((term: Term): Truth => {
    const store = this.#store;
    if (term.kind === "not") {
      const { yes, no } = this.#truth(term.operands[0]!);
      return { yes: no, no: yes };
    }
    if (term.kind === "and" || term.kind === "or") {
      const parts = term.operands.map((operand) => this.#truth(operand));
      const join = (side: keyof Truth, needsAll: boolean) =>
        reduceInPairs(
          parts.map((part) => part[side]),
          (a, b) => (needsAll ? store.intersect(a, b) : store.union(a, b)),
        );
      return { yes: join("yes", term.kind === "and"), no: join("no", term.kind === "or") };
    }
    const equals = (wanted: Interval) =>
      term.kind === "between"
        ? this.#between(term.slot, term.low, term.high, wanted)
        : mapLeaves(store, this.#value(term), (leaf) => (leaf === this.#leaf(wanted) ? FULL : EMPTY));
    return { yes: equals(TRUE), no: equals(FALSE) };
  });

  readonly #value = memoize((term: Term): Node => {
    const store = this.#store;
    switch (term.kind) {
      case "constant":
        return this.#leaf([term.value, term.value]);
      case "slot":
        return this.#overSlot(term.slot, (cell) => this.#leaf(cell));
      case "draw":
        return this.#node(
          term.index + 1,
          Array.from({ length: term.count }, (_leaf, value) => this.#leaf(intervalOf(value))),
        );
      case "binary":
        return store.combine(
          this.#operation(term.operator),
          this.#value(term.operands[0]),
          this.#value(term.operands[1]),
        );
      case "conditional": {
        const { yes, no } = this.#truth(term.operands[0]);
        const ifYes = store.combine(this.#unless, no, this.#value(term.operands[1]));
        return store.combine(this.#either, ifYes, store.combine(this.#unless, yes, this.#value(term.operands[2])));
      }
      default: {
        const { yes, no } = this.#truth(term);
        return store.combine(this.#asNumber, yes, no);
      }
    }
  });

  readonly #operation = memoize((operator: Operator) =>
    this.#store.newLeafOperation((a, b) =>
      this.#leaf(applyOperator(operator, this.#intervals.get(a)!, this.#intervals.get(b)!)),
    ),
  );

  /** Where the test that a slot lies between two values comes out as `wanted`. Only the cells between them are looked at. */
  #between(slot: number, low: number, high: number, wanted: Interval): Node {
    const leafFor = (cell: Interval) => (liesBetween(cell, low, high) === wanted ? FULL : EMPTY);
    const tracked = this.#layout.tracked.get(slot);
    if (!tracked) return leafFor(this.#layout.rangeOf(slot));
    const store = this.#store;
    const { level, domain } = tracked;
    const [first, last] = [domain.cellOf(low), domain.cellOf(high)];
    const outside = wanted === FALSE ? FULL : EMPTY;
    store.meter.spend(domain.cells.length);
    const begun = store.begin();
    if (first > 0) store.addRun(begun, first, outside);
    let cell = first;
    for (; cell <= last; cell++) store.addRun(begun, cell + 1, leafFor(domain.cells[cell]!));
    if (cell < domain.cells.length) store.addRun(begun, domain.cells.length, outside);
    return store.finish(begun, level);
  }

  #overSlot(slot: number, leafFor: (cell: Interval) => Node): Node {
    const tracked = this.#layout.tracked.get(slot);
    return tracked ? this.#node(tracked.level, tracked.domain.cells.map(leafFor)) : leafFor(this.#layout.rangeOf(slot));
  }

  #node(level: number, children: readonly Node[]): Node {
    const store = this.#store;
    store.meter.spend(children.length);
    const begun = store.begin();
    for (const [number, child] of children.entries()) store.addRun(begun, number + 1, child);
    return store.finish(begun, level);
  }

  #leaf(interval: Interval): Node {
    const key = `${interval[0]} ${interval[1]}`;
    let leaf = this.#leaves.get(key);
    if (leaf === undefined) {
      this.#store.allocator.reserve(BYTES_PER_LEAF);
      leaf = this.#store.newLeaf();
      this.#leaves.set(key, leaf);
      this.#intervals.set(leaf, interval);
    }
    return leaf;
  }
}
