import { clamp } from "../../chart/grid.js";
import { cellsOf } from "../../chart/text-cells.js";
import type { Alert } from "../../hooks/index.js";
import { type Line, span } from "./line.js";
import { hang } from "./wrap.js";

/** Cuts a diagnostic's excerpt around its caret, which would point at nothing if the excerpt were wrapped. */
function fitExcerpts(text: string, width: number): string {
  return text.replace(/^( +\d+ \| )(.*)\n( +\| )( *)\^$/gm, (_, number: string, code: string, gutter, lead: string) => {
    const room = Math.max(width - number.length, 1);
    const cells = cellsOf(code);
    const from = clamp(lead.length - Math.floor(room / 2), 0, Math.max(cells.length - room, 0));
    return `${number}${cells.slice(from, from + room).join("")}\n${gutter}${lead.slice(from)}^`;
  });
}

export function alertLines(alerts: Alert[], width: number): Line[] {
  return alerts.flatMap(({ text, severity }) => {
    const role = severity === "error" ? "failure" : "notice";
    return hang([span("! ", role)], [span(fitExcerpts(text, width - 3), role)], width);
  });
}

export const [MIN_COLUMNS, MIN_ROWS] = [20, 6];
export const [MAX_TEXT_WIDTH, MAX_MENU_WIDTH, MAX_PAGE_WIDTH] = [72, 78, 124];
/** The cells taken by the margin's divider and the space around it. */
export const GUTTER = 4;

export type Layout = ReturnType<typeof layoutOf>;

/** Divides the window. `width` and `height` are those of a page's body. */
export function layoutOf(columns: number, rows: number, alerts: Alert[]) {
  const width = clamp(columns - (columns >= 100 ? 4 : 2), MIN_COLUMNS - 2, MAX_PAGE_WIDTH);
  // A short window has no rules, and a tall one has an empty row inside each.
  const [ruled, padding] = [rows >= 10, rows >= 28 ? 1 : 0];
  const inside = Math.max(rows, MIN_ROWS) - (ruled ? 4 : 2) - 2 * padding;
  const all = alertLines(alerts, width);
  const shown = all.slice(0, Math.max(Math.floor(inside * 0.4), 1));
  const height = inside - shown.length;
  const margin = Math.max(clamp(Math.round((width - 14) / 3), 21, 32), width - GUTTER - MAX_TEXT_WIDTH);
  const marginWidth = width < 78 || height < 10 ? 0 : margin;
  const storyWidth = Math.min(width - (marginWidth && marginWidth + GUTTER), MAX_TEXT_WIDTH);
  const [left, alertsCut] = [Math.floor((columns - width) / 2), shown.length < all.length];
  return { rows, left, width, height, storyWidth, marginWidth, ruled, padding, alerts: shown, alertsCut };
}
