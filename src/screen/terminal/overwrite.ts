// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences.

import stringWidth from "string-width";
import { FILLER } from "../text/index.js";

const CSI = "\x1b[";
/** One write by Ink: commands that erase or move, the text of a frame, and commands that place the cursor. */
const WRITE = /^((?:\x1b\[[\d?]*[A-Zhl])*)(.*?)((?:\x1b\[[\d?]*[A-Zhl])*)$/s;
const EMOJI =
  /(?:\p{RI}{1,2}|[\d#*]\ufe0f?\u20e3|\p{Extended_Pictographic}(?:\p{EMod}|\ufe0f|[\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic})*)/gu;

/** Terminals disagree on the width of emoji, so after each one the cursor is moved to the column that Ink expects. */
function alignEmoji(row: string): string {
  return row.replace(EMOJI, (emoji, at) => `${CSI}K${emoji}${CSI}${stringWidth(row.slice(0, at) + emoji) + 1}G`);
}

/**
 * Wraps standard output for Ink. Ink 6 erases the screen and the scrollback before each frame that fills the window,
 * which flickers. This writes over the rows that changed instead. Nothing is written unless `isActive` says so.
 */
export function withoutErasing(stdout: NodeJS.WriteStream, isActive: () => boolean): NodeJS.WriteStream {
  let shown: string[] = [];
  stdout.on("resize", () => {
    shown = [];
  });

  const convert = (output: string) => {
    const [, before = "", frame, after] = WRITE.exec(output)!;
    if (!frame) return /[JK]/.test(before) ? "" : output;
    const lines = frame.split("\n");
    const rows = Array.from({ length: stdout.rows || lines.length }, (_, at) => lines[at] ?? "");
    const changes = rows.map((row, at) =>
      row === shown[at] ? "" : `${CSI}${at + 1};1H${alignEmoji(row).replaceAll(FILLER, "")}${CSI}0m${CSI}K`,
    );
    shown = rows;
    // Ink expects the cursor to end in the last row.
    return `${changes.join("")}${CSI}${rows.length}H${after}`;
  };
  const write = (output: string, done?: () => void) => stdout.write(isActive() ? convert(output) : "", done);
  return new Proxy(stdout, { get: (target, name) => (name === "write" ? write : Reflect.get(target, name)) });
}
