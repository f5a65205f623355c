import type { Game } from "../../engine/game.js";
import type { Translator } from "../../messages/translator.js";
import { showValue } from "../../session/messages.js";
import { variablesOf } from "../../session/status.js";
import { useScreen } from "../hooks/index.js";
import { GLYPH, gap, join, type Line, muted, span, widthOf } from "../text/index.js";
import { Lines } from "./Lines.js";

/** Each variable that has a label, with a bar of at most `barLength` cells if it has a range. */
export function gaugesOf(game: Game, barLength: number, t: Translator): Line[] {
  return variablesOf(game).map(({ variable: { label, bounded, min, max }, value }) => {
    const name = muted(`${label} `);
    if (typeof value !== "number" || !bounded || min === max) return [name, span(showValue(value, t))];
    const figure = [span(t.number(value)), muted(`/${t.number(max)}`)];
    if (barLength === 0) return [name, ...figure];
    const cells = Math.min(max - min, barLength);
    const share = Math.round(((value - min) / (max - min)) * cells);
    // A bar is empty or full only at the very ends of its range.
    const full = Math.min(Math.max(share, Number(value > min)), cells - Number(value < max));
    const bar = [span(GLYPH.full.repeat(full), "notice"), muted(GLYPH.empty.repeat(cells - full))];
    return [name, ...bar, gap(1), ...figure];
  });
}

/** The gauges in one row, with shorter bars, no bars or fewer gauges if they do not fit. */
export function Gauges({ game, width }: { game: Game; width: number }) {
  const { t } = useScreen();
  const fits = (gauges: Line[], spacing: number) => widthOf(join(gauges, gap(spacing))) <= width;
  const barLength = [20, 10, 5].find((length) => fits(gaugesOf(game, length, t), 3)) ?? 0;
  const gauges = gaugesOf(game, barLength, t);
  while (gauges.length > 0 && !fits(gauges, 2)) gauges.pop();
  return <Lines lines={gauges} flexDirection="row" columnGap={barLength ? 3 : 2} />;
}
