import type { Party } from "../adventure/model.js";
import { ENDING, NONE } from "../adventure/slots.js";
import type { Game } from "../engine/game.js";
import type { Translator } from "../messages/translator.js";
import { type Canvas, type MapRole, type MapSpan, STRAIGHT_LINES } from "./canvas.js";
import { clamp, minus, type Point, plus, ring, roundPoint } from "./grid.js";
import { fitText, type NameStyle } from "./text-cells.js";

const MARKS = {
  unicode: { place: "○", items: "◆", acting: "◉", ending: "★", up: "↑", down: "↓", arrows: "←→↑↓" },
  ascii: { place: "o", items: "+", acting: "@", ending: "X", up: "^", down: "v", arrows: "<>^v" },
} as const;

export const marksFor = (ascii: boolean) => MARKS[ascii ? "ascii" : "unicode"];

/** The parties on the map, the acting one first. */
export function partiesOnMap({ adventure, slots, party: acting }: Game): Party[] {
  return [acting, ...adventure.parties.filter((party) => party !== acting && slots[party.slot] !== NONE)];
}

export function hasEndedGame({ slots }: Game, party: Party): boolean {
  return slots[party.slot] === slots[ENDING];
}

function partyMark(game: Game, party: Party, ascii: boolean): MapSpan {
  if (hasEndedGame(game, party)) return { text: marksFor(ascii).ending, role: "ending" };
  if (party === game.party) return { text: marksFor(ascii).acting, role: "acting" };
  // One character for each of the 16 parties that an adventure may have: 1 to 9, then A to G.
  return { text: (party.index + 1).toString(17).toUpperCase(), role: "party" };
}

/** Marks a party at its cell or, if that is taken, next to it. A party out of view gets an arrow at the edge. */
export function markParty(canvas: Canvas, game: Game, party: Party, cell: Point): void {
  const { text, role } = partyMark(game, party, canvas.ascii);
  const inView = canvas.contains(cell.x, cell.y);
  const { at, cells } = inView ? { at: cell, cells: [text] } : edgePointer(canvas, cell, text);
  const isFree = ({ x, y }: Point) => cells.every((_, n) => canvas.contains(x + n, y) && !canvas.isWritten(x + n, y));
  const beside = [0, 1, -1].map((x) => plus(at, { x, y: 0 }));
  const freeCell = beside.find(isFree) ?? [1, 2, 3, 4].flatMap((radius) => ring(at, radius)).find(isFree);
  if (freeCell) canvas.write(freeCell, cells, role);
}

function edgePointer({ width, height, ascii }: Canvas, cell: Point, mark: string): { at: Point; cells: string[] } {
  const centre = { x: (width - 1) / 2, y: (height - 1) / 2 };
  const delta = minus(cell, centre);
  const [across, down] = [Math.abs(delta.x) / (width / 2), Math.abs(delta.y) / (height / 2)];
  const edge = roundPoint(plus(centre, delta, 1 / Math.max(across, down)));
  // An index into `arrows`: left, right, up, down.
  const side = across > down ? Number(delta.x > 0) : 2 + Number(delta.y > 0);
  const arrow = marksFor(ascii).arrows[side]!;
  const at = { x: clamp(edge.x, 0, width - 2), y: clamp(edge.y, 0, height - 1) };
  return { at, cells: side === 0 ? [arrow, mark] : [mark, arrow] };
}

/** An entry for each party, and for each other kind of mark that `lines` holds. */
export function legendOf(game: Game, lines: MapSpan[][], style: NameStyle, t: Translator): MapSpan[][] {
  const { ascii } = style;
  const entry = (mark: MapSpan, name: string): MapSpan[] => [
    mark,
    { text: ` ${fitText(name, 24, style).join("")}`, role: "label" },
  ];
  const alone = game.adventure.parties.length === 1;
  // The two marks for a place have one role, so they are told apart by their text.
  const spans = lines.flat();
  const isUsed = (role: MapRole, mark: string) =>
    spans.some((span) => span.role === role && (role !== "place" || span.text.includes(mark)));
  const { place, items } = marksFor(ascii);
  const { trail, path } = STRAIGHT_LINES[ascii ? "ascii" : "unicode"];
  const others: [MapRole, string, string][] = [
    ["unknown", "?", t("map.untaken")],
    ["place", place, t("map.place")],
    ["place", items, t("map.items")],
    ["trail", trail[0]!.repeat(2), t("map.trail")],
    ["path", path[0]!.repeat(2), t("map.path")],
  ];
  return [
    ...partiesOnMap(game).map((party) => entry(partyMark(game, party, ascii), alone ? t("map.you") : party.name)),
    ...others.filter(([role, mark]) => isUsed(role, mark)).map(([role, text, name]) => entry({ text, role }, name)),
  ];
}
