import type { Action } from "./actions.js";
import type { Closure, Walker } from "./closure.js";
import { BACKWARD, type Direction, image } from "./image.js";
import { contains, onlyAt, runsOf } from "./queries.js";
import { EMPTY, type Node, type Store } from "./store.js";

/** A graph whose vertices are the numbers of the highest level. */
export interface Graph {
  level: number;
  /** Every number, in the order to visit them. */
  order: readonly number[];
  /** The actions that can lead on from a number, or backward, to it. `present` is all that can be there. */
  actionsAt(vertex: number, present: Node): readonly Action[];
}

/** One step of the growth of the set at a vertex: `action`, done to `source`, made it `grown`. */
interface Growth {
  action: Action;
  source: Node;
  grown: Node;
}

interface Run {
  /** By vertex, without the highest level. */
  sets: Int32Array;
  /** By position in the order: the set has grown since its actions were last done. */
  dirty: Uint8Array;
  history: (Growth[] | undefined)[];
  result?: Node;
}

/**
 * Closes sets as a data-flow analysis does: it keeps a set for each vertex, and always works on the earliest one that has
 * changed. It looks only at the vertices that it comes to, and passes once through a graph that has no loops.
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
    const store = this.#store;
    const limits = this.#split(within);
    for (let position = run.dirty.indexOf(1); position >= 0; )
      position = run.dirty.indexOf(1, Math.min(position, this.#visit(run, position, limits)));
    const begun = store.begin();
    for (const [vertex, set] of run.sets.entries()) store.addRun(begun, vertex + 1, set);
    run.result = store.finish(begun, this.#graph.level);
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

  /** Returns the earliest position that it has made dirty. If it is interrupted, its own stays dirty. */
  #visit({ sets, dirty, history }: Run, position: number, limits: Int32Array): number {
    const store = this.#store;
    const { level, order } = this.#graph;
    const vertex = order[position]!;
    const before = sets[vertex]!;
    let earliest = position;
    const present = onlyAt(store, level, sets.length, vertex, this.#direction === BACKWARD ? limits[vertex]! : before);
    for (const action of this.#graph.actionsAt(vertex, present)) {
      const source = onlyAt(store, level, sets.length, vertex, sets[vertex]!);
      for (const { from, to, child } of runsOf(
        store,
        image(store, action, source, this.#direction),
        level,
        sets.length,
      )) {
        for (let next = from; next < to && child !== EMPTY; next++) {
          const grown = store.union(sets[next]!, store.intersect(child, limits[next]!));
          if (grown === sets[next]) continue;
          history[next] ??= [];
          if (this.#direction === BACKWARD) history[next]!.push({ action, source, grown });
          sets[next] = grown;
          dirty[this.#positions[next]!] = 1;
          earliest = Math.min(earliest, this.#positions[next]!);
        }
      }
    }
    dirty[position] = Number(sets[vertex] !== before);
    return earliest;
  }

  #runFor(seed: Node, within: Node): Run {
    const key = `${seed} ${within}`;
    let run = this.#runs.get(key);
    if (!run) {
      const sets = this.#split(seed);
      run = {
        sets,
        dirty: Uint8Array.from(this.#graph.order, (vertex) => Number(sets[vertex] !== EMPTY)),
        history: [],
      };
      this.#store.allocator.reserve(sets.length * 16);
      this.#runs.set(key, run);
    }
    return run;
  }

  #split(set: Node): Int32Array {
    const { level, order } = this.#graph;
    const sets = new Int32Array(order.length);
    this.#store.meter.spend(sets.length >> 2);
    for (const { from, to, child } of runsOf(this.#store, set, level, sets.length)) sets.fill(child, from, to);
    return sets;
  }
}
