import type { Direction } from "../adventure/directions.js";
import { withoutMarkup } from "../adventure/markup.js";
import type { Entity } from "../adventure/model.js";
import { NONE } from "../adventure/slots.js";
import type { Game } from "../engine/game.js";
import { compassDirectionsToward, OPPOSITES } from "./compass.js";
import { type Exploration, explorationOf, type SeenPlace, type WalkedPath } from "./exploration.js";
import { type Bounds, minus, type Point } from "./grid.js";
import { hasEndedGame, partiesOnMap } from "./marks.js";
import { untakenWaysAt } from "./untaken-ways.js";

// The player's map as plain data, for front ends that speak it or draw it themselves. It holds no English, and nothing
// that the player has not seen.

export interface MapData {
  /** In the order of discovery, unless they are those of an area. */
  places: MapPlace[];
  paths: MapPath[];
  /** The acting party first. */
  parties: MapParty[];
}

/** `x` and `y` are its square: `x` grows to the east, and `y` to the south. */
export interface MapPlace extends Point {
  /** The id of the first of its locations that a party came to. */
  id: string;
  /** Empty if the player has been shown none. */
  name: string;
  /** The places that a walked path joins to it. */
  neighbours: MapNeighbour[];
  untaken: MapUntakenWay[];
  /** The names of the items that lie there. */
  items: string[];
}

export interface MapNeighbour {
  place: string;
  /** Absent unless the adventure says where it lies. The squares of an automatic layout mean nothing to a player. */
  direction: Direction | undefined;
}

export interface MapUntakenWay {
  /** As the player last saw it, without markup. */
  label: string;
  direction: Direction | undefined;
  locked: boolean;
  /** Which ways it may be drawn, the best first: each of `x` and `y` is -1, 0 or 1. */
  headings: Point[];
}

export interface MapPath {
  from: string;
  to: string;
  /** It is among the acting party's last steps. */
  trail: boolean;
  /** It is one of many long paths that would hide the rest of the map, so a drawing should leave it out. */
  clutter: boolean;
}

export interface MapParty {
  id: string;
  name: string;
  /** Its position in the adventure's `parties`, from 1. */
  number: number;
  place: string;
  acting: boolean;
  endedGame: boolean;
}

/** With an `area` of squares, it holds only what is needed to draw that, and costs the same on a map of any size. */
export function mapDataOf(game: Game, area?: Bounds): MapData {
  const exploration = explorationOf(game);
  const { places, paths } = area ? partIn(area, exploration, game) : withPaths([...exploration.places.values()]);
  const items = exploration.itemsByPlace();
  const trail = exploration.trail();
  return {
    places: places.map((place) => placeData(place, items.get(place) ?? [], exploration, game)),
    paths: [...paths].map((path) => ({
      from: path.from.location.id,
      to: path.to.location.id,
      trail: trail.has(path),
      clutter: !trail.has(path) && exploration.isClutter(path),
    })),
    parties: partiesOnMap(game).map((party) => ({
      id: party.id,
      name: party.name,
      number: party.index + 1,
      place: exploration.placeOf(party).location.id,
      acting: party === game.party,
      endedGame: hasEndedGame(game, party),
    })),
  };
}

const withPaths = (places: SeenPlace[]) => ({
  places,
  paths: new Set(places.flatMap(({ paths }) => [...paths.values()])),
});

/** The places in an area and those of the parties, with the paths that may cross the area and the places at their ends. */
function partIn({ left, top, right, bottom }: Bounds, exploration: Exploration, game: Game) {
  let inside: SeenPlace[] = [];
  if ((right - left + 1) * (bottom - top + 1) >= exploration.places.size) {
    const isInside = ({ square: { x, y } }: SeenPlace) => x >= left && x <= right && y >= top && y <= bottom;
    inside = [...exploration.places.values()].filter(isInside);
  } else {
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const place = exploration.places.get(exploration.layout.occupantOf({ x, y }) ?? NONE);
        if (place) inside.push(place);
      }
    }
  }
  const paths = new Set([...withPaths(inside).paths, ...exploration.longPaths]);
  const ends = [...paths].flatMap(({ from, to }) => [from, to]);
  const occupied = partiesOnMap(game).map((party) => exploration.placeOf(party));
  return { places: [...new Set([...inside, ...ends, ...occupied])], paths };
}

function placeData(place: SeenPlace, items: Entity[], exploration: Exploration, game: Game): MapPlace {
  const { location, name, square, paths } = place;
  const otherEnd = ({ from, to }: WalkedPath) => (from === place ? to : from);
  return {
    id: location.id,
    name,
    x: square.x,
    y: square.y,
    neighbours: [...paths.values()]
      .map(otherEnd)
      .map((other) => ({ place: other.location.id, direction: directionBetween(place, other) })),
    items: items.map(({ name }) => name),
    untaken: untakenWaysAt(place, exploration, game.slots).map(({ label, direction, locked, headings }) => ({
      label: withoutMarkup(label),
      direction,
      locked,
      headings: headings.map((heading) => ({ ...heading })),
    })),
  };
}

/** The direction of a way that leads there, or else what the positions say, or else the opposite of a way back. */
function directionBetween(from: SeenPlace, to: SeenPlace): Direction | undefined {
  const forward = shownDirection(from, to);
  if (forward) return forward;
  if (from.location.position && to.location.position) return compassDirectionsToward(minus(to.square, from.square))[0];
  const back = shownDirection(to, from);
  return back && OPPOSITES[back];
}

function shownDirection(from: SeenPlace, to: SeenPlace): Direction | undefined {
  return [...from.shown.values()].flat().find((exit) => exit.destinations.includes(to.id) && exit.way.direction)?.way
    .direction;
}
