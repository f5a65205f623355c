import { quote, shellWord } from "../../adventure/printable.js";
import { program } from "../../adventure/program.js";
import { printError, printJson, printLine } from "../../console/output.js";
import { describeSave } from "../../session/messages.js";
import { command, JSON_FLAG, textFlag } from "../usage.js";

const loadStorage = async () => (await import("../../disk/file-storage.js")).fileStorage;
const loadEnglish = async () => (await import("../../messages/load.js")).loadTranslator();
const loadManage = () => import("../../saves/manage.js");
const loadTransfer = () => import("../../disk/transfer.js");
const SAVE = { type: "string", demandOption: true, describe: "The save's name" } as const;

const list = command({
  command: "list",
  aliases: "$0",
  describe: "Show the saved games, the latest first",
  builder: (cli) => cli.option("json", JSON_FLAG).example("$0 saves list --json", "The saves, for a program"),
  async handler({ json }) {
    const all = (await loadManage()).listSaves(await loadStorage());
    const english = await loadEnglish();
    if (json) {
      const described = all.map(({ summary, problem, ...save }) => {
        const { adventure, place, moves, ending } = summary ?? {};
        return {
          ...save,
          problem: problem && english.format(problem),
          adventure: adventure?.id,
          title: adventure?.title,
          place,
          moves,
          ending,
        };
      });
      return printJson(described);
    }
    if (all.length === 0) return printLine(`There is no saved game yet. Begin one with "${program.command} play".`);
    const formatTime = (updated: string) => new Date(updated).toLocaleString("sv").slice(0, 16);
    const { table } = await import("../table.js");
    printLine(table(all.map((save) => [save.name, formatTime(save.updated), describeSave(save, english)])));
  },
});

const remove = command({
  command: "delete <save>",
  describe: "Delete a save for good",
  builder: (cli) => cli.positional("save", SAVE).example("$0 saves delete tuesday", "Endings found are kept"),
  async handler({ save }) {
    (await loadManage()).deleteSave(await loadStorage(), save);
    printLine(`Deleted ${quote(save)}.`);
  },
});

const exportCommand = command({
  command: "export <save> <file>",
  describe: "Write a save to one file",
  builder: (cli) =>
    cli
      .positional("save", SAVE)
      .positional("file", { type: "string", demandOption: true, describe: "The file to write" })
      .option("force", { type: "boolean", describe: "Replace the file if it exists" })
      .example("$0 saves export tuesday tuesday.json", "To back it up or send it"),
  async handler({ save, file, force = false }) {
    const damage = (await loadTransfer()).exportToFile(save, file, force);
    if (damage) printError((await loadEnglish()).format(damage));
    printLine(`Wrote ${quote(save)} to ${file}`);
  },
});

const importCommand = command({
  command: "import <file>",
  describe: "Read an exported save, or a kept folder",
  builder: (cli) =>
    cli
      .positional("file", { type: "string", demandOption: true, describe: "The file or folder to read" })
      .option("name", textFlag("name", "What to call it. Default: its own name, numbered if that is taken"))
      .example("$0 saves import tuesday.json", "It never replaces a save"),
  async handler({ file, name }) {
    const given = (await loadTransfer()).importFromPath(file, name);
    printLine(`Imported as ${quote(given)}. To carry on: ${program.command} resume ${shellWord(given)}`);
  },
});

const subcommands = [list, remove, exportCommand, importCommand];

export const saves = {
  subcommands,
  ...command({
    command: "saves",
    describe: "List, delete, export and import saved games",
    builder(cli) {
      for (const { register } of subcommands) register(cli);
      return cli.example("$0 saves export tuesday tuesday.json", "Back a game up");
    },
    handler() {},
  }),
};
