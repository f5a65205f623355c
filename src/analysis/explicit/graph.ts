import { IntList } from "./int-list.js";
import type { Search } from "./search.js";

/** The edges of a search, reversed. */
export class ReverseGraph {
  readonly #starts: Int32Array;
  readonly #sources: Int32Array;
  readonly #queue: Int32Array;

  constructor(search: Search) {
    const { size, expanded } = search;
    const [edges, from] = [search.edges.data, search.starts.data];
    const starts = new Int32Array(size + 1);
    const sources = new Int32Array(from[expanded]!);
    for (let edge = 0; edge < sources.length; edge++) starts[edges[edge]!]!++;
    for (let state = 1; state <= size; state++) starts[state]! += starts[state - 1]!;
    for (let state = 0; state < expanded; state++) {
      for (let edge = from[state]!; edge < from[state + 1]!; edge++) sources[--starts[edges[edge]!]!] = state;
    }
    this.#starts = starts;
    this.#sources = sources;
    this.#queue = new Int32Array(size);
  }

  predecessors(state: number): Int32Array {
    return this.#sources.subarray(this.#starts[state], this.#starts[state + 1]);
  }

  /** Gives `mark` to `goal` and to every unmarked state that can reach it. */
  markAncestors(goal: number, marks: Uint8Array, mark = 1): void {
    if (marks[goal] !== 0) return;
    const [starts, sources, queue] = [this.#starts, this.#sources, this.#queue];
    marks[goal] = mark;
    queue[0] = goal;
    for (let next = 0, end = 1; next < end; next++) {
      const state = queue[next]!;
      for (let edge = starts[state]!; edge < starts[state + 1]!; edge++) {
        const source = sources[edge]!;
        if (marks[source] !== 0) continue;
        marks[source] = mark;
        queue[end++] = source;
      }
    }
  }
}

/** In all, the sweeps look at this many times as many states as there are. */
const SWEEPS = 3;

/**
 * A quick proof that every state can reach an ending or the frontier. Most moves lead to later states, so a few sweeps
 * from the last to the first usually settle them all without reversing the edges. False means only that they did not.
 */
export function allReachEnding(search: Search): boolean {
  const { size, expanded } = search;
  const marks = new Uint8Array(size).fill(1, expanded);
  for (const ending of search.endings.values()) marks[ending] = 1;
  let unmarked: Int32Array | undefined;
  for (let count = expanded, work = 0; count > 0; count = unmarked.length) {
    work += count;
    if (work > size * SWEEPS) return false;
    unmarked = sweep(search, marks, unmarked);
    if (unmarked.length === count) return false;
  }
  return true;
}

/** Marks each of `states` that has a marked successor, and returns the others. By default it takes all, the last first. */
function sweep(search: Search, marks: Uint8Array, states: Int32Array | undefined): Int32Array {
  const [edges, starts] = [search.edges.data, search.starts.data];
  const count = states?.length ?? search.expanded;
  const unmarked = states ?? new Int32Array(count);
  let left = 0;
  for (let index = 0; index < count; index++) {
    const state = states ? states[index]! : count - 1 - index;
    let mark = marks[state]!;
    for (let edge = starts[state]!; mark === 0 && edge < starts[state + 1]!; edge++) mark = marks[edges[edge]!]!;
    if (mark === 0) unmarked[left++] = state;
    else marks[state] = mark;
  }
  return unmarked.subarray(0, left);
}

/** Marks with 1 the states that can reach one of `goals`, or the frontier, beyond which anything is possible. */
export function canReachGoal(search: Search, reverse: ReverseGraph, goals: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(search.size);
  for (const goal of goals) reverse.markAncestors(goal, marks);
  for (let state = search.expanded; state < search.size; state++) {
    if (search.locationOf(state).kind !== "ending") reverse.markAncestors(state, marks);
  }
  return marks;
}

/**
 * Follows play from `start` to a set of states that it can never leave: the first component that Tarjan's algorithm
 * finishes. `order` must be 0 for every state that `start` can reach, and is written to.
 */
export function sinkFrom(search: Search, start: number, order: Int32Array): Int32Array {
  const [edges, starts] = [search.edges.data, search.starts.data];
  const found = new IntList();
  // A state, its next edge, and the earliest state that it is known to reach, in threes.
  const path = new IntList();
  const enter = (state: number) => {
    found.push(state);
    order[state] = found.length;
    path.push(state);
    path.push(starts[state]!);
    path.push(found.length);
  };
  enter(start);
  for (;;) {
    const { data } = path;
    const top = path.length - 3;
    const state = data[top]!;
    if (data[top + 1]! < starts[state + 1]!) {
      const next = edges[data[top + 1]!++]!;
      if (order[next] === 0) enter(next);
      else data[top + 2] = Math.min(data[top + 2]!, order[next]!);
    } else if (data[top + 2] === order[state]) {
      return found.data.subarray(order[state]! - 1, found.length);
    } else {
      data[top - 1] = Math.min(data[top - 1]!, data[top + 2]!);
      path.length = top;
    }
  }
}
