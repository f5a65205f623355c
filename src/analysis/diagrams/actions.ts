import { nodesIn } from "./queries.js";
import { EMPTY, FULL, type Node, type Store } from "./store.js";

/** Sends the numbers from `from` to just before `to` into the range from `low` to just before `high`. */
export interface Piece {
  from: number;
  to: number;
  low: number;
  high: number;
  /** The ranges are equally long, and each number keeps its place. Otherwise each can go to any. */
  shifts: boolean;
}

/** A relation between points, written as a small program. All kinds have the same fields, which keeps `image` fast. */
export interface Action {
  /**
   * - "filter" keeps the points in `set`.
   * - "map" changes the number at level `top` by `pieces`, which cover the level in order.
   * - "sequence" does its two parts in order. "product" does two that share no level, so their order does not matter.
   * - "choice" does any of its parts.
   * - "forget" gives each of its `levels` any number.
   * - "map-all" and "all" are "map" and "choice" where an opponent chooses. They have only a preimage.
   */
  kind: "filter" | "forget" | "map" | "map-all" | "sequence" | "product" | "choice" | "all";
  /** It names the image in a cache, and the next number names the preimage. */
  id: number;
  /** The levels that it reads or changes, and the highest of them. */
  levels: ReadonlySet<number>;
  top: number;
  /** An opponent chooses somewhere in it. */
  opposed: boolean;
  /** It is more than a test. */
  moves: boolean;
  set: Node;
  pieces: readonly Piece[];
  parts: readonly Action[];
}

/** Estimates. */
const BYTES = { action: 400, level: 30, piece: 100 };

/** Makes actions. Equal ones are the same object, so that moves which end alike share their results in the cache. */
export class Actions {
  readonly skip: Action;
  readonly block: Action;
  readonly #store: Store;
  readonly #known = new Map<string, Action>();

  constructor(store: Store) {
    this.#store = store;
    this.skip = this.filter(FULL);
    this.block = this.filter(EMPTY);
  }

  filter(set: Node): Action {
    const store = this.#store;
    const levels = () => nodesIn(store, set).map((node) => store.levelOf(node));
    return this.#intern("filter", set, levels, { set });
  }

  forget(levels: readonly number[]): Action {
    return levels.length > 0 ? this.#intern("forget", levels.join(), () => [...levels], {}) : this.skip;
  }

  /** With `opposed`, an opponent chooses where a number goes, if its piece leaves a choice. */
  map(level: number, pieces: readonly Piece[], opposed = false): Action {
    if (pieces.length === 1 && pieces[0]!.shifts) return this.skip;
    const leavesChoice = pieces.some(({ low, high, shifts }) => !shifts && high - low > 1);
    const key = `${level} ${pieces.map(({ to, low, high, shifts }) => [to, low, high, shifts])}`;
    return this.#intern(opposed && leavesChoice ? "map-all" : "map", key, () => [level], { pieces });
  }

  choice(options: readonly Action[]): Action {
    const parts = [...new Set(options)].filter((it) => it !== this.block);
    return parts.length > 1 ? this.#compound("choice", parts) : (parts[0] ?? this.block);
  }

  /** An opponent chooses one of the two. */
  all(one: Action, other: Action): Action {
    if (one === this.block || other === this.block) return this.block;
    return one === other ? one : this.#compound("all", [one, other]);
  }

  /**
   * Steps that share no level are sorted from the highest level down, so that one pass down a diagram does them all.
   * Nothing is sorted around an opponent, since that would change what each side knows when it chooses.
   */
  sequence(actions: readonly Action[]): Action {
    const steps = actions.flatMap(stepsOf).filter((it) => it !== this.skip);
    if (steps.includes(this.block)) return this.block;
    if (steps.length <= 1) return steps[0] ?? this.skip;
    const groups = steps.some(({ opposed }) => opposed) ? [steps] : independentGroups(steps);
    const chains = groups.map((group) => this.#chain("sequence", group));
    return this.#chain(
      "product",
      chains.sort((a, b) => b.top - a.top),
    );
  }

  #chain(kind: "sequence" | "product", parts: readonly Action[]): Action {
    return parts.reduceRight((rest, first) => this.#compound(kind, [first, rest]));
  }

  #compound(kind: Action["kind"], parts: readonly Action[]): Action {
    return this.#intern(kind, parts.map(({ id }) => id).join(), () => parts.flatMap(({ levels }) => [...levels]), {
      parts,
    });
  }

  #intern(kind: Action["kind"], content: string | number, listLevels: () => number[], fields: Partial<Action>): Action {
    const key = `${kind} ${content}`;
    const known = this.#known.get(key);
    if (known) return known;
    const { set = EMPTY, pieces = [], parts = [] } = fields;
    const levels = new Set(listLevels());
    levels.delete(0);
    this.#store.meter.spend(20 + levels.size + pieces.length);
    this.#store.allocator.reserve(BYTES.action + BYTES.level * levels.size + BYTES.piece * pieces.length);
    const top = [...levels].reduce((a, b) => Math.max(a, b), 0);
    const opposed = kind === "all" || kind === "map-all" || parts.some((it) => it.opposed);
    const moves = kind === "forget" || pieces.length > 0 || parts.some((it) => it.moves);
    const action = { kind, id: this.#store.newOperation(2), levels, top, opposed, moves, set, pieces, parts };
    this.#known.set(key, action);
    return action;
  }
}

function stepsOf(action: Action): Action[] {
  return action.kind === "sequence" || action.kind === "product" ? action.parts.flatMap(stepsOf) : [action];
}

/** Splits steps into groups that share no level, by union-find. Each group keeps its order. */
function independentGroups(steps: readonly Action[]): Action[][] {
  const leaders = steps.map((_step, index) => index);
  const leaderOf = (index: number): number => (leaders[index] === index ? index : leaderOf(leaders[index]!));
  const lastUser = new Map<number, number>();
  steps.forEach(({ levels }, index) => {
    for (const level of levels) {
      leaders[leaderOf(lastUser.get(level) ?? index)] = index;
      lastUser.set(level, index);
    }
  });
  const groups: Action[][] = steps.map(() => []);
  for (const [index, step] of steps.entries()) groups[leaderOf(index)]!.push(step);
  return groups.filter(({ length }) => length > 0);
}
