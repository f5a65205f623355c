import { rehash } from "../rehash.js";
import { Cache, MISSING, mixHash } from "./cache.js";
import { Allocator, type Meter } from "./meter.js";

// Reduced, ordered interval decision diagrams. A diagram stands for a set of points, and a point has a whole number from
// 0 up at each level. A node splits the numbers of its level into runs, and each run leads to a node of a lower level.
// Leaves have level 0. Neighbouring runs lead to different nodes, a level that makes no difference is skipped, and no two
// nodes are alike. A level's last number stands for all that are greater. So two sets are equal exactly if they are the
// same node.

/** Where the node begins in its store's `words`. */
export type Node = number;

/** A node is its level, a run that leads to itself, and then its runs. A run is its end and its child. */
const HEADER = 3;
export const RUN = 2;
/** The end of every node's last run. An end is the first number after the run. */
export const END = 0x3fffffff;

export const EMPTY: Node = 0;
export const FULL: Node = HEADER;

const [UNION, INTERSECTION, DIFFERENCE] = [1, 2, 3];

/** Holds nodes, which are never freed one by one, and combines them. */
export class Store {
  readonly meter: Meter;
  readonly allocator: Allocator;
  readonly cache: Cache;
  /** It is replaced as it grows, so read it again after anything that can make a node. */
  words: Int32Array;
  #used = 0;
  #nodes = 0;
  /** Finds a node by its content, with open addressing: a hash and a node, in pairs, so that a miss never touches `words`. */
  #table: Int32Array;
  /** The runs of the nodes that are being built, innermost last. */
  #pending: Int32Array;
  #pendingEnd = 0;
  #lastOperation = DIFFERENCE;
  readonly #leafFunctions = new Map<number, (a: Node, b: Node) => Node>();

  constructor(meter: Meter) {
    this.meter = meter;
    this.allocator = new Allocator(meter);
    this.cache = new Cache(this.allocator);
    this.words = this.allocator.array(4096);
    this.#table = this.allocator.array(1024);
    this.#pending = this.allocator.array(1024);
    this.newLeaf();
    this.newLeaf();
  }

  /** A leaf besides `EMPTY` and `FULL`, for a diagram that stands for a function. */
  newLeaf(): Node {
    return this.#append(0, 0);
  }

  /** Reserves `count` numbers that name operations in a cache, and returns the first. */
  newOperation(count = 1): number {
    this.#lastOperation += count;
    return this.#lastOperation - count + 1;
  }

  /** An operation for `combine`, given by what it does to two leaves. */
  newLeafOperation(onLeaves: (a: Node, b: Node) => Node): number {
    const operation = this.newOperation();
    this.#leafFunctions.set(operation, onLeaves);
    return operation;
  }

  levelOf(node: Node): number {
    return this.words[node]!;
  }

  /** Where the node's runs begin in `words`, seen from a level at or above its own. From above, it is one run. */
  firstRun(node: Node, level: number): number {
    return this.words[node] === level ? node + HEADER : node + HEADER - RUN;
  }

  endOf(run: number): number {
    return this.words[run]!;
  }

  childOf(run: number): Node {
    return this.words[run + 1]!;
  }

  /** Begins a node. Give the result to `addRun` for each run in order, and then to `finish`. */
  begin(): number {
    return this.#pendingEnd;
  }

  addRun(begun: number, end: number, child: Node): void {
    const at = this.#pendingEnd;
    if (at > begun && this.#pending[at - 1] === child) {
      this.#pending[at - RUN] = end;
      return;
    }
    if (at === this.#pending.length) this.#pending = this.allocator.doubled(this.#pending);
    this.#pending[at] = end;
    this.#pending[at + 1] = child;
    this.#pendingEnd = at + RUN;
  }

  /**
   * The last run is extended to `END`. The result is often one of the nodes that it was made from. If those are given,
   * that is found out without a lookup, which in a large store has to wait for memory.
   */
  finish(begun: number, level: number, likely: Node = EMPTY, alsoLikely: Node = EMPTY): Node {
    const pending = this.#pending;
    const length = this.#pendingEnd - begun;
    this.#pendingEnd = begun;
    this.meter.spend(1 + (length >> 3));
    if (length === RUN) return pending[begun + 1]!;
    pending[begun + length - RUN] = END;
    if (this.#matches(likely, level, begun, length)) return likely;
    if (this.#matches(alsoLikely, level, begun, length)) return alsoLikely;
    let hash = level;
    for (let at = begun; at < begun + length; at += RUN)
      hash = mixHash((hash + Math.imul(pending[at]!, 0x85ebca6b)) | 0, pending[at + 1]!);

    const table = this.#table;
    const mask = table.length - 2;
    let place = (hash << 1) & mask;
    for (; table[place + 1] !== 0; place = (place + 2) & mask) {
      if (table[place] === hash && this.#matches(table[place + 1]!, level, begun, length)) return table[place + 1]!;
    }
    const node = this.#append(level, length);
    const grown = this.words;
    for (let at = 0; at < length; at++) grown[node + HEADER + at] = pending[begun + at]!;
    table[place] = hash;
    table[place + 1] = node;
    if (++this.#nodes * 2.75 > table.length) this.#growTable();
    return node;
  }

  /** The node with `change` made to each child. */
  mapChildren(node: Node, change: (child: Node) => Node): Node {
    const begun = this.begin();
    for (let run = node + HEADER, end = 0; end !== END; run += RUN) {
      end = this.endOf(run);
      this.addRun(begun, end, change(this.childOf(run)));
    }
    return this.finish(begun, this.levelOf(node), node);
  }

  union(a: Node, b: Node): Node {
    return this.combine(UNION, a, b);
  }

  intersect(a: Node, b: Node): Node {
    return this.combine(INTERSECTION, a, b);
  }

  subtract(a: Node, b: Node): Node {
    return this.combine(DIFFERENCE, a, b);
  }

  /** Bryant's "apply": walks both diagrams together, run by run. */
  combine(operation: number, a: Node, b: Node): Node {
    if (operation <= INTERSECTION) {
      if (a === b) return a;
      if (a > b) return this.combine(operation, b, a);
      if (a <= FULL) return (a === EMPTY) === (operation === UNION) ? b : a;
    } else if (operation === DIFFERENCE) {
      if (a === b || a === EMPTY || b === FULL) return EMPTY;
      if (b === EMPTY) return a;
    }
    const known = this.cache.get(operation, a, b);
    if (known !== MISSING) return known;
    const level = Math.max(this.levelOf(a), this.levelOf(b));
    if (level === 0) {
      this.meter.spend(4);
      return this.cache.set(operation, a, b, this.#leafFunctions.get(operation)!(a, b));
    }
    const begun = this.begin();
    for (let runA = this.firstRun(a, level), runB = this.firstRun(b, level), end = 0; end !== END; ) {
      const endA = this.endOf(runA);
      const endB = this.endOf(runB);
      end = endA < endB ? endA : endB;
      this.addRun(begun, end, this.combine(operation, this.childOf(runA), this.childOf(runB)));
      if (endA === end) runA += RUN;
      if (endB === end) runB += RUN;
    }
    return this.cache.set(operation, a, b, this.finish(begun, level, a, b));
  }

  /** Whether the node has this level and these pending runs. Only a last run has `END`, so a longer or shorter one differs. */
  #matches(node: Node, level: number, begun: number, length: number): boolean {
    const { words } = this;
    const pending = this.#pending;
    if (words[node] !== level) return false;
    for (let at = 0; at < length; at++) if (words[node + HEADER + at] !== pending[begun + at]) return false;
    return true;
  }

  #append(level: number, length: number): Node {
    const node = this.#used;
    while (node + HEADER + length > this.words.length) this.words = this.allocator.doubled(this.words);
    const { words } = this;
    words[node] = level;
    words[node + 1] = END;
    words[node + 2] = node;
    this.#used += HEADER + length;
    return node;
  }

  #growTable(): void {
    const old = this.#table;
    const table = this.allocator.array(old.length * 2, old);
    rehash(old, table);
    this.#table = table;
  }
}
