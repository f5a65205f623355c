import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Location } from "../adventure/model.js";
import { currentLocation, ENDING, NONE, ROAD_STEPS, type Slots } from "../adventure/slots.js";
import { initialState } from "../engine/rules.js";
import { IntList } from "./int-list.js";
import { listMoves, makeMove, onArrival, ROAD } from "./moves.js";
import { type Layout, Packer, type Reductions, unpackAs } from "./packing.js";
import { StateSet } from "./state-set.js";

/** Packed fields to handle between looks at the clock. */
const WORK_PER_SLICE = 200_000;

/**
 * A breadth-first search through the engine's own moves. States are numbered as they are found and expanded in that
 * order, so following `parents` gives a route of the fewest moves, and those from `expanded` on are the frontier.
 */
export class Search {
  readonly adventure: Adventure;
  /** For each state, the acting party's location. */
  readonly places = new IntList();
  readonly parents = new IntList();
  /** The successors of state `n`, in the order of `listMoves`, run from `starts[n]` to `starts[n + 1]` in `edges`. */
  readonly starts = new IntList();
  readonly edges = new IntList();
  /** The one state of each ending found, by its location. */
  readonly endings = new Map<number, number>();
  /** By location: a party has arrived there. */
  readonly reached: Uint8Array;
  readonly listener = onArrival(({ index }) => {
    this.reached[index] = 1;
  });
  /** The state that `load` last unpacked. */
  readonly slots: Slots;
  expanded = 0;
  readonly #states = new StateSet();
  readonly #packer: Packer;
  readonly #countRoads: boolean;
  readonly #taken: Uint8Array[];
  readonly #moves: number[] = [];

  constructor(adventure: Adventure, reductions: Reductions = {}) {
    this.adventure = adventure;
    this.slots = initialState(adventure);
    this.reached = new Uint8Array(adventure.locations.length);
    this.#packer = new Packer(adventure, reductions);
    this.#countRoads = reductions.countRoads === true;
    const taken = new Uint8Array(adventure.locations.reduce((sum, { ways }) => sum + ways.length, 0));
    let ways = 0;
    this.#taken = adventure.locations.map((location) => {
      ways += location.ways.length;
      return taken.subarray(ways - location.ways.length, ways);
    });
    this.starts.push(0);
  }

  get size(): number {
    return this.places.length;
  }

  get complete(): boolean {
    return this.expanded === this.size;
  }

  /** The most that the search and its analysis will hold at once: lists are copied as they grow, and edges reversed. */
  get bytes(): number {
    const lists = this.size * 4 + this.#states.words.length + this.edges.length;
    return lists * 8 + this.#states.bytes * 2 + this.#packer.bytes + this.size * 16 + this.edges.length * 4;
  }

  locationOf(state: number): Location {
    return this.adventure.locations[this.places.data[state]!]!;
  }

  successors(state: number): Int32Array {
    const { data } = this.starts;
    return state < this.expanded ? this.edges.data.subarray(data[state], data[state + 1]) : new Int32Array(0);
  }

  wasTaken({ index }: Location, step: number): boolean {
    return this.#taken[index]![step - 1] === 1;
  }

  /** The number of the state in `slots`, which is added if it is new. */
  add(slots: Slots, parent = NONE): number {
    const ending = slots[ENDING]!;
    const state = ending === NONE ? this.#states.intern(this.#packer.layoutOf(slots), slots) : this.#ending(ending);
    if (state === this.places.length) {
      this.places.push(ending === NONE ? currentLocation(slots) : ending);
      this.parents.push(parent);
    }
    return state;
  }

  /** Unpacks a state that is not an ending into `slots`. */
  load(state: number): Layout {
    this.slots[ENDING] = NONE;
    return this.#packer.unpack(
      this.#states.words.data,
      this.#states.offsets.data[state]!,
      this.slots,
      this.places.data[state]!,
    );
  }

  /** Expands states for about a millisecond, or until there are more than `most`. */
  advance(most: number): void {
    for (let work = 0; work < WORK_PER_SLICE && this.expanded < this.places.length && this.places.length <= most; ) {
      work += this.#expand(this.expanded++);
      this.starts.push(this.edges.length);
    }
  }

  #ending(location: number): number {
    const state = this.endings.get(location) ?? this.#states.addBlank();
    this.endings.set(location, state);
    return state;
  }

  /** Returns a measure of the work done. */
  #expand(state: number): number {
    const { slots, adventure } = this;
    const location = this.locationOf(state);
    if (location.kind === "ending") return 1;
    const layout = this.load(state);
    if (this.#countRoads && location.kind === "road" && slots[ROAD_STEPS]! >= LIMITS.roadSteps) return 1;
    const moves = this.#moves;
    const count = listMoves(location, slots, moves);
    for (let index = 0; index < count; index++) {
      const move = moves[index]!;
      if (index > 0) {
        slots[ENDING] = NONE;
        unpackAs(layout, this.#states.words.data, this.#states.offsets.data[state]!, slots);
      }
      if (move !== ROAD) this.#taken[location.index]![move >> 1] = 1;
      makeMove(adventure, slots, move, this.listener);
      this.edges.push(this.add(slots, state));
    }
    return (count + 1) * (layout.fields.length + location.ways.length);
  }
}
