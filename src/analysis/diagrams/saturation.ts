import type { Action } from "./actions.js";
import { type Cache, MISSING } from "./cache.js";
import type { Closure, Walker } from "./closure.js";
import { type Direction, image } from "./image.js";
import { childAt, contains, type Point } from "./queries.js";
import { EMPTY, END, type Node, RUN, type Store } from "./store.js";

/** One step of the growth of a node: `action` made `grown` from `before`. */
interface Growth {
  action: Action;
  before: Node;
  grown: Node;
}

/**
 * Closes sets under some actions, by saturation (Ciardo, Lüttgen and Siminiceanu, 2001). An action belongs to the highest
 * level that it touches. A node is closed under the actions of its level and below before its parent is looked at, so
 * the ragged sets of a breadth-first search never arise.
 */
export class Saturation implements Closure {
  readonly #store: Store;
  readonly #cache: Cache;
  readonly #direction: Direction;
  readonly #actionsAt = new Map<number, Action[]>();
  /** The levels that have actions, from the lowest. A "rank" is an index into it. */
  readonly #levels: number[];
  readonly #firstOperation: number;

  constructor(store: Store, cache: Cache, actions: Iterable<Action>, direction: Direction) {
    this.#store = store;
    this.#cache = cache;
    this.#direction = direction;
    for (const action of new Set(actions)) {
      if (!action.moves) continue;
      if (!this.#actionsAt.has(action.top)) this.#actionsAt.set(action.top, []);
      this.#actionsAt.get(action.top)!.push(action);
    }
    this.#levels = [...this.#actionsAt.keys()].sort((a, b) => a - b);
    this.#firstOperation = store.newOperation(this.#levels.length);
  }

  close(seed: Node, within: Node): Node {
    return this.#close(this.#levels.length - 1, seed, within);
  }

  walk(seed: Node, within: Node, walker: Walker): boolean {
    return this.#walk(this.#levels.length - 1, seed, within, walker);
  }

  /** Closes a node under the actions up to the level with this rank. */
  #close(rank: number, node: Node, within: Node): Node {
    if (rank < 0 || node === EMPTY || node === within) return node;
    const operation = this.#firstOperation + rank;
    const known = this.#cache.get(operation, node, within);
    if (known !== MISSING) return known;
    const level = Math.max(this.#store.levelOf(node), this.#store.levelOf(within));
    const closed =
      level > this.#levels[rank]! ? this.#closeChildren(level, rank, node, within) : this.#grow(rank, node, within);
    this.#cache.set(operation, closed, within, closed);
    return this.#cache.set(operation, node, within, closed);
  }

  #closeChildren(level: number, rank: number, node: Node, within: Node): Node {
    const store = this.#store;
    const begun = store.begin();
    for (let run = store.firstRun(node, level), limit = store.firstRun(within, level), end = 0; end !== END; ) {
      const runEnd = store.endOf(run);
      const limitEnd = store.endOf(limit);
      end = runEnd < limitEnd ? runEnd : limitEnd;
      store.addRun(begun, end, this.#close(rank, store.childOf(run), store.childOf(limit)));
      if (runEnd === end) run += RUN;
      if (limitEnd === end) limit += RUN;
    }
    return store.finish(begun, level, node, within);
  }

  /** Applies each action of one level until it adds nothing, and goes round until none does, or `isEnough` says so. */
  #grow(rank: number, node: Node, within: Node, isEnough?: (growth: Growth, closed: Node) => boolean): Node {
    const store = this.#store;
    const actions = this.#actionsAt.get(this.#levels[rank]!)!;
    let closed = this.#close(rank - 1, node, within);
    for (let index = 0, idle = 0; idle < actions.length && closed !== within; ) {
      const action = actions[index]!;
      const before = closed;
      const grown = store.union(before, store.intersect(image(store, action, before, this.#direction), within));
      store.meter.spend(1);
      if (grown === before) {
        idle++;
        index = (index + 1) % actions.length;
        continue;
      }
      idle = 0;
      closed = this.#close(rank - 1, grown, within);
      if (isEnough?.({ action, before, grown }, closed)) break;
    }
    return closed;
  }

  #walk(rank: number, wholeSeed: Node, wholeWithin: Node, walker: Walker): boolean {
    const store = this.#store;
    const standsIn = (set: Node) => contains(store, set, walker.point);
    if (standsIn(wholeSeed)) return true;
    const seed = this.#below(rank, wholeSeed, walker.point);
    const within = this.#below(rank, wholeWithin, walker.point);
    const history: Growth[] = [];
    if (!standsIn(this.#close(rank - 1, seed, within))) {
      this.#grow(rank, seed, within, (growth, closed) => {
        history.push(growth);
        return standsIn(closed);
      });
    }
    for (const { action, before, grown } of history.reverse()) {
      if (standsIn(before)) continue;
      if (!this.#walk(rank - 1, grown, within, walker)) return false;
      if (!standsIn(before) && !walker.move(action, before)) return false;
    }
    return this.#walk(rank - 1, seed, within, walker);
  }

  /** Follows the point down to the level with this rank. The actions there and below leave the higher levels alone. */
  #below(rank: number, root: Node, point: Point): Node {
    let node = root;
    for (let level = this.#store.levelOf(node); level > this.#levels[rank]!; level = this.#store.levelOf(node))
      node = childAt(this.#store, node, level, point[level]!);
    return node;
  }
}
