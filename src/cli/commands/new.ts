import { shellWord } from "../../adventure/printable.js";
import { printLine } from "../../console/output.js";
import { command } from "../usage.js";

export const create = command({
  command: "new <folder>",
  describe: "Start an adventure of your own",
  builder: (cli) =>
    cli
      .positional("folder", { type: "string", demandOption: true, describe: "Where to put it. Nothing is overwritten" })
      .example("wayfork new my-story", "A small working adventure to edit"),
  async handler({ folder }) {
    const file = (await import("../../shelf/starter.js")).createAdventure(folder);
    const word = shellWord(folder);
    printLine(`Made ${file}. Open it in your editor, and beside that run:

  wayfork play ${word} --watch    each edit shows at once
  wayfork check ${word}           proves that no player can get stuck`);
  },
});
