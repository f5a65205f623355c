import { withoutMarkup } from "../adventure/markup.js";
import type { Adventure } from "../adventure/model.js";
import { listWords, quote } from "../adventure/printable.js";
import type { Choice } from "../analysis/choices.js";
import { createRandom } from "../engine/dice.js";
import { Game } from "../engine/game.js";
import { followRoute } from "../engine/route.js";
import { isOpen } from "../engine/rules.js";
import { variableValue } from "../engine/view.js";
import type { TwineSource } from "../shelf/twine-file.js";
import type { LinkSource } from "../twine/source-map.js";
import { passageOf } from "./twine-names.js";

/** How many moves are made from where a player is stuck, to see which passages and links are left. */
const MOVES = 1000;
const MAX_CLOSED_LINKS = 12;

export const describeConditions = ({ conditions }: LinkSource) => conditions.join(" and ");

/**
 * Plays a route, and then on at random. Returns the passages that were seen after the route, a line for each of their
 * links that was never open, and the last link that the route took.
 */
export async function exploreAfter(route: string, adventure: Adventure, twine: TwineSource) {
  const { locations } = twine.sourceMap;
  const game = new Game(adventure, 1);
  // A route into an endless chain of jumps stops at the limit of road steps, with an error.
  await followRoute(game, route).catch((error: unknown) => {
    if (!game.atRoadLimit) throw error;
  });
  const choices = choicesIn(game, twine);
  const last = choices.at(-1);
  const values = new Map(
    adventure.variables.map((it) => [twine.sourceMap.variables.get(it.id), variableValue(adventure, it, game.slots)]),
  );

  const [passages, opened, random] = [new Set<string>(), new Set<LinkSource | undefined>(), createRandom(1)];
  for (let move = 0; move < MOVES; move++) {
    const { id, ways } = game.location;
    passages.add(passageOf(twine, id));
    const open = game.status === "fork" ? ways.filter((way) => isOpen(way, game.slots)) : [];
    for (const { step } of open) opened.add(locations.get(id)?.links[step - 1]);
    const way = open[(random.next() >>> 8) % open.length];
    if (way) game.take(way);
    else if (game.status === "road" && !game.atRoadLimit) game.walk();
    else break;
  }

  const links = [...locations.values()].flatMap((source) => (passages.has(source.passage) ? source.links : []));
  const closed = links.flatMap((link) => {
    if (!link || opened.has(link) || link.conditions.length === 0) return [];
    const names = new Set(
      describeConditions(link)
        .replaceAll("'s ", ".")
        .match(/[$_]?[\p{L}\p{N}_.]+/gu),
    );
    const known = [...names].flatMap((name) =>
      values.has(name) ? `${name} is ${JSON.stringify(values.get(name))}` : [],
    );
    const place = `${quote(link.label)} in ${quote(link.passage)}, line ${link.line}`;
    return `The link ${place}, needs ${describeConditions(link)}${known.length > 0 ? `, and ${listWords(known)}` : ""}.`;
  });
  return {
    choices,
    passages: [...passages],
    closed: [...new Set(closed)].slice(0, MAX_CLOSED_LINKS),
    lastLink: last && locations.get(last.location)?.links[last.way - 1],
  };
}

function choicesIn({ history }: Game, twine: TwineSource): Choice[] {
  return history.flatMap(({ events, draws = [] }, index) =>
    events.flatMap((event) => {
      if (event.type !== "choice") return [];
      const { location, step: way, label, answer } = event;
      const locationName = passageOf(twine, location);
      return { index, location, locationName, way, label: withoutMarkup(label), answer, passed: undefined, draws };
    }),
  );
}
