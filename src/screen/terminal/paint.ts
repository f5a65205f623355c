import { cellsOf } from "../../chart/text-cells.js";
import { NARROW } from "../text/line.js";

const CSI = "\x1b[";

/**
 * What turns the rows on the terminal into the next ones. Only rows that differ are touched, and each is written over
 * rather than cleared first, so nothing flickers.
 */
export function repaint(shown: readonly string[], next: readonly string[], height: number): string {
  let output = "";
  for (let row = 0; row < height; row++) {
    const text = next[row] ?? "";
    if (text !== shown[row]) output += `${CSI}${row + 1};1H${anchored(text)}${CSI}0m${CSI}K`;
  }
  return output && `${CSI}?2026h${output}${CSI}?2026l`;
}

/** Terminals disagree on the width of emoji and clusters, so after each the cursor is put where the layout has it. */
function anchored(row: string): string {
  let column = 1;
  const anchor = (text: string) => {
    const cells = NARROW.test(text) ? undefined : cellsOf(text);
    const start = column;
    column += (cells ?? text).length;
    if (!cells) return text;
    const drawn = cells.map((cell, at) => {
      if (cell.length < 2 && !/\p{Extended_Pictographic}/u.test(cell)) return cell;
      let size = 1;
      while (cells[at + size] === "") size++;
      return `${CSI}${size}X${cell}${CSI}${start + at + size}G`;
    });
    return drawn.join("");
  };
  const [first = "", ...styled] = row.split(CSI);
  return [anchor(first), ...styled.map((part) => part.replace(/(?<=^[\d;]*m).+/s, anchor))].join(CSI);
}
