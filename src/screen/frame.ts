import { clamp } from "../chart/grid.js";
import { cellsOf } from "../chart/text-cells.js";
import { GUTTER, type KeyHint, type Page, type Size, type View } from "./page.js";
import { clipped, gap, joined, type Line, span, spread, widthOf } from "./text/line.js";
import { GLYPH } from "./text/theme.js";
import { hang, wrap } from "./text/wrap.js";

/** All that is on the screen, laid out to the cell. */
export interface Frame extends Size {
  /** Columns left empty at the left. */
  indent: number;
  header: Line;
  alerts: Line[];
  /** A short window does without rules, and a tall one has an empty row inside each. */
  ruled: boolean;
  padding: number;
  body: Line[];
  margin: View["margin"];
  footer: Line;
}

export interface Alert {
  text: string;
  grave: boolean;
}

export const DIVIDER: Line = [gap(GUTTER - 2), span(GLYPH.divider, "faint"), gap(1)];

/** The line across the page, if it has one, with `joint` where the margin's divider meets it. */
export function ruleOf({ width, margin, ruled }: Frame, joint: string): Line[] {
  const cells = Array<string>(width).fill(GLYPH.rule);
  if (margin) cells[width - margin.width - 2] = joint;
  return ruled ? [[span(cells.join(""), "faint")]] : [];
}

const SMALLEST: Size = { width: 20, height: 6 };
const WIDEST = 124;

/** A diagnostic's excerpt is cut down around its caret, which would point at nothing if the excerpt were wrapped. */
function narrowed(text: string, width: number): string {
  return text.replace(
    /^( +\d+ \| )(.*)\n( +\| )( *)\^$/gm,
    (_, number: string, excerpt: string, gutter, lead: string) => {
      const room = Math.max(width - number.length, 1);
      const cells = cellsOf(excerpt);
      const from = clamp(lead.length - Math.floor(room / 2), 0, Math.max(cells.length - room, 0));
      return `${number}${cells.slice(from, from + room).join("")}\n${gutter}${lead.slice(from)}^`;
    },
  );
}

export function alertLines(alerts: readonly Alert[], width: number): Line[] {
  return alerts.flatMap(({ text, grave }) =>
    hang([span("! ", grave ? "bad" : "notable")], [span(narrowed(text, width - 3), grave ? "bad" : "notable")], width),
  );
}

/** Shares the window out. A window that is too small is taken for the smallest, so that keys still work in it. */
export function divide(window: Size, alerts: readonly Alert[]) {
  const [columns, rows] = [Math.max(window.width, SMALLEST.width), Math.max(window.height, SMALLEST.height)];
  const width = Math.min(columns - (columns >= 100 ? 4 : 2), WIDEST);
  const ruled = rows >= 10;
  const padding = rows >= 28 ? 1 : 0;
  const inside = rows - (ruled ? 4 : 2) - 2 * padding;
  const most = Math.max(Math.floor(inside * 0.4), 1);
  const all = alertLines(alerts, width);
  const rest = [span("! ", "strong"), span("shows it all", "faint")];
  const lines = all.length > most ? [...all.slice(0, most - 1), spread(all[most - 1]!, rest, width)] : all;
  const room = { width, height: inside - lines.length };
  return { room, ruled, padding, alerts: lines, indent: Math.floor((columns - width) / 2) };
}

export function frameOf(page: Page, window: Size, alerts: readonly Alert[]): Frame {
  if (window.width < SMALLEST.width || window.height < SMALLEST.height) {
    const width = Math.max(window.width - 1, 1);
    const [header = [], ...body] = wrap([span("Make the window larger, or press q.")], width);
    const bare = { indent: 0, alerts: [], ruled: false, padding: 0, margin: undefined, footer: [] };
    return { ...bare, width, height: body.length, header, body };
  }
  const { room, ...chrome } = divide(window, alerts);
  const { title, status = [], body, margin, keys, prompt } = page.view(room);
  const footer = prompt ? clipped(prompt, room.width) : footerOf(keys, room.width);
  return { ...chrome, ...room, header: spread(title, status, room.width), body, margin, footer };
}

function footerOf(keys: KeyHint[], width: number): Line {
  const parts = keys.map(([key, does]) => [span(key, "accent"), span(` ${does}`, "faint")]);
  const line = [3, 2].map((space) => joined(parts, gap(space))).find((line) => widthOf(line) <= width);
  if (line || keys.length === 1) return line ?? clipped(parts[0]!, width);
  const most = Math.max(...keys.map(([, , spare = 0]) => spare));
  const dropped = keys.findLastIndex(([, , spare = 0]) => spare === most);
  return footerOf(keys.toSpliced(dropped, 1), width);
}
