import { listWords, plural } from "../adventure/printable.js";
import type { RandomGames, Report } from "../analysis/check.js";
import type { Undecided } from "../analysis/findings.js";
import type { Multiplier } from "../analysis/question.js";
import { indent, table } from "./table.js";

// What `check` tells a person when its budget has run out.

const LISTED = 10;

function listSome(words: string[]): string {
  return listWords(words.length > LISTED ? [...words.slice(0, LISTED), `${words.length - LISTED} more`] : words);
}

export function describeUnfinishedCheck({
  neverReached = [],
  randomGames,
  undecided,
  multipliers = [],
}: Report): string[] {
  return [
    ...(neverReached.length > 0
      ? [`Endings that no search and no random or guided game has reached: ${listSome(neverReached)}.`]
      : []),
    ...(randomGames ? [describeRandomGames(randomGames)] : []),
    ...describeUndecided(undecided),
    ...(multipliers.length > 0 ? [describeMultipliers(multipliers)] : []),
  ];
}

function describeRandomGames({ games, maxMoves, endings, stuck, unfinished, unfinishedAt }: RandomGames): string {
  const ended = Object.values(endings).reduce((sum, count) => sum + count, 0);
  const results = [
    `${ended || "none"} ended`,
    ...(stuck > 0 ? [`${stuck} got stuck`] : []),
    ...(unfinished > 0
      ? [`${unfinished} had not after ${plural(maxMoves, "move")}, and stood at ${listSome(unfinishedAt)}`]
      : []),
  ];
  return `Of ${plural(games, "random game")}, ${results.join("; ")}.`;
}

function describeUndecided(undecided: Undecided[]): string[] {
  const unreached = new Set(
    undecided.flatMap(({ code, location }) => (code === "unreachable-location" ? location : [])),
  );
  const place = ({ location, way }: Undecided) =>
    way === undefined
      ? (location ?? "the top level")
      : location === undefined
        ? `shared way ${way}`
        : `way ${way} of ${location}`;
  const line = (heading: string, code: Undecided["code"]) => {
    const listed = undecided.filter(
      (it) => it.code === code && (code !== "unusable-way" || !unreached.has(it.location)),
    );
    return listed.length > 0 ? [`${heading}: ${listSome([...new Set(listed.map(place))])}`] : [];
  };
  const lines = [
    ...line("Locations that no game has come to", "unreachable-location"),
    ...line("Ways that no game has taken", "unusable-way"),
    ...line("Paragraphs that no game has told, in", "unseen-text"),
    ...line("Expectations that no game has broken, in", "broken-expectation"),
  ];
  return lines.length > 0 ? [`Undecided, neither shown nor ruled out:\n${indent(lines.join("\n"))}`] : [];
}

function describeMultiplier({ kind, id, values, range, unbounded }: Multiplier): string[] {
  const name = {
    variable: id,
    item: `has(${id})`,
    character: `with(${id})`,
    visited: `visited(${id})`,
    visits: `visits(${id})`,
    call: `calls of ${id}`,
    once: `"once" in ${id}`,
    draws: `the draws of one move from ${id}`,
  }[kind];
  if (kind === "once" || kind === "draws")
    return [name, `${kind === "once" ? "up to" : "at least"} ${plural(values, "combination")}`];
  const extent = range ? `, from ${range[0]} to ${range[1]}${unbounded ? ", with no bound" : ""}` : "";
  return [name, `at least ${plural(values, "value")}${extent}`];
}

function describeMultipliers(multipliers: Multiplier[]): string {
  const rows = multipliers.slice(0, LISTED).map(describeMultiplier);
  const rest = multipliers.slice(LISTED);
  if (rest.length > 0) rows.push([`${rest.length} more`, `of up to ${plural(rest[0]!.values, "value")} each`]);
  return `What multiplied the states:\n${indent(table(rows))}\n${adviceFor(multipliers)}`;
}

function adviceFor(multipliers: Multiplier[]): string {
  const unbounded = (kind: Multiplier["kind"]) =>
    multipliers.filter((it) => it.kind === kind && it.unbounded).map(({ id }) => id);
  const [numbers, visits] = [unbounded("variable"), unbounded("visits").map((id) => `visits(${id})`)];
  const advice = [
    ...(numbers.length > 0 ? [`Give ${listSome(numbers)} a "min" and a "max" no wider than the story needs.`] : []),
    ...(visits.length > 0
      ? [`Only compare ${listSome(visits)} with a number, or count in a variable that has a "max".`]
      : []),
    ...(multipliers.some(({ kind }) => kind === "draws")
      ? ["Spread those draws over several road steps, or draw fewer values."]
      : []),
  ];
  if (advice.length > 0) return advice.join(" ");
  return (
    "All of these are bounded: it is their combinations that are too many. Allow more time with --timeout, let fewer of " +
    "them depend on each other, or leave a way to an ending that needs none of them. What only text reads costs nothing."
  );
}
