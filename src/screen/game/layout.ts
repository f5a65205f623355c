import type { Game } from "../../engine/game.js";
import { isSplit } from "../../session/status.js";
import type { KeyHint, Size, View } from "../page.js";
import { gaugeLine } from "../parts/gauges.js";
import type { Menu, Option } from "../parts/menu.js";
import { clipped, DOT, joined, type Line, span, widthOf } from "../text/line.js";
import { GLYPH } from "../text/theme.js";
import { wrap } from "../text/wrap.js";
import type { Wait } from "./driver.js";
import type { Leaf, Reader } from "./reader.js";

export interface Scene {
  game: Game;
  at: Wait["at"] | undefined;
  reader: Reader;
  menu: Menu;
  options: Option[];
  /** An answer to the last key, such as a hint. */
  remark: Line | undefined;
}

const onward = (words: string): Line => [span(`${GLYPH.enter} `, "selected"), span(words, "accent")];

/** The acting party's name, if there is more than one on the map. */
function turnOf(game: Game): string | undefined {
  return game.status !== "ending" && isSplit(game) ? game.party.name : undefined;
}

export function headerOf(game: Game, width: number, watching: boolean): Pick<View, "title" | "status"> {
  const turn = turnOf(game);
  const parts = [
    // Whose turn it is matters more than the adventure's name.
    ...(turn && width < 60
      ? []
      : [clipped([span(game.adventure.title, "strong")], Math.ceil(width * (turn ? 0.3 : 0.6)))]),
    ...(turn ? [[span(turn, "turn")]] : []),
    ...(watching ? [[span("watching", "faint")]] : []),
  ];
  const title = clipped(joined(parts, DOT), Math.ceil(width * 0.65));
  return { title, status: gaugeLine(game, width - widthOf(title) - 2) };
}

/** What stands between the text and the options, or in place of them. */
function leadOf({ game, at }: Scene): Line {
  const turn = turnOf(game);
  if (at === "road") return [...onward("Walk on"), ...(turn ? [span(`  ${turn}`, "party")] : [])];
  if (at === "ending") return onward("The end");
  if (at === "stuck")
    return [span("The game is stuck: no way is open. That is the adventure's fault, not yours.", "bad")];
  if (at === "fork") return turn ? [span(`${turn} to choose`, "turn")] : [];
  return [span(`Choosing${GLYPH.ellipsis}`, "faint")];
}

/** The text column of the game: a leaf of the story, and under the last leaf the ways. */
export function layOut(scene: Scene, { width, height }: Size): { lines: Line[]; leaf: Leaf } {
  const { reader, menu, options, remark } = scene;
  const lead = leadOf(scene);
  const over = [[], ...(lead.length ? wrap(lead, width) : [])].slice(0, height - Math.min(options.length, 2));
  const under = remark ? [[], ...wrap(remark, width)].slice(0, height - 1) : [];
  const wanted = menu.heightOf(options, width);
  // A long list scrolls, so as to leave some of the text in sight.
  const least = wanted + over.length + 2 <= height ? wanted : Math.min(wanted, Math.ceil((height - over.length) * 0.6));
  const leaf = reader.leaf({ width, height }, over.length + least);
  const spare = Math.max(height - over.length - leaf.unread, least);
  const foot = leaf.next
    ? [[], clipped([...onward("More"), span(` ${GLYPH.down}`, "faint")], width)]
    : [...over, ...(options.length ? menu.lines(options, { width, height: spare }) : [])];
  // A remark pushes the text up for a moment instead of changing where the leaves break.
  return { lines: [...leaf.lines, ...foot, ...under].slice(-height), leaf };
}

export function keysFor({ at }: Scene, leaf: Leaf, watching: boolean): KeyHint[] {
  const choosing: KeyHint[] = [
    [GLYPH.upDown, "choose", 7],
    [GLYPH.enter, "go", 6],
  ];
  const reading: KeyHint[] = [
    [GLYPH.leftRight, "page", 6],
    ["End", "skip", 7],
  ];
  return [
    ...(leaf.next ? reading : at === "fork" || at === "stuck" ? choosing : []),
    ["u", "undo", 2],
    ["m", "map", 2],
    ["i", "party", 3],
    ["j", "journal", 4],
    ...(watching ? [["v", "variables", 1] satisfies KeyHint] : []),
    ["h", "hint", 5],
    ["/", "type", 8],
    ["?", "help"],
    ["q", "quit", 1],
  ];
}
