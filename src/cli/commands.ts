import { check } from "./commands/check.js";
import { completion } from "./commands/completion.js";
import { find } from "./commands/find.js";
import { importCommand } from "./commands/import.js";
import { map } from "./commands/map.js";
import { create } from "./commands/new.js";
import { play, resume, title } from "./commands/play.js";
import { publish } from "./commands/publish.js";
import { saves } from "./commands/saves.js";
import { add, list, remove } from "./commands/shelf.js";
import { simulate } from "./commands/simulate.js";
import type { Command } from "./usage.js";

/** In the order of `--help`. A command imports what is slow to load inside its handler, so that the others start fast. */
export const COMMANDS: Command[] = [
  title,
  play,
  resume,
  saves,
  list,
  add,
  remove,
  create,
  check,
  find,
  simulate,
  map,
  publish,
  importCommand,
  completion,
];
