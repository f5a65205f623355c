import { withoutMarkup } from "../adventure/markup.js";
import { mapDataOf } from "../chart/map-data.js";
import { drawPlayerMap, type MapSpan } from "../chart/player-map.js";
import { textWidth } from "../chart/text-cells.js";
import type { GameEvent } from "../engine/events.js";
import type { Game } from "../engine/game.js";
import type { Way } from "../engine/types.js";
import { itemsNear, rollHelpers } from "../engine/view.js";
import type { Translator } from "../messages/translator.js";
import { mapSentences } from "../session/map-sentences.js";
import { describeChange, describeSkills, showValue } from "../session/messages.js";
import { type DescribedEntity, isSplit, look, movesSince, packOf, partiesOf, variablesOf } from "../session/status.js";
import { commandName, directionName } from "../session/vocabulary.js";

// What the plain prompt prints. Each function returns blocks of text, which are separated by blank lines.

const COMMAND_HELP = [
  ["look", "plain.helpLook"],
  ["inventory", "plain.helpInventory"],
  ["map", "plain.helpMap"],
  ["journal", "plain.helpJournal"],
  ["hint", "plain.helpHint"],
  ["undo", "plain.helpUndo"],
  ["vars", "plain.helpVars"],
  ["quit", "plain.helpQuit"],
] as const;

export function helpBlocks(t: Translator): string[] {
  const rows = COMMAND_HELP.map(([command, key]) => {
    const name = commandName(command, t);
    return { name, width: textWidth(name), text: t(key) };
  });
  const column = Math.max(...rows.map(({ width }) => width)) + 2;
  return [t("plain.help"), rows.map(({ name, width, text }) => name + " ".repeat(column - width) + text).join("\n")];
}

/** Names the party only while there is more than one on the map. */
function heading(game: Game, party: string, place: string, split: boolean): string {
  const name = split && game.adventure.parties.find(({ id }) => id === party)?.name;
  return `== ${place.trim()}${name ? ` (${name})` : ""} ==`;
}

/** The story from the history entry at `start` on. */
export function storyBlocks(game: Game, start: number, t: Translator): string[] {
  return movesSince(game, start).flatMap(({ events, split }) => eventBlocks(game, events, split, t));
}

function eventBlocks(game: Game, events: readonly GameEvent[], split: boolean, t: Translator): string[] {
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
      blocks.push(`${joinsPrevious ? `${blocks.pop()} ` : ""}[${describeChange(event, t)}]`);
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
export function forkBlocks(game: Game, ways: readonly Way[], t: Translator): string[] {
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  return [
    ...(near.length ? [t("story.lyingHere", { names: near })] : []),
    ...(ways.length ? [waysBlock(game, ways, t)] : []),
  ];
}

/** The odds of a way's roll, and who helps with it. */
function describeRoll({ adventure, location, slots }: Game, { step, roll }: Way, t: Translator): string[] {
  if (!roll) return [];
  const helpers = rollHelpers(adventure, location.ways[step - 1]!.roll!, slots);
  return [
    t("roll.chance", { chance: t.percent(roll.chance) }),
    ...helpers.map(({ character, skill }) => t("roll.helper", { name: character.name, skill })),
  ];
}

function waysBlock(game: Game, ways: readonly Way[], t: Translator): string {
  let number = 0;
  const lines = ways.map((way) => {
    const { open, label, locked, direction } = way;
    const notes = open
      ? [direction && directionName(direction, t), ...describeRoll(game, way, t)]
      : [t("way.locked", { reason: withoutMarkup(locked ?? "") })];
    const note = t.join("item", notes);
    return `  ${open ? `${++number}.` : "- "} ${withoutMarkup(label)}${note && ` [${note}]`}`;
  });
  return (isSplit(game) ? [t("plain.toChoose", { party: game.party.name }), ...lines] : lines).join("\n");
}

export function variableBlock(game: Game, all: boolean, t: Translator): string[] {
  const lines = variablesOf(game, all).map(({ variable: { id, label = id, bounded, max }, value }) =>
    all
      ? `${id} = ${JSON.stringify(value)}`
      : bounded
        ? t("plain.gauge", { name: label, value: showValue(value, t), total: max })
        : t("plain.entry", { name: label, value: showValue(value, t) }),
  );
  return lines.length ? [lines.join("\n")] : all ? [t("watch.noVariables")] : [];
}

export function inventoryBlocks(game: Game, t: Translator): string[] {
  const parties = partiesOf(game);
  const describe = (thing: DescribedEntity) => {
    const { name, description } = thing;
    const skills = describeSkills(thing, t);
    const title = skills ? `${name} (${skills})` : name;
    const text = withoutMarkup(t.join("sentence", description));
    return `  ${text ? t("plain.entry", { name: title, value: text }) : title}`;
  };
  const pack = packOf(game).map(
    ({ variable, value }) => `  ${t("plain.entry", { name: variable.label!, value: showValue(value, t) })}`,
  );
  const blocks = parties.map(({ party, location, acting, members, items }) => {
    const carried = [...items.map(describe), ...(acting ? pack : [])];
    return [
      ...(parties.length > 1 ? [t("plain.partyAt", { party: party.name, place: location.name })] : []),
      ...(members.length ? [t("plain.company"), ...members.map(describe)] : []),
      ...(carried.length ? [t("plain.carrying"), ...carried] : [t("plain.carryingNothing")]),
    ].join("\n");
  });
  return [...blocks, ...variableBlock(game, false, t)];
}

/** The whole route so far, with lines and marks in ASCII. Names keep their letters. A screen reader gets sentences. */
export function mapBlock(game: Game, width: number, t: Translator): string {
  if (process.env.INK_SCREEN_READER === "true") return `${mapSentences(mapDataOf(game), t).join("\n")}\n`;
  const { lines, legend } = drawPlayerMap(
    game,
    { width: width - 1, height: 21, ascii: true, whole: true, convertName: (name) => name },
    t,
  );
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
