import type { Direction } from "../adventure/directions.js";
import { listWords, plural } from "../adventure/printable.js";
import type { MapData, MapNeighbour, MapPlace, MapUntakenWay } from "../chart/map-data.js";

const NON_COMPASS_PHRASES: Partial<Record<Direction, string>> = {
  up: "above",
  down: "below",
  in: "inside",
  out: "outside",
};

/** The player's map for a screen reader: where the parties are, then one line for each place, nearest first. */
export function mapSentences(map: MapData): string[] {
  const names = new Map(map.places.map(({ id, name }) => [id, name || "an unnamed place"]));
  const describeNeighbour = ({ place, direction }: MapNeighbour) =>
    direction
      ? `${names.get(place)} ${NON_COMPASS_PHRASES[direction] ?? `to the ${direction}`}`
      : `${names.get(place)}`;
  const describeWay = ({ label, direction, locked }: MapUntakenWay) => {
    const notes = [direction, locked && "locked"].filter(Boolean);
    return notes.length > 0 ? `${label} (${notes.join(", ")})` : label;
  };
  const describePlace = ({ id, neighbours, untaken, items }: MapPlace) =>
    [
      neighbours.length > 0
        ? `${names.get(id)} is joined to ${listWords(neighbours.map(describeNeighbour), "and")}.`
        : `${names.get(id)} is not yet joined to any other place.`,
      ...(items.length > 0 ? [`Lying there: ${listWords(items, "and")}.`] : []),
      ...(untaken.length > 0 ? [`Not yet taken from there: ${untaken.map(describeWay).join("; ")}.`] : []),
    ].join(" ");
  const parties = map.parties.map(({ name, place }) =>
    map.parties.length === 1 ? `You are at ${names.get(place)}.` : `${name}: at ${names.get(place)}.`,
  );
  return [
    [...parties, `You have seen ${plural(map.places.length, "place")}.`].join(" "),
    ...nearestFirst(map).map(describePlace),
  ];
}

/** In order of the number of paths from the acting party. Places that no path joins to it come last. */
function nearestFirst({ places, parties }: MapData): MapPlace[] {
  const byId = new Map(places.map((place) => [place.id, place]));
  // A set's iterator also visits what is added during the loop, which makes this a breadth-first search.
  const reached = new Set([byId.get(parties[0]!.place)!]);
  for (const { neighbours } of reached) for (const { place } of neighbours) reached.add(byId.get(place)!);
  return [...new Set([...reached, ...places])];
}
