import type { Game } from "../../engine/game.js";
import { showValue } from "../../session/messages.js";
import { variablesOf } from "../../session/status.js";
import { gap, joined, type Line, span, widthOf } from "../text/line.js";
import { GLYPH } from "../text/theme.js";

/** Each variable that has a label, with a bar of at most `longest` cells if it has a range. */
export function gaugesOf(game: Game, longest: number): Line[] {
  return variablesOf(game).map(({ variable: { label, bounded, min, max }, value }) => {
    const name = span(`${label} `, "faint");
    if (typeof value !== "number" || !bounded || min === max) return [name, span(showValue(value))];
    const figure = [span(String(value)), span(`/${max}`, "faint")];
    const cells = Math.min(max - min, longest);
    if (cells < 2 && longest < 2) return [name, ...figure];
    const share = Math.round(((value - min) / (max - min)) * cells);
    // A bar is only ever empty or full at the very ends of its range.
    const full = Math.min(Math.max(share, Number(value > min)), cells - Number(value < max));
    const bar = [span(GLYPH.full.repeat(full), "notable"), span(GLYPH.empty.repeat(cells - full), "faint")];
    return [name, ...bar, gap(1), ...figure];
  });
}

/** The gauges on one line: with shorter bars, no bars or fewer gauges, as the width demands. */
export function gaugeLine(game: Game, width: number): Line {
  const fits = (line: Line) => widthOf(line) <= width;
  const barred = [20, 10, 5].map((longest) => joined(gaugesOf(game, longest), gap(3))).find(fits);
  if (barred) return barred;
  let line: Line = [];
  for (const gauge of gaugesOf(game, 0)) {
    const longer = line.length ? [...line, gap(2), ...gauge] : gauge;
    if (!fits(longer)) break;
    line = longer;
  }
  return line;
}
