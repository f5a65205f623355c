import { withoutMarkup } from "../adventure/markup.js";
import { mapDataOf } from "../chart/map-data.js";
import { drawPlayerMap, type MapSpan } from "../chart/player-map.js";
import type { GameEvent } from "../engine/events.js";
import type { Game } from "../engine/game.js";
import type { Way } from "../engine/types.js";
import { describeChange, describeOdds, describeSkills, showValue } from "../session/messages.js";
import { type DescribedEntity, isSplit, look, movesSince, partiesOf, variablesOf } from "../session/status.js";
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
    if (event.type === "choice") blocks.push(`> ${withoutMarkup(event.label)}`);
    else if (event.type === "arrive")
      blocks.push(...(event.continued ? [] : [heading(game, event.party, event.name, split)]));
    else if (event.type === "text") blocks.push(withoutMarkup(event.text));
    else {
      blocks.push(`${joinsPrevious ? `${blocks.pop()} ` : ""}[${describeChange(event)}]`);
      afterChange = true;
    }
  }
  return blocks;
}

export function lookBlocks(game: Game): string[] {
  return [heading(game, game.party.id, game.location.name, isSplit(game)), ...look(game).map(withoutMarkup)];
}

export function waysBlock(game: Game, ways: readonly Way[]): string {
  let number = 0;
  const lines = ways.map(({ open, label, locked, direction, roll }) => {
    const notes = open ? [direction, roll && `${describeOdds(roll)} chance`] : [`locked: ${locked}`];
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
  const blocks = parties.map(({ party, location, members, items }) =>
    [
      ...(parties.length > 1 ? [`${party.name}, at ${location.name}`] : []),
      ...(members.length ? ["Company:", ...members.map(describe)] : []),
      ...(items.length ? ["Carrying:", ...items.map(describe)] : ["Carrying nothing."]),
    ].join("\n"),
  );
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
