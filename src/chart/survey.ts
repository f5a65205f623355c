import type { Location, Way } from "../adventure/model.js";
import { ENDING, NONE, type Slots } from "../adventure/slots.js";
import type { GameEvent } from "../engine/events.js";
import { type Game, type HistoryEntry, revert } from "../engine/game.js";
import { locationOf } from "../engine/rules.js";
import { waysOf } from "../engine/view.js";
import { including, NOWHERE, type Point, steps } from "./grid.js";
import { Layout, type Undo } from "./layout.js";

/** One location, or all of those that have the same `position`. */
export interface Place {
  /** What the layout and other places know it by. */
  spot: number;
  /** The first of its locations that a party came to, which names it. */
  location: Location;
  square: Point;
  /** The paths that have been walked to or from it, by the spot at their other end. */
  paths: Map<number, Path>;
  /** The ways out that the player was last shown at each of its locations. */
  shown: Map<Location, readonly Exit[]>;
}

export interface Exit {
  way: Way;
  /** The spot that it leads to. */
  to: number;
}

export interface Path {
  from: Place;
  to: Place;
  /** Its ends lie far apart only by an accident of the layout. */
  stray: boolean;
}

/** A path of up to this many squares is found by looking around the view; longer ones are kept in a list. */
export const REACH = 4;

/** More stray paths than this would be a web that hides the rest. */
export const FEW_STRAYS = 10;

const surveys = new WeakMap<Game, Survey>();

/** What the player has seen, brought up to date at the cost of the moves made or unmade since the last call. */
export function surveyOf(game: Game): Survey {
  const survey = surveys.get(game) ?? new Survey(game);
  surveys.set(game, survey);
  survey.update();
  return survey;
}

export class Survey {
  readonly layout: Layout;
  /** By spot, in the order of discovery. */
  readonly places = new Map<number, Place>();
  readonly longPaths: Path[] = [];
  /** Every step that each party has taken, by its id. */
  readonly trails: Map<string, Path[]>;
  bounds = NOWHERE;
  strays = 0;
  readonly #game: Game;
  readonly #byId = new Map<string, Location>();
  readonly #read: { entry: HistoryEntry; undo: Undo }[] = [];
  #undo: Undo = [];
  /** Takes back what was added for the present state rather than for an entry. */
  #present: Undo = [];

  constructor(game: Game) {
    const { locations, parties } = game.adventure;
    this.#game = game;
    for (const location of locations) for (const id of location.was) this.#byId.set(id, location);
    for (const location of locations) this.#byId.set(location.id, location);
    this.layout = new Layout(game.adventure);
    this.trails = new Map(parties.map(({ id }) => [id, []]));
  }

  placeOf(location: number): Place | undefined {
    return this.places.get(this.layout.islands.spotOf(location));
  }

  update(): void {
    const { history, slots, adventure } = this.#game;
    const read = this.#read;
    takeBack(this.#present);
    while (read.length > 0 && read.at(-1)!.entry !== history[read.length - 1]) takeBack(read.pop()!.undo);
    const fresh = history.slice(read.length);
    // Which ways were shown depends on the state at the time, so that is wound back and played forward again.
    const then = fresh.length > 1 ? slots.slice() : slots;
    for (const entry of fresh.slice(1).reverse()) revert(entry, then);
    for (const [at, entry] of fresh.entries()) {
      const { changes, events } = entry;
      if (at > 0)
        for (let change = 0; change < changes.length; change += 3) then[changes[change]!] = changes[change + 2]!;
      this.#undo = [];
      for (const event of events) this.#hear(event);
      this.#look(then);
      read.push({ entry, undo: this.#undo });
    }
    // After an edit, a party may stand somewhere that the history never mentions.
    this.#undo = this.#present = [];
    for (const { slot } of adventure.parties) {
      const location = adventure.locations[slots[slot]!];
      if (location) this.#discover(location, this.places.values().next().value);
    }
    this.#look(slots);
  }

  #hear(event: GameEvent): void {
    if (event.type !== "arrive") return;
    const location = this.#byId.get(event.location);
    if (!location) return;
    const origin = event.from === undefined ? undefined : this.#byId.get(event.from);
    const from = origin && this.placeOf(origin.index);
    const to = this.#discover(location, from);
    if (!from || from === to) return;
    const path = from.paths.get(to.spot) ?? this.#join(from, to);
    const trail = this.trails.get(event.party);
    trail?.push(path);
    this.#undo.push(() => trail?.pop());
  }

  #discover(location: Location, from: Place | undefined): Place {
    const spot = this.layout.islands.spotOf(location.index);
    const known = this.places.get(spot);
    if (known) return known;
    this.layout.place(spot, from?.spot, undefined, this.#undo);
    const place: Place = { spot, location, square: this.layout.sites.get(spot)!, paths: new Map(), shown: new Map() };
    const { bounds } = this;
    this.places.set(spot, place);
    this.bounds = including(bounds, place.square);
    this.#undo.push(() => {
      this.places.delete(spot);
      this.bounds = bounds;
    });
    return place;
  }

  #join(from: Place, to: Place): Path {
    const length = steps(from.square, to.square);
    const stray = length > 2 && !(from.location.position && to.location.position);
    const path = { from, to, stray };
    const long = length > REACH && (!stray || this.strays < FEW_STRAYS);
    from.paths.set(to.spot, path);
    to.paths.set(from.spot, path);
    if (long) this.longPaths.push(path);
    this.strays += Number(stray);
    this.#undo.push(() => {
      from.paths.delete(to.spot);
      to.paths.delete(from.spot);
      if (long) this.longPaths.pop();
      this.strays -= Number(stray);
    });
    return path;
  }

  /** Notes the ways that the acting party is shown, and keeps a square for what lies beyond each. */
  #look(slots: Slots): void {
    const { adventure } = this.#game;
    const location: Location | undefined = locationOf(adventure, slots);
    const place = location && this.placeOf(location.index);
    if (!place || slots[ENDING] !== NONE) return;
    const before = place.shown.get(location);
    const exits = waysOf(adventure, slots).flatMap(({ step }) => this.#exitBy(location.ways[step - 1]!, place) ?? []);
    place.shown.set(location, exits);
    this.#undo.push(() => (before ? place.shown.set(location, before) : place.shown.delete(location)));
    for (const { way, to } of exits) this.layout.place(to, place.spot, way.direction, this.#undo);
  }

  /** A way is an exit if it leads somebody to another place. */
  #exitBy(way: Way, from: Place): Exit | undefined {
    const spots = [way.to, way.split?.to ?? NONE].map(this.layout.islands.spotOf);
    const to = spots.find((spot) => spot !== NONE && spot !== from.spot);
    return to === undefined ? undefined : { way, to };
  }
}

function takeBack(undo: Undo): void {
  while (undo.length > 0) undo.pop()!();
}
