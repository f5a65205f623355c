import type { TextProps } from "ink";
import { usesUtf8 } from "../../messages/language.js";
import type { Translator } from "../../messages/translator.js";

const { env } = process;

export const UTF8 = usesUtf8(env);
/** Whether borders and marks are drawn in ASCII. */
export const ASCII = env.WAYFORK_ASCII ? env.WAYFORK_ASCII !== "0" : !UTF8 || /^(linux|vt\d+)$/.test(env.TERM ?? "");

const pick = (unicode: string, ascii: string) => (ASCII ? ascii : unicode);

export const GLYPH = {
  cursor: pick("❯", ">"),
  chosen: pick("›", ">"),
  locked: pick("–", "-"),
  dot: pick("·", "|"),
  times: pick("×", "x"),
  ellipsis: pick("…", "..."),
  rule: pick("─", "-"),
  divider: pick("│", "|"),
  teeDown: pick("┬", "+"),
  teeUp: pick("┴", "+"),
  full: pick("▰", "#"),
  empty: pick("▱", "."),
  found: pick("★", "*"),
  unfound: pick("☆", "."),
  up: pick("↑", "^"),
  down: pick("↓", "v"),
};

const KEY_SYMBOLS = { enter: "⏎", upDown: "↑↓", leftRight: "←→", arrows: "←↑↓→", escape: "", end: "" };

/** How a key is shown: by its symbol, by its name, or as the character that it types. */
export function keyName(key: string, t: Translator): string {
  if (!Object.hasOwn(KEY_SYMBOLS, key)) return key;
  const named = key as keyof typeof KEY_SYMBOLS;
  return (!ASCII && KEY_SYMBOLS[named]) || t(`key.${named}`);
}

const color = (name: string) => (env.NO_COLOR || /^(0|false)$/.test(env.FORCE_COLOR ?? "") ? {} : { color: name });

/** How each role of text is drawn. It uses only the terminal's own colours, which suit both light and dark themes. */
export const STYLES = {
  text: {},
  muted: { dimColor: true },
  title: { bold: true },
  action: color("cyan"),
  selected: { bold: true, ...color("cyan") },
  party: color("magenta"),
  actingParty: { bold: true, ...color("magenta") },
  notice: color("yellow"),
  success: color("green"),
  failure: color("red"),
} satisfies Record<string, TextProps>;

export type Role = keyof typeof STYLES;
