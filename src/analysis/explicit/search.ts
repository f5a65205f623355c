import { LIMITS } from "../../adventure/limits.js";
import type { Adventure, Location } from "../../adventure/model.js";
import { currentLocation, ENDING, NONE, ROAD_STEPS, type Slots } from "../../adventure/slots.js";
import { initialState } from "../../engine/rules.js";
import { GoalTracker } from "../goal-tracker.js";
import { type Move, MoveLister, Mover, START } from "../moves.js";
import type { Goal } from "../question.js";
import { BATCH_SIZE, Batch } from "./batch.js";
import { DrawCombinations } from "./draw-combinations.js";
import { IntList } from "./int-list.js";
import { type Layout, Packer, unpackAs, unpackChanges } from "./packing.js";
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
  /** The successors of the latest moves, which have no edges yet. It is empty between two slices. */
  readonly #batch = new Batch();
  readonly #packer: Packer;
  readonly #goals: GoalTracker;
  readonly #draws: DrawCombinations;
  readonly #mover: Mover;
  readonly #moves: Move[] = [];
  readonly #labelsEdges: boolean;
  /** Labels need the edge, and some goals need to know whether the state is new, so then nothing can wait in a batch. */
  readonly #batches: boolean;
  #started = false;
  // While `slots` is as the latest move left it: the layout of that state, and where it is in the batch's words.
  #heldLayout: Layout | undefined;
  #heldOffset = 0;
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
    this.#labelsEdges = options.labelEdges === true;
    this.#batches = !this.#labelsEdges && !this.#goals.watchesStates;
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
    this.#flush();
    const { size } = this;
    const ending = slots[ENDING]!;
    const state = ending === NONE ? this.#lookUp(slots, true) : this.#endingState(ending);
    if (state === size) {
      this.locations.push(ending === NONE ? currentLocation(slots) : ending);
      this.parents.push(parent);
    }
    // All games at one ending share a state, but a goal may tell them apart.
    if (state === size || ending !== NONE) this.#goals.afterMove(slots);
    this.#noteGoals(parent);
    return state;
  }

  /** The number of the state in `slots`, or `NONE` if the search has not found it. */
  find(slots: Slots): number {
    if (slots[ENDING] !== NONE) return this.endings.get(slots[ENDING]!) ?? NONE;
    return this.#lookUp(slots.slice(), false);
  }

  /** States that the search takes to be the same have the same hash. It may change the counters in `slots`. */
  hashOf(slots: Slots): number {
    this.#enqueue(slots, NONE);
    this.#batch.clear();
    return this.#batch.hashes[0]!;
  }

  /** Unpacks a state that is not an ending into `slots`. */
  load(state: number): Layout {
    this.#heldLayout = undefined;
    const layout = this.#layoutOf(state);
    this.#unpack(state, layout);
    return layout;
  }

  /** Expands states for about a millisecond, or until there are more than `maxStates`. */
  advance(maxStates: number): void {
    if (!this.#started) {
      this.#addStarts(maxStates);
      return;
    }
    // Others may have used `slots` since the last slice.
    this.#heldLayout = undefined;
    for (let work = 0; work < WORK_PER_SLICE && !this.#exceeds(maxStates); ) {
      if (this.expanded === this.size) this.#flush();
      if (this.expanded === this.size) break;
      work += this.#expand(this.expanded, maxStates);
    }
    this.#flush();
  }

  #exceeds(maxStates: number): boolean {
    if (this.size + this.#batch.length <= maxStates) return false;
    this.#flush();
    return this.size > maxStates;
  }

  #enqueue(slots: Slots, parent: number): void {
    const layout = this.#packer.layoutOf(slots);
    this.#heldLayout = layout;
    this.#heldOffset = this.#batch.push(layout, slots, parent);
  }

  /** Numbers the states in the batch, and adds the edges to them. */
  #flush(): void {
    const batch = this.#batch;
    const states = this.#states;
    const { locations, parents, edges } = this;
    states.prefetch(batch);
    for (let index = 0; index < batch.length; index++) {
      const state = states.intern(batch, index, true);
      edges.push(state);
      if (state !== locations.length) continue;
      locations.push(batch.locations[index]!);
      parents.push(batch.parents[index]!);
    }
    batch.clear();
  }

  /** The batch must be empty. */
  #lookUp(slots: Slots, add: boolean): number {
    this.#enqueue(slots, NONE);
    const state = this.#states.intern(this.#batch, 0, add);
    this.#batch.clear();
    return state;
  }

  #noteGoals(source: number): void {
    const { reached } = this.#goals;
    while (reached.length > 0) this.goalSources.set(reached.pop()!, source);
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

  #layoutOf(state: number): Layout {
    const { words, offsets } = this.#states;
    return this.#packer.layoutOfPacked(words.data, offsets.data[state]!, this.slots, this.locations.data[state]!);
  }

  #unpack(state: number, layout: Layout): void {
    const { slots } = this;
    const words = this.#states.words.data;
    const offset = this.#states.offsets.data[state]!;
    slots[ENDING] = NONE;
    if (layout !== this.#heldLayout) unpackAs(layout, words, offset, slots);
    else unpackChanges(layout, words, offset, slots, this.#batch.words.data, this.#heldOffset);
    this.#heldLayout = undefined;
  }

  /** Makes the moves of a state, or as many as fit in a slice. Returns a measure of the work done. */
  #expand(state: number, maxStates: number): number {
    const { slots } = this;
    const location = this.locationOf(state);
    const layout = location.kind === "ending" ? undefined : this.#layoutOf(state);
    if (layout) this.#unpack(state, layout);
    const atLimit = this.options.overlongRoads && location.kind === "road" && slots[ROAD_STEPS]! >= LIMITS.roadSteps;
    const count = layout && !atLimit ? this.lister.list(location, slots, this.#moves) : 0;
    const workPerMove = 1 + (layout?.fields.length ?? 0) + location.ways.length;
    let work = workPerMove;
    for (; this.#moveIndex < count; work += workPerMove) {
      if (work > workPerMove) {
        if (work > WORK_PER_SLICE || this.#exceeds(maxStates)) return work;
        this.#unpack(state, layout!);
      }
      if (this.#addEdge(state, location, this.#moves[this.#moveIndex]!)) this.#moveIndex++;
    }
    this.#moveIndex = 0;
    this.expanded++;
    this.starts.push(this.edges.length + this.#batch.length);
    return work;
  }

  /** Makes a move from the loaded state with the next combination of draws. Returns whether that was the last. */
  #addEdge(state: number, location: Location, move: Move): boolean {
    const { slots } = this;
    const rollChance = this.#labelsEdges ? this.lister.chanceOf(move, slots) : 1;
    this.#mover.make(move, slots);
    if (!this.#batches || this.#draws.values.length > 0 || slots[ENDING] !== NONE)
      return this.#addEdgeAtOnce(state, location, move, rollChance);
    this.#enqueue(slots, state);
    this.#noteGoals(state);
    if (this.#batch.length === BATCH_SIZE) this.#flush();
    return true;
  }

  /** For a move whose successor must be known before the next is made. */
  #addEdgeAtOnce(state: number, location: Location, move: Move, rollChance: number): boolean {
    const { slots, edges } = this;
    const drew = this.#draws.values.length > 0;
    this.adjustRoadSteps(location, drew, slots);
    const successor = this.add(slots, state);

    // Many values of a draw often lead to one state, and then they share an edge.
    const edge = (drew ? this.#edgeBySuccessor.get(successor) : undefined) ?? edges.length;
    if (edge === edges.length) edges.push(successor);
    if (this.#labelsEdges) {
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
