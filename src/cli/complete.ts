import { statSync } from "node:fs";
import { fileStorage } from "../disk/file-storage.js";
import { BOTS } from "../engine/bots.js";
import { listFolder } from "../shelf/files.js";
import { listShelf } from "../shelf/shelf.js";
import { commandPath } from "./arguments.js";
import type { Command } from "./usage.js";

const shelfIds = () => listShelf().map(({ id }) => id);

/** What to offer, by the name of the argument or flag. Any other gets no suggestions. */
const SUGGESTIONS: Record<string, (typed: string) => string[]> = {
  adventure: (typed) => [...shelfIds(), ...pathsNear(typed)],
  chooser: (typed) => [...Object.keys(BOTS), ...pathsNear(typed)],
  id: () => listShelf().flatMap(({ id, builtIn }) => (builtIn ? [] : id)),
  save: () => fileStorage.list().map(({ name }) => name),
  file: pathsNear,
  folder: pathsNear,
  out: pathsNear,
  path: pathsNear,
};

/**
 * Completes the last of the words that follow "wayfork", if it is the value of an argument or a flag. Returns `undefined`
 * if it is the name of a command or a flag, which yargs completes.
 */
export function completeValue(words: string[], commands: Command[]): string[] | undefined {
  const typed = words.at(-1) ?? "";
  const before = words.slice(0, -1);
  const path = commandPath(before, commands);
  const command = path.at(-1);
  if (!command || typed.startsWith("-")) return undefined;

  const { valueFlags } = command.flags();
  const takesValue = (word = "") => word.startsWith("--") && valueFlags.includes(word.slice(2));
  const given = before.slice(path.length).filter((word, at, all) => !word.startsWith("-") && !takesValue(all[at - 1]));
  const argumentNames = command.usage.match(/(?<=[<[])\w+/g) ?? [];
  const name = takesValue(before.at(-1)) ? before.at(-1)!.slice(2) : argumentNames[given.length];
  if (name === undefined) return undefined;
  // "--save" takes a name that is not yet in use.
  const suggestions = before.at(-1) === "--save" ? [] : (SUGGESTIONS[name]?.(typed) ?? []);
  return [...new Set(suggestions)].filter((suggestion) => suggestion.startsWith(typed));
}

/** The entries of the folder that has been typed so far. Hidden ones are left out until a dot is typed. */
function pathsNear(typed: string): string[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const names = listFolder(folder || ".").filter((name) => !name.startsWith(".") || typed.startsWith(`${folder}.`));
  return names.map((name) => folder + name + (isFolder(folder + name) ? "/" : ""));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
