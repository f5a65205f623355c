import type { Action } from "./actions.js";
import type { Closure, Walker } from "./closure.js";
import { BACKWARD, type Direction, FORWARD, image } from "./image.js";
import { childAt, contains, onlyAt, runsOf } from "./queries.js";
import { EMPTY, END, type Node, type Store } from "./store.js";

export interface Edge {
  action: Action;
  /** The vertices that it can lead to, besides the one where it begins. */
  targets: readonly number[];
}

/** A graph whose vertices are the numbers of the highest level. */
export interface Graph {
  level: number;
  /** Every number, in the order to visit them. */
  order: readonly number[];
  /** The edges that can lead on from a vertex, where `present` is all that can be there. */
  edgesFrom(vertex: number, present: Node): readonly Edge[];
  /** The other vertices that have an edge to this one. */
  predecessorsOf(vertex: number): readonly number[];
}

/** One step of the growth of the set at a vertex: `action`, undone from `source`, made it `grown`. */
interface Growth {
  action: Action;
  source: Node;
  grown: Node;
}

interface Run {
  /** By vertex, without the highest level. */
  sets: Int32Array;
  /** By position in the order: the vertex has to be visited again. */
  dirty: Uint8Array;
  /** The position that the sweep has come to. */
  position: number;
  history: (Growth[] | undefined)[];
  result?: Node;
}

/**
 * Closes sets as a data-flow analysis does: it keeps a set for each vertex, and sweeps over those that may have changed.
 * It looks only at the vertices that it comes to, and passes once through a graph that has no loops.
 */
export class Worklist implements Closure {
  readonly #store: Store;
  readonly #graph: Graph;
  readonly #direction: Direction;
  readonly #positions: Int32Array;
  readonly #runs = new Map<string, Run>();

  constructor(store: Store, graph: Graph, direction: Direction) {
    this.#store = store;
    this.#graph = graph;
    this.#direction = direction;
    this.#positions = new Int32Array(graph.order.length);
    for (const [position, vertex] of graph.order.entries()) this.#positions[vertex] = position;
  }

  close(seed: Node, within: Node): Node {
    const run = this.#runFor(seed, within);
    if (run.result !== undefined) return run.result;
    const limits = this.#split(within);
    for (;;) {
      const next = run.dirty.indexOf(1, run.position);
      const position = next >= 0 ? next : run.dirty.indexOf(1);
      if (position < 0) break;
      run.position = position;
      const vertex = this.#graph.order[position]!;
      const before = run.sets[vertex];
      // If this is interrupted, the vertex stays dirty.
      if (this.#direction === FORWARD) this.#push(run, vertex, limits);
      else this.#pull(run, vertex, limits[vertex]!);
      run.dirty[position] = Number(run.sets[vertex] !== before);
    }
    run.result = this.#join(run.sets, [...run.sets.keys()]);
    return run.result;
  }

  walk(seed: Node, within: Node, walker: Walker): boolean {
    this.close(seed, within);
    const { history } = this.#runFor(seed, within);
    const standsIn = (set: Node) => contains(this.#store, set, walker.point);
    while (!standsIn(seed)) {
      const { action, source } = history[walker.point[this.#graph.level]!]!.find(({ grown }) => standsIn(grown))!;
      if (!walker.move(action, source)) return false;
    }
    return true;
  }

  /** Adds what lies one edge after this vertex to the sets there. */
  #push({ sets, dirty }: Run, vertex: number, limits: Int32Array): void {
    const store = this.#store;
    const { level } = this.#graph;
    for (const { action } of this.#graph.edgesFrom(vertex, sets[vertex]!)) {
      const after = image(store, action, onlyAt(store, level, sets.length, vertex, sets[vertex]!), FORWARD);
      for (const { from, to, child } of runsOf(store, after, level, sets.length)) {
        for (let next = from; next < to && child !== EMPTY; next++) {
          const grown = store.union(sets[next]!, store.intersect(child, limits[next]!));
          if (grown !== sets[next]) dirty[this.#positions[next]!] = 1;
          sets[next] = grown;
        }
      }
    }
  }

  /**
   * Adds to this vertex's set the points from which one edge leads into the sets. All targets of an edge are taken
   * together, since an opponent may choose among them.
   */
  #pull(run: Run, vertex: number, limit: Node): void {
    const store = this.#store;
    const { sets, history } = run;
    if (sets[vertex] === limit) return;
    for (const { action, targets } of this.#graph.edgesFrom(vertex, limit)) {
      const vertices = [vertex, ...targets].filter((it) => sets[it] !== EMPTY).sort((a, b) => a - b);
      if (vertices.length === 0) continue;
      const source = this.#join(sets, vertices);
      const before = childAt(store, image(store, action, source, BACKWARD), this.#graph.level, vertex);
      const grown = store.union(sets[vertex]!, store.intersect(before, limit));
      if (grown === sets[vertex]) continue;
      sets[vertex] = grown;
      history[vertex] ??= [];
      history[vertex].push({ action, source, grown });
      this.#markPredecessors(run, vertex);
      if (grown === limit) return;
    }
  }

  #markPredecessors({ dirty }: Run, vertex: number): void {
    for (const earlier of this.#graph.predecessorsOf(vertex)) dirty[this.#positions[earlier]!] = 1;
  }

  #runFor(seed: Node, within: Node): Run {
    const key = `${seed} ${within}`;
    const known = this.#runs.get(key);
    if (known) return known;
    const sets = this.#split(seed);
    const run: Run = { sets, dirty: new Uint8Array(sets.length), position: 0, history: [] };
    for (const [vertex, set] of sets.entries()) {
      if (set === EMPTY) continue;
      run.dirty[this.#positions[vertex]!] = 1;
      if (this.#direction === BACKWARD) this.#markPredecessors(run, vertex);
    }
    this.#store.allocator.reserve(sets.length * 16);
    this.#runs.set(key, run);
    return run;
  }

  #split(set: Node): Int32Array {
    const { level, order } = this.#graph;
    const sets = new Int32Array(order.length);
    this.#store.meter.spend(sets.length >> 2);
    for (const { from, to, child } of runsOf(this.#store, set, level, sets.length)) sets.fill(child, from, to);
    return sets;
  }

  /** One diagram with the sets of these vertices, which are in order, and nothing at the others. */
  #join(sets: Int32Array, vertices: readonly number[]): Node {
    const store = this.#store;
    const begun = store.begin();
    let end = 0;
    for (const vertex of vertices) {
      if (vertex < end) continue;
      if (vertex > end) store.addRun(begun, vertex, EMPTY);
      end = vertex + 1;
      store.addRun(begun, end, sets[vertex]!);
    }
    if (end < sets.length) store.addRun(begun, END, EMPTY);
    return store.finish(begun, this.#graph.level);
  }
}
