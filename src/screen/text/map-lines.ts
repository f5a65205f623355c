import { drawPlayerMap, type MapRole, type MapSpan, type MapView } from "../../chart/player-map.js";
import type { Game } from "../../engine/game.js";
import type { Translator } from "../../messages/translator.js";
import { forTerminal, type Line, span } from "./line.js";
import { ASCII, type Role } from "./theme.js";

const ROLES: Record<MapRole, Role> = {
  blank: "text",
  path: "muted",
  trail: "action",
  place: "text",
  label: "muted",
  unknown: "notice",
  acting: "selected",
  party: "actingParty",
  ending: "notice",
};

const toLine = (spans: MapSpan[]): Line => spans.map(({ text, role }) => span(text, ROLES[role]));

export function mapOf(game: Game, view: Omit<MapView, "ascii">, t: Translator) {
  const { lines, legend, pan } = drawPlayerMap(game, { ...view, ascii: ASCII, convertName: forTerminal }, t);
  return { lines: lines.map(toLine), legend: legend.map(toLine), pan };
}
