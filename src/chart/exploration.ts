import type { Entity, Location, Party, Way } from "../adventure/model.js";
import { belowNone, ENDING, NONE, type Slots } from "../adventure/slots.js";
import type { GameEvent } from "../engine/events.js";
import { type Game, type HistoryEntry, reapply, revert } from "../engine/game.js";
import { locationOf } from "../engine/rules.js";
import { waysOf } from "../engine/view.js";
import { sceneLocationsOf } from "./called-scenes.js";
import { EMPTY_BOUNDS, extendBounds, gridDistance, type Point } from "./grid.js";
import { GridLayout } from "./grid-layout.js";
import { addToGroup } from "./groups.js";
import { targetsOf } from "./neighbours.js";
import { runUndo, setUndoably, type UndoLog } from "./undo-log.js";

/** One location, or all of those that have the same `position`. */
export interface SeenPlace {
  /** The index of its first location in the file. */
  id: number;
  /** The first of its locations that a party came to. */
  location: Location;
  /** The name of the first that has one to show. It is empty for a road with no heading, whose id the player never sees. */
  name: string;
  square: Point;
  /** The paths that have been walked to or from it, by the id of the place at their other end. */
  paths: Map<number, WalkedPath>;
  /** The ways out that the player was last shown at each of its locations. */
  shown: Map<Location, readonly ShownExit[]>;
}

export interface ShownExit {
  way: Way;
  /** The label and the lock as they were shown. */
  label: string;
  locked: boolean;
  /** The ids of the other places that it can lead to, the usual one first. */
  destinations: number[];
}

export interface WalkedPath {
  from: SeenPlace;
  to: SeenPlace;
  /** Its ends are far apart because of the automatic layout, not because the author put them there. */
  stray: boolean;
}

/** A path of up to this many squares is found by looking around the view; longer ones are kept in a list. */
export const MAX_SHORT_PATH = 4;

/** Past this many, stray paths would hide the rest of the map, so most are not drawn. */
const MAX_STRAY_PATHS = 10;

/** How many of the acting party's last steps are its trail. */
const TRAIL_LENGTH = 6;

const cache = new WeakMap<Game, Exploration>();

/** What the player has seen. It is cached, and each call handles only the moves made or undone since the last. */
export function explorationOf(game: Game): Exploration {
  const exploration = cache.get(game) ?? new Exploration(game);
  cache.set(game, exploration);
  exploration.update();
  return exploration;
}

/** The places, paths and shown ways that a game's history holds. Every change is logged, so that undo can reverse it. */
export class Exploration {
  readonly layout: GridLayout;
  /** By place id, in the order of discovery. */
  readonly places = new Map<number, SeenPlace>();
  readonly longPaths: WalkedPath[] = [];
  /** Every step that each party has taken, by its id. */
  readonly #steps: Map<string, WalkedPath[]>;
  bounds = EMPTY_BOUNDS;
  strayCount = 0;
  readonly #game: Game;
  readonly #sceneLocations: ReadonlySet<number>;
  /** By party id, the place where it last arrived. It stays there on the map while it is in a called scene. */
  readonly #lastPlaces = new Map<string, SeenPlace>();
  /** By `callKey`, the place that a party last made a call from. */
  readonly #callers = new Map<string, SeenPlace>();
  readonly #locationsById = new Map<string, Location>();
  /** The history entries that have been read, each with the log that reverses it. */
  readonly #applied: { entry: HistoryEntry; undo: UndoLog }[] = [];
  /** The log that changes are being added to. */
  #undo: UndoLog = [];
  /** Reverses what was added for the current state, which belongs to no history entry. */
  #undoCurrentState: UndoLog = [];

  constructor(game: Game) {
    const { locations, parties } = game.adventure;
    this.#game = game;
    this.#sceneLocations = sceneLocationsOf(game.adventure);
    for (const location of locations) for (const id of location.was) this.#locationsById.set(id, location);
    for (const location of locations) this.#locationsById.set(location.id, location);
    this.layout = new GridLayout(game.adventure);
    this.#steps = new Map(parties.map(({ id }) => [id, []]));
  }

  /** Where a party that is on the map is shown. */
  placeOf(party: Party): SeenPlace {
    return this.#placeAt(this.#game.slots[party.slot]!, party.id)!;
  }

  /** The items that lie at the forks where a party has stood, by place. */
  itemsByPlace(): Map<SeenPlace, Entity[]> {
    const { adventure, slots } = this.#game;
    const found = new Map<SeenPlace, Entity[]>();
    for (const item of adventure.items) {
      const location = adventure.locations[belowNone(slots[item.slot]!)];
      if (location?.kind !== "fork") continue;
      const place = this.places.get(this.layout.clusters.placeIdOf(location.index));
      if (place?.shown.has(location)) addToGroup(found, place, item);
    }
    return found;
  }

  /** The paths of the acting party's last steps. */
  trail(): Set<WalkedPath> {
    return new Set(this.#steps.get(this.#game.party.id)!.slice(-TRAIL_LENGTH));
  }

  /** Whether a path is one of too many stray paths, and does not touch the acting party's place. */
  isClutter({ stray, from, to }: WalkedPath): boolean {
    const here = this.placeOf(this.#game.party);
    return stray && this.strayCount > MAX_STRAY_PATHS && from !== here && to !== here;
  }

  update(): void {
    const { history, slots, adventure } = this.#game;
    runUndo(this.#undoCurrentState);
    this.#dropUndoneEntries();
    this.#applyEntries(history.slice(this.#applied.length));
    // After an edit, a party may stand somewhere that the history never mentions.
    this.#undo = this.#undoCurrentState = [];
    for (const { slot, id } of adventure.parties) {
      const location = adventure.locations[slots[slot]!];
      if (location && !this.#placeAt(location.index, id)) this.#addPlace(location, this.places.values().next().value);
    }
    this.#recordShownWays(slots);
  }

  #dropUndoneEntries(): void {
    const applied = this.#applied;
    while (applied.length > 0 && applied.at(-1)!.entry !== this.#game.history[applied.length - 1]) {
      runUndo(applied.pop()!.undo);
    }
  }

  /** Which ways were shown depends on the state at the time, so a copy of the state is rewound and replayed. */
  #applyEntries(entries: HistoryEntry[]): void {
    const slots = entries.length > 1 ? this.#game.slots.slice() : this.#game.slots;
    for (const entry of entries.slice(1).reverse()) revert(entry, slots);
    for (const [index, entry] of entries.entries()) {
      if (index > 0) reapply(entry, slots);
      this.#undo = [];
      this.#recordEvents(entry.events);
      this.#recordShownWays(slots);
      this.#applied.push({ entry, undo: this.#undo });
    }
  }

  /** The place that stands for a location, for a party that is there. */
  #placeAt(location: number, party: string): SeenPlace | undefined {
    const caller = this.#sceneLocations.has(location) ? this.#lastPlaces.get(party) : undefined;
    return caller ?? this.places.get(this.layout.clusters.placeIdOf(location));
  }

  #recordEvents(events: GameEvent[]): void {
    const chooser = events.find((event) => event.type === "choice")?.party;
    for (const event of events) {
      if (event.type === "arrive") this.#recordArrival(event);
      if (event.type !== "split" || chooser === undefined) continue;
      // A new party sets out from the place of the party that it leaves.
      const place = this.#lastPlaces.get(chooser);
      if (place) setUndoably(this.#lastPlaces, event.party, place, this.#undo);
    }
  }

  #recordArrival({ party, via, ...event }: Extract<GameEvent, { type: "arrive" }>): void {
    const location = this.#locationsById.get(event.location);
    if (!location) return;
    const origin = event.from === undefined ? undefined : this.#locationsById.get(event.from);
    const left = origin && this.#placeAt(origin.index, party);
    if (via === "call" && left) setUndoably(this.#callers, callKey(party, location.index), left, this.#undo);
    // A call is no path, and the path of a return starts where the call was made.
    const from = via === "return" ? origin?.returns && this.#callers.get(callKey(party, origin.returns.entry)) : left;
    const to = this.#sceneLocations.has(location.index) && from ? from : this.#addPlace(location, from);
    setUndoably(this.#lastPlaces, party, to, this.#undo);
    if (!from || from === to || via === "call") return;
    const path = from.paths.get(to.id) ?? this.#addPath(from, to);
    const steps = this.#steps.get(party);
    steps?.push(path);
    this.#undo.push(() => steps?.pop());
  }

  #addPlace(location: Location, from: SeenPlace | undefined): SeenPlace {
    const id = this.layout.clusters.placeIdOf(location.index);
    const known = this.places.get(id);
    const name = location.kind === "road" && !location.hasHeading ? "" : location.name.trim();
    if (known?.name === "") {
      known.name = name;
      this.#undo.push(() => {
        known.name = "";
      });
    }
    if (known) return known;
    this.layout.place(id, from?.id, undefined, this.#undo);
    const place: SeenPlace = {
      id,
      location,
      name,
      square: this.layout.placements.get(id)!,
      paths: new Map(),
      shown: new Map(),
    };
    const { bounds } = this;
    this.places.set(id, place);
    this.bounds = extendBounds(bounds, place.square);
    this.#undo.push(() => {
      this.places.delete(id);
      this.bounds = bounds;
    });
    return place;
  }

  #addPath(from: SeenPlace, to: SeenPlace): WalkedPath {
    const length = gridDistance(from.square, to.square);
    const stray = length > 2 && !(from.location.position && to.location.position);
    const path = { from, to, stray };
    const long = length > MAX_SHORT_PATH && (!stray || this.strayCount < MAX_STRAY_PATHS);
    from.paths.set(to.id, path);
    to.paths.set(from.id, path);
    if (long) this.longPaths.push(path);
    this.strayCount += Number(stray);
    this.#undo.push(() => {
      from.paths.delete(to.id);
      to.paths.delete(from.id);
      if (long) this.longPaths.pop();
      this.strayCount -= Number(stray);
    });
    return path;
  }

  /** Records the ways that the acting party is shown, and reserves a square for the place that each leads to. */
  #recordShownWays(slots: Slots): void {
    const { adventure } = this.#game;
    const location: Location | undefined = locationOf(adventure, slots);
    const place = location && this.places.get(this.layout.clusters.placeIdOf(location.index));
    if (!place || slots[ENDING] !== NONE) return;
    const exits = waysOf(adventure, slots).flatMap(({ step, label, open }) => {
      const way = location.ways[step - 1]!;
      const destinations = this.#destinationsOf(way, place);
      return destinations.length > 0 ? [{ way, destinations, label, locked: !open }] : [];
    });
    setUndoably(place.shown, location, exits, this.#undo);
    for (const { way, destinations } of exits) this.layout.place(destinations[0]!, place.id, way.direction, this.#undo);
  }

  /** A shared way has none, or it would put a `?` beside every place. */
  #destinationsOf(way: Way, from: SeenPlace): number[] {
    if (way.shared !== undefined) return [];
    const otherPlaces = (locations: number[]) =>
      locations
        .filter((location) => !this.#sceneLocations.has(location))
        .map(this.layout.clusters.placeIdOf)
        .filter((id) => id !== from.id);
    const own = otherPlaces(targetsOf(way).reverse());
    return own.length === 0 && way.split ? otherPlaces([way.split.to]) : own;
  }
}

const callKey = (party: string, entry: number) => `${entry} ${party}`;
