import yargs, { type Argv, type CommandModule } from "yargs";
import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { printError } from "../console/output.js";
import type { LoadedAdventure } from "../shelf/find.js";

export const EXIT = { ok: 0, error: 1, usage: 2, incomplete: 3 } as const;

/** The command line itself is wrong. */
export class UsageError extends UserError {}

export interface Command {
  name: string;
  /** Its name and arguments. */
  usage: string;
  subcommands?: Command[];
  register(cli: Argv): void;
  /** The names of its flags: those that are on or off, and those that take a value. */
  flags(): { switches: string[]; valueFlags: string[] };
}

/** The published types of yargs leave this method out. */
interface WithOptions {
  getOptions(): { boolean: string[]; string: string[] };
}

/** Keeps the types of a command's arguments, which a list of yargs modules would lose. */
export function command<Arguments>(module: CommandModule<object, Arguments> & { command: string }): Command {
  return {
    name: module.command.split(" ")[0] ?? "",
    usage: module.command,
    register: (cli) => void cli.command(module),
    flags() {
      const cli = yargs();
      if (typeof module.builder === "function") module.builder(cli);
      const options = (cli as Argv & WithOptions).getOptions();
      return { switches: options.boolean, valueFlags: options.string };
    },
  };
}

export const ADVENTURE = {
  type: "string",
  describe: "An id on the shelf, a .json file, a folder, or a Twine story",
} as const;
export const JSON_FLAG = { type: "boolean", describe: "Print JSON for programs" } as const;

/** A flag that takes one string. */
export function textFlag(name: string, describe: string) {
  const coerce = (given: string | string[]) => {
    if (Array.isArray(given)) throw new UsageError(`--${name} can be given only once.`);
    return given;
  };
  return { type: "string", requiresArg: true, describe, coerce } as const;
}

/** A flag that takes one whole number. */
export function wholeFlag(name: string, describe: string, minimum = Number.MIN_SAFE_INTEGER) {
  const flag = textFlag(name, describe);
  const coerce = (given: string | string[]) => {
    const text = String(flag.coerce(given));
    const value = text.trim() ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= minimum) return value;
    throw new UsageError(
      `--${name} takes a whole number${minimum >= 0 ? ` from ${minimum}` : ""}, not ${quote(text)}.`,
    );
  };
  return { ...flag, coerce };
}

interface OpenOptions {
  onFile?: (file: string) => void;
  /** The command itself says what logic a Twine story has lost. */
  listsLosses?: boolean;
}

/** Loads a command's ADVENTURE, and passes on any notice about its files. */
export async function openAdventure(name: string, { onFile, listsLosses }: OpenOptions = {}): Promise<LoadedAdventure> {
  const { findAdventureOrStory } = await import("../shelf/find.js");
  const loaded = await findAdventureOrStory(name, onFile);
  for (const notice of loaded.notices) if (!listsLosses || notice !== loaded.twine?.notice) printError(notice);
  return loaded;
}
