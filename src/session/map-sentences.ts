import type { MapData, MapNeighbour, MapPlace, MapUntakenWay } from "../chart/map-data.js";
import type { Translator } from "../messages/translator.js";
import { directionName } from "./vocabulary.js";

const NON_COMPASS = ["up", "down", "in", "out"] as const;

/** The player's map for a screen reader: where the parties are, then one line for each place, nearest first. */
export function mapSentences(map: MapData, t: Translator): string[] {
  const names = new Map(map.places.map(({ id, name }) => [id, name]));
  const nameOf = (id: MapPlace["id"]) => names.get(id) || t("map.unnamed");
  const describeNeighbour = ({ place, direction }: MapNeighbour) => {
    if (!direction) return nameOf(place);
    const side = NON_COMPASS.find((it) => it === direction) ?? "compass";
    return t("map.neighbour", { place: nameOf(place), side, direction: directionName(direction, t) });
  };
  const describeWay = ({ label, direction, locked }: MapUntakenWay) => {
    const notes = t.join("item", [direction && directionName(direction, t), locked && t("map.locked")]);
    return notes ? `${label} (${notes})` : label;
  };
  const describePlace = ({ id, neighbours, untaken, items }: MapPlace) =>
    t.join("sentence", [
      neighbours.length > 0
        ? t("map.joined", { place: nameOf(id), names: neighbours.map(describeNeighbour) })
        : t("map.notJoined", { place: nameOf(id) }),
      items.length > 0 && t("map.lyingThere", { names: items }),
      untaken.length > 0 && t("map.untakenWays", { clauses: untaken.map(describeWay) }),
    ]);
  const parties = map.parties.map(({ name, place }) =>
    map.parties.length === 1
      ? t("map.youAreAt", { place: nameOf(place) })
      : t("map.partyIsAt", { party: name, place: nameOf(place) }),
  );
  return [
    t.join("sentence", [...parties, t("map.seen", { count: map.places.length })]),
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
