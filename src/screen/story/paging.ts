import type { Reading } from "../../hooks/index.js";
import type { Position, Row, StoryRows } from "./rows.js";

/** Where a page begins. `move` may leave out the echoed choice, and `seen` goes straight to the last page. */
export interface PageStart {
  top: Position;
  kind: Reading["kind"];
}

export interface TextPage {
  /** Rows that were read before. They fill the top of the last page. */
  read: Row[];
  unread: Row[];
  /** Where the next page begins. The last page has none. */
  next?: Position;
}

/** The rows taken by the prompt for the next page. */
export const MORE_HEIGHT = 2;

const isBlank = (row: Row | undefined) => row?.kind === "blank";

/** How many rows go on a page that can hold `most`, if the last page can hold `mostOnLast`. */
function pageLength(rows: Row[], most: number, mostOnLast: number): number {
  // Prefer to describe the place whole on the page that has its ways.
  const heading = rows.findLastIndex(({ kind }, at) => kind === "heading" && isBlank(rows[at - 1]));
  if (heading > 2 && heading - 1 <= most && rows.length - heading <= mostOnLast) return heading - 1;
  if (rows.length <= most) return rows.length;
  const paragraph = rows.slice(0, most + 1).findLastIndex(isBlank);
  if (paragraph >= most * 0.7) return paragraph;
  const leavesOneLine = most > 3 && (rows.length === most + 1 || isBlank(rows[most + 1]));
  return most - Number(leavesOneLine);
}

/** Cuts one page from a story. The last page is the one that leaves `reserved` rows free for the ways. */
export function pageAt(rows: StoryRows, { top, kind }: PageStart, height: number, reserved: number): TextPage {
  const unread = rows.from(rows.locate(top), 2 * height + 2);
  if (isBlank(unread[0])) unread.shift();
  // Never start a page that would hold only the echoed choice.
  const echo = unread.findIndex((row) => row.kind !== "choice");
  const excess = unread.length + reserved - height;
  if (kind === "move" && echo > 0 && isBlank(unread[echo]) && excess > 0 && excess <= echo + 1) {
    unread.splice(0, echo + 1);
  }
  const spare = height - reserved - unread.length;
  if (unread.length === 0 || spare >= 0) return { read: rows.before(unread[0] ?? rows.end, spare), unread };
  if (kind === "seen") return { read: rows.before(rows.end, height - reserved), unread: [] };
  const length = pageLength(unread, Math.max(height - MORE_HEIGHT, 1), height - reserved);
  return { read: [], unread: unread.slice(0, length), next: unread[length] ?? rows.end };
}
