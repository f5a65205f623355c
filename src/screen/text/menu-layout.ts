import { gap, type Line, span, widthOf, withRole } from "./line.js";
import { GLYPH } from "./theme.js";
import { hang } from "./wrap.js";

export interface MenuItem {
  label: Line;
  /** Shown at the right: odds, a direction, a date. */
  tag?: Line | undefined;
  /** Shown underneath. */
  detail?: Line | undefined;
  /** Lines that come before it, such as a heading. */
  above?: Line[] | undefined;
  /** A locked item has no number. Locked items come after the others. */
  locked?: boolean;
  onChoose(): void;
}

export interface MenuRow {
  left: Line;
  right?: Line;
}

/** The rows of each item. */
export function menuRows(items: MenuItem[], width: number, selected = -1, compact = false): MenuRow[][] {
  const digits = String(items.filter(({ locked }) => !locked).length).length;
  return items.map(({ label, tag = [], detail, above = [], locked }, index) => {
    const marked = index === selected;
    const number = (locked ? GLYPH.locked : String(index + 1)).padStart(digits);
    const mark = [span(`${marked ? GLYPH.cursor : " "} ${number}  `, marked ? "selected" : "muted")];
    const indented = (text: Line | undefined) => (text?.length ? hang([gap(widthOf(mark))], text, width) : []);
    const lines = hang(mark, locked || marked ? withRole(label, locked ? "muted" : "selected") : label, width);
    const last = lines.at(-1)!;
    const tagFits = widthOf([...last, ...tag]) + 2 <= width;
    const below = [...(tagFits ? [] : indented(tag)), ...(compact && !marked ? [] : indented(detail))];
    return [...above, ...lines, ...below].map((left) => (left === last && tagFits ? { left, right: tag } : { left }));
  });
}

export const menuHeight = (items: MenuItem[], width: number) => menuRows(items, width).flat().length;

/** The height of a compact menu while the item with the longest details is marked. */
export function compactMenuHeight(items: MenuItem[], width: number): number {
  const [whole, brief] = [menuRows(items, width), menuRows(items, width, -1, true)];
  return brief.flat().length + Math.max(...whole.map((rows, at) => rows.length - brief[at]!.length));
}

/** The rows in view. A menu that scrolls moves as little as it can, and leaves a row to say what is out of view. */
export function scrollMenu(items: MenuRow[][], at: { selected: number; top: number; offset: number }, height: number) {
  const all = items.flat();
  if (all.length <= height) {
    return { rows: all, scrolls: false, top: 0, maxOffset: 0, above: 0, below: 0, itemsInView: items.length };
  }
  const size = Math.max(height - 1, 1);
  const starts = [0];
  for (const rows of items) starts.push(starts.at(-1)! + rows.length);
  const [start, end] = [starts[at.selected]!, starts[at.selected + 1]!];
  const maxOffset = Math.max(end - start - size, 0);
  const firstWhole = starts.find((row) => row >= Math.max(Math.min(at.top, all.length - size), end - size));
  const top = Math.min(firstWhole ?? start, start) + Math.min(at.offset, maxOffset);
  const above = starts.filter((row) => row < top).length;
  const below = starts.filter((row) => row > top + size).length;
  const itemsInView = Math.max(items.length - above - below, 1);
  return { rows: all.slice(top, top + size), scrolls: true, top, maxOffset, above, below, itemsInView };
}
