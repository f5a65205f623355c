import { LIMITS } from "../../adventure/limits.js";
import type { Adventure, Location } from "../../adventure/model.js";
import { currentLocation, ENDING, NONE, ROAD_STEPS, type Slots } from "../../adventure/slots.js";
import { initialState } from "../../engine/rules.js";
import { GoalTracker } from "../goal-tracker.js";
import { type Move, MoveLister, Mover, START } from "../moves.js";
import type { Goal } from "../question.js";
import { DrawCombinations } from "./draw-combinations.js";
import { IntList } from "./int-list.js";
import { type Layout, Packer, unpackAs } from "./packing.js";
import type { Reductions } from "./reductions.js";
import { StateSet } from "./state-set.js";

/** Packed fields to handle between two looks at the clock. */
const WORK_PER_SLICE = 200_000;

export interface SearchOptions {
  goals?: readonly Goal[];
  /** Begin at this state, and not at the start of the game. */
  from?: Slots | undefined;
  /** Keep the move and the probability of each edge. */
  labelEdges?: boolean | undefined;
  /** The locations of roads that can run past the limit. If it is given, the count of road steps is part of the state. */
  overlongRoads?: ReadonlySet<Location> | undefined;
}

/**
 * A breadth-first search through the engine's own moves. States are numbered as they are found and expanded in that
 * order, so following `parents` gives a route of the fewest moves, and those from `expanded` on are the frontier.
 */
export class Search {
  readonly adventure: Adventure;
  readonly reductions: Reductions;
  readonly options: SearchOptions;
  readonly lister: MoveLister;
  /** For each state, the acting party's location. */
  readonly locations = new IntList();
  /** `NONE` for a state that the search began at. The draws at the start of a game can give several. */
  readonly parents = new IntList();
  /** The successors of state `n` run from `starts[n]` to `starts[n + 1]` in `edges`, in the order of its moves. */
  readonly starts = new IntList();
  readonly edges = new IntList();
  /** Only with `labelEdges`. The chances of the edges of one choice add up to 1. */
  readonly edgeMoves: Move[] = [];
  readonly edgeChances: number[] = [];
  /** The one state of each ending found, by its location. */
  readonly endings = new Map<number, number>();
  /** For each goal that has been reached, the state from which a move first reached it, or `NONE` for the start. */
  readonly goalSources = new Map<number, number>();
  /** The state that `load` last unpacked. */
  readonly slots: Slots;
  /** The most combinations of draws that one move has had, and where it was made from. */
  readonly mostCombinations = { count: 0, location: 0 };
  expanded = 0;
  readonly #states = new StateSet();
  readonly #packer: Packer;
  readonly #goals: GoalTracker;
  readonly #draws: DrawCombinations;
  readonly #mover: Mover;
  readonly #moves: Move[] = [];
  #started = false;
  // A move can have more combinations of draws than one slice has time for, so its progress is kept here.
  #moveIndex = 0;
  #combinations = 0;
  readonly #edgeBySuccessor = new Map<number, number>();

  constructor(adventure: Adventure, reductions: Reductions, options: SearchOptions = {}) {
    this.adventure = adventure;
    this.reductions = reductions;
    this.options = options;
    this.slots = initialState(adventure);
    this.lister = new MoveLister(adventure, reductions.answers);
    this.#packer = new Packer(adventure, reductions, options.overlongRoads !== undefined);
    this.#goals = new GoalTracker(adventure, options.goals ?? []);
    this.#draws = new DrawCombinations(reductions.liveness.relevantDraws);
    this.#mover = new Mover(adventure, this.#draws, this.#goals);
    this.starts.push(0);
    if (options.from) {
      this.#started = true;
      this.add(options.from.slice());
    }
  }

  get size(): number {
    return this.locations.length;
  }

  get complete(): boolean {
    return this.#started && this.expanded === this.size;
  }

  /** The most that the search and its analysis will hold at once: lists are copied as they grow, and edges reversed. */
  get bytes(): number {
    const lists = this.size * 4 + this.#states.words.length + this.edges.length;
    const analysis = this.size * 16 + this.edges.length * 4;
    return lists * 8 + this.#states.bytes * 2 + this.#packer.bytes + this.edgeMoves.length * 40 + analysis;
  }

  locationOf(state: number): Location {
    return this.adventure.locations[this.locations.data[state]!]!;
  }

  successors(state: number): Int32Array {
    const { data } = this.starts;
    return state < this.expanded ? this.edges.data.subarray(data[state], data[state + 1]) : new Int32Array(0);
  }

  /** The number of the state in `slots`, which is added if it is new. It may change the counters in `slots`. */
  add(slots: Slots, parent = NONE): number {
    const ending = slots[ENDING]!;
    const state =
      ending === NONE ? this.#states.intern(this.#packer.layoutOf(slots), slots) : this.#endingState(ending);
    const isNew = state === this.locations.length;
    if (isNew) {
      this.locations.push(ending === NONE ? currentLocation(slots) : ending);
      this.parents.push(parent);
    }
    // All games at one ending share a state, but a goal may tell them apart.
    if (isNew || ending !== NONE) this.#goals.afterMove(slots);
    const { reached } = this.#goals;
    while (reached.length > 0) this.goalSources.set(reached.pop()!, parent);
    return state;
  }

  /** The number of the state in `slots`, or `NONE` if the search has not found it. */
  find(slots: Slots): number {
    if (slots[ENDING] !== NONE) return this.endings.get(slots[ENDING]!) ?? NONE;
    return this.#states.intern(this.#packer.layoutOf(slots), slots.slice(), false);
  }

  /** Unpacks a state that is not an ending into `slots`. */
  load(state: number): Layout {
    const { words, offsets } = this.#states;
    this.slots[ENDING] = NONE;
    return this.#packer.unpack(words.data, offsets.data[state]!, this.slots, this.locations.data[state]!);
  }

  /** Expands states for about a millisecond, or until there are more than `maxStates`. */
  advance(maxStates: number): void {
    if (!this.#started) {
      this.#addStarts(maxStates);
      return;
    }
    for (let work = 0; work < WORK_PER_SLICE && this.expanded < this.locations.length && this.size <= maxStates; )
      work += this.#expand(this.expanded, maxStates);
  }

  #addStarts(maxStates: number): void {
    const initial = initialState(this.adventure);
    for (
      let work = 0;
      work < WORK_PER_SLICE && !this.#started && this.size <= maxStates;
      work += 100 + initial.length
    ) {
      this.slots.set(initial);
      this.#mover.make(START, this.slots);
      this.add(this.slots);
      this.#started = !this.#nextCombination(this.adventure.parties[0]!.start);
    }
  }

  #endingState(location: number): number {
    const state = this.endings.get(location) ?? this.#states.addBlank();
    this.endings.set(location, state);
    return state;
  }

  /** Makes the moves of a state, or as many as fit in a slice. Returns a measure of the work done. */
  #expand(state: number, maxStates: number): number {
    const { slots } = this;
    const location = this.locationOf(state);
    const layout = location.kind === "ending" ? undefined : this.load(state);
    const atLimit = this.options.overlongRoads && location.kind === "road" && slots[ROAD_STEPS]! >= LIMITS.roadSteps;
    const count = layout && !atLimit ? this.lister.list(location, slots, this.#moves) : 0;
    const workPerMove = 1 + (layout?.fields.length ?? 0) + location.ways.length;
    let work = workPerMove;
    for (; this.#moveIndex < count; work += workPerMove) {
      if (work > workPerMove) {
        if (work > WORK_PER_SLICE || this.size > maxStates) return work;
        slots[ENDING] = NONE;
        unpackAs(layout!, this.#states.words.data, this.#states.offsets.data[state]!, slots);
      }
      if (this.#addEdge(state, location, this.#moves[this.#moveIndex]!)) this.#moveIndex++;
    }
    this.#moveIndex = 0;
    this.expanded++;
    this.starts.push(this.edges.length);
    return work;
  }

  /** Makes a move from the loaded state with the next combination of draws. Returns whether that was the last. */
  #addEdge(state: number, location: Location, move: Move): boolean {
    const { slots, edges } = this;
    const { labelEdges } = this.options;
    const rollChance = labelEdges ? this.lister.chanceOf(move, slots) : 1;
    this.#mover.make(move, slots);
    const drew = this.#draws.values.length > 0;
    this.adjustRoadSteps(location, drew, slots);
    const successor = this.add(slots, state);

    // Many values of a draw often lead to one state, and then they share an edge.
    const edge = (drew ? this.#edgeBySuccessor.get(successor) : undefined) ?? edges.length;
    if (edge === edges.length) edges.push(successor);
    if (labelEdges) {
      this.edgeMoves[edge] = move;
      this.edgeChances[edge] = (this.edgeChances[edge] ?? 0) + rollChance * this.#draws.chance;
    }
    if (!drew) return true;
    this.#edgeBySuccessor.set(successor, edge);
    if (this.#nextCombination(location.index)) return false;
    this.#edgeBySuccessor.clear();
    return true;
  }

  #nextCombination(location: number): boolean {
    const most = this.mostCombinations;
    if (++this.#combinations > most.count) [most.count, most.location] = [this.#combinations, location];
    if (this.#draws.next()) return true;
    this.#combinations = 0;
    return false;
  }

  /** A road that chance can end is no trap, however long chance could keep it going, so a draw on it restarts the count. */
  adjustRoadSteps(from: Location | undefined, drew: boolean, slots: Slots): void {
    if (from && drew && this.options.overlongRoads?.has(from) === false) slots[ROAD_STEPS] = 0;
  }
}
