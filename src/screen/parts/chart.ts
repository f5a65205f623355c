import { drawPlayerMap, type MapRole, type MapSpan, type MapView } from "../../chart/player-map.js";
import type { Game } from "../../engine/game.js";
import { type Line, span } from "../text/line.js";
import { ASCII, type Tone } from "../text/theme.js";

const TONES: Record<MapRole, Tone> = {
  blank: "plain",
  path: "faint",
  trail: "accent",
  place: "plain",
  label: "faint",
  unknown: "notable",
  acting: "selected",
  party: "turn",
  ending: "notable",
};

const coloured = (spans: MapSpan[]): Line => spans.map(({ text, role }) => span(text, TONES[role]));

/** The player's map, in the screen's colours. */
export function chartOf(game: Game, view: Omit<MapView, "ascii">) {
  const { lines, legend, pan } = drawPlayerMap(game, { ...view, ascii: ASCII });
  return { lines: lines.map(coloured), legend: legend.map(coloured), pan };
}
