import { quote, shellWord } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { printJson, printLine } from "../../console/output.js";
import { endingsFound } from "../../saves/endings.js";
import { describeLength } from "../../session/messages.js";
import { shelfWithCovers } from "../../shelf/covers.js";
import { command, JSON_FLAG, openAdventure } from "../usage.js";

export const list = command({
  command: "list",
  describe: "Show the shelf of adventures",
  builder: (cli) => cli.option("json", JSON_FLAG).example("wayfork list --json", "The shelf, for a program"),
  async handler({ json }) {
    const { fileStorage } = await import("../../disk/file-storage.js");
    const english = await (await import("../../messages/load.js")).loadTranslator();
    const shelf = (await shelfWithCovers()).map(({ cover, ...entry }) => {
      if (!cover) return { entry, row: [entry.id, entry.problem ?? ""] };
      const { title, author, blurb, version, minutes } = cover;
      const { found, total } = endingsFound(fileStorage, cover);
      return {
        entry: { ...entry, title, author, blurb, version, minutes, endings: total, endingsFound: found.length },
        row: [entry.id, title, describeLength(cover, english) ?? "", `${found.length} of ${total} endings found`],
      };
    });
    if (json) return printJson(shelf.map(({ entry }) => entry));
    const { table } = await import("../table.js");
    printLine(`${table(shelf.map(({ row }) => row))}\n\nTo begin one: wayfork play ID`);
  },
});

export const add = command({
  command: "add <path>",
  describe: "Put an adventure on the shelf",
  builder: (cli) =>
    cli
      .positional("path", {
        type: "string",
        demandOption: true,
        describe: "Its .json file or folder, which stays where it is",
      })
      .example("wayfork add ~/Downloads/the-well.json", "Offer it on the title screen"),
  async handler({ path }) {
    const loaded = await openAdventure(path, { listsLosses: true });
    if (loaded.twine) {
      throw new UserError(
        `The shelf holds no Twine stories. Convert it first: wayfork import ${shellWord(path)} --out adventure.json`,
      );
    }
    const earlier = (await import("../../shelf/edit-shelf.js")).addToShelf(loaded);
    const { id, title } = loaded.adventure;
    const replacing = earlier && earlier.path !== loaded.path ? `, in place of ${earlier.path}` : "";
    printLine(`${quote(title)} is on the shelf${replacing}. To begin it: wayfork play ${id}`);
  },
});

export const remove = command({
  command: "remove <id>",
  describe: "Take an adventure off the shelf",
  builder: (cli) =>
    cli
      .positional("id", { type: "string", demandOption: true, describe: 'As "wayfork list" shows it' })
      .example("wayfork remove the-well", "Its file and its saves are kept"),
  async handler({ id }) {
    const { path } = (await import("../../shelf/edit-shelf.js")).removeFromShelf(id);
    printLine(`${quote(id)} is off the shelf. Its saves are kept, and so is ${path}`);
  },
});
