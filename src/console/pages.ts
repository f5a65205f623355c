import { withoutMarkup } from "../adventure/markup.js";
import { listWords } from "../adventure/printable.js";
import { mapDataOf } from "../chart/map-data.js";
import { drawPlayerMap, type MapSpan } from "../chart/player-map.js";
import type { GameEvent } from "../engine/events.js";
import type { Game } from "../engine/game.js";
import type { Way } from "../engine/types.js";
import { itemsNear, rollHelpers } from "../engine/view.js";
import { describeChange, describeOdds, describeSkills, showValue } from "../session/messages.js";
import { type DescribedEntity, isSplit, look, movesSince, packOf, partiesOf, variablesOf } from "../session/status.js";
import { mapSentences } from "./map-sentences.js";

// What the plain prompt prints. Each function returns blocks of text, which are separated by blank lines.

export const HELP = `Choose a way by its number, by a direction (n, go north), or by a few of its words.

look       describe this place again
inventory  who is with you, and what you carry
map        what you have seen so far
journal    the story so far
hint       whether you can still win, and which way
undo       take back your last choice
vars       every variable, for authors
quit       stop`;

/** Names the party only while there is more than one on the map. */
function heading(game: Game, party: string, place: string, split: boolean): string {
  const name = split && game.adventure.parties.find(({ id }) => id === party)?.name;
  return `== ${place.trim()}${name ? ` (${name})` : ""} ==`;
}

/** The story from the history entry at `start` on. */
export function storyBlocks(game: Game, start: number): string[] {
  return movesSince(game, start).flatMap(({ events, split }) => eventBlocks(game, events, split));
}

function eventBlocks(game: Game, events: readonly GameEvent[], split: boolean): string[] {
  const blocks: string[] = [];
  let afterChange = false;
  for (const event of events) {
    const joinsPrevious: boolean = afterChange;
    afterChange = false;
    if (event.type === "choice")
      blocks.push(`> ${withoutMarkup(event.label)}${event.answer ? `\n> ${event.answer}` : ""}`);
    else if (event.type === "arrive") {
      if (!event.continued) blocks.push(heading(game, event.party, event.name, split));
      for (const paragraph of event.description ?? []) blocks.push(withoutMarkup(paragraph));
    } else if (event.type === "text") blocks.push(withoutMarkup(event.text));
    else {
      blocks.push(`${joinsPrevious ? `${blocks.pop()} ` : ""}[${describeChange(event)}]`);
      afterChange = true;
    }
  }
  return blocks;
}

export function lookBlocks(game: Game): string[] {
  const { party, location } = game;
  const headings = location.hasHeading ? [heading(game, party.id, location.name, isSplit(game))] : [];
  return [...headings, ...look(game).map(withoutMarkup)];
}

/** What lies here, and then the ways. */
export function forkBlocks(game: Game, ways: readonly Way[]): string[] {
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  return [...(near.length ? [`Lying here: ${listWords(near)}.`] : []), ...(ways.length ? [waysBlock(game, ways)] : [])];
}

/** The odds of a way's roll, and who helps with it. */
function describeRoll({ adventure, location, slots }: Game, { step, roll }: Way): string[] {
  if (!roll) return [];
  const helpers = rollHelpers(adventure, location.ways[step - 1]!.roll!, slots);
  return [
    `${describeOdds(roll)} chance`,
    ...helpers.map(({ character, skill }) => `${character.name}'s ${skill} helps`),
  ];
}

function waysBlock(game: Game, ways: readonly Way[]): string {
  let number = 0;
  const lines = ways.map((way) => {
    const { open, label, locked, direction } = way;
    const notes = open ? [direction, ...describeRoll(game, way)] : [`locked: ${locked}`];
    const note = notes.filter(Boolean).join(", ");
    return `  ${open ? `${++number}.` : "- "} ${withoutMarkup(label)}${note && ` [${withoutMarkup(note)}]`}`;
  });
  return (isSplit(game) ? [`${game.party.name} to choose:`, ...lines] : lines).join("\n");
}

export function variableBlock(game: Game, all: boolean): string[] {
  const lines = variablesOf(game, all).map(({ variable: { id, label, bounded, max }, value }) =>
    all ? `${id} = ${JSON.stringify(value)}` : `${label}: ${showValue(value)}${bounded ? ` of ${max}` : ""}`,
  );
  return lines.length ? [lines.join("\n")] : all ? ["This adventure has no variables."] : [];
}

export function inventoryBlocks(game: Game): string[] {
  const parties = partiesOf(game);
  const describe = (thing: DescribedEntity) => {
    const { name, description } = thing;
    const skills = describeSkills(thing);
    return `  ${name}${skills && ` (${skills})`}${description.length ? `: ${withoutMarkup(description.join(" "))}` : ""}`;
  };
  const pack = packOf(game).map(({ variable, value }) => `  ${variable.label}: ${value}`);
  const blocks = parties.map(({ party, location, acting, members, items }) => {
    const carried = [...items.map(describe), ...(acting ? pack : [])];
    return [
      ...(parties.length > 1 ? [`${party.name}, at ${location.name}`] : []),
      ...(members.length ? ["Company:", ...members.map(describe)] : []),
      ...(carried.length ? ["Carrying:", ...carried] : ["Carrying nothing."]),
    ].join("\n");
  });
  return [...blocks, ...variableBlock(game, false)];
}

/** The whole route so far, in ASCII so that it survives any pipe or terminal. A screen reader gets sentences. */
export function mapBlock(game: Game, width: number): string {
  if (process.env.INK_SCREEN_READER === "true") return `${mapSentences(mapDataOf(game)).join("\n")}\n`;
  const { lines, legend } = drawPlayerMap(game, { width: width - 1, height: 21, ascii: true, whole: true });
  const join = (spans: MapSpan[]) =>
    spans
      .map(({ text }) => text)
      .join("")
      .trimEnd();
  return `${lines
    .map(join)
    .join("\n")
    .replace(/^\n+|\n+$/g, "")}\n\n${legend.map(join).join("   ")}\n`;
}
