import type { PlainKey } from "../messages/message.js";
import type { Translator } from "../messages/translator.js";
import { compassKey } from "./vocabulary.js";
import { asciiDigits } from "./word-matching.js";

/** The key that a typed character stands for: in lower case and normal width, and with any script's digits as 0 to 9. */
export function keyForCharacter(character: string): string {
  const narrow = /[\u3000\uff01-\uff5e]/.test(character) ? character.normalize("NFKC") : character;
  return asciiDigits(narrow.toLowerCase());
}

/** The item that some digits name in a list of `count`, if any. It is `complete` if no further digit could follow. */
export function readItemNumber(digits: string, count: number): { number: number; complete: boolean } | undefined {
  const number = Number(digits);
  return number >= 1 && number <= count ? { number, complete: number * 10 > count } : undefined;
}

export type HelpSection = [title: PlainKey, ...rows: [key: string, help: PlainKey][]];

/** The page of help. `arrows` are the front end's names for the two pairs of arrow keys. */
export function helpSections(arrows: { upDown: string; leftRight: string }, t: Translator): HelpSection[] {
  const compass = (["north", "east", "south", "west"] as const).map((direction) => compassKey(direction, t));
  return [
    [
      "help.playing",
      [t("key.enter"), "help.enter"],
      [arrows.upDown, "help.mark"],
      ["1 2 3", "help.number"],
      [compass.join(" "), "help.compass"],
      ["/", "help.type"],
      [arrows.leftRight, "help.page"],
      ["u", "help.undo"],
      ["h", "help.hint"],
    ],
    ["help.dice", [t.percent(0.58), "help.chance"], [t("help.skillExample"), "help.skill"]],
    ["help.looking", ["m", "help.map"], ["i", "help.party"], ["j", "help.journal"], ["l", "help.look"]],
    ["help.leaving", ["t", "menu.titleScreen"], ["q", "menu.quit"]],
  ];
}
