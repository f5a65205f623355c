import { quote } from "../../adventure/printable.js";
import { fileStorage } from "../../disk/file-storage.js";
import { resumeSession } from "../../launch/start.js";
import { copySave, deleteSave, listSaves } from "../../saves/manage.js";
import type { SaveListing } from "../../saves/storage.js";
import { describeSave } from "../../session/messages.js";
import { type Host, MEASURE, type Page, type Size, type View } from "../page.js";
import { Menu, type Option } from "../parts/menu.js";
import type { Key } from "../terminal/keys.js";
import { span } from "../text/line.js";
import { GLYPH } from "../text/theme.js";
import { askForText, confirm } from "./asking.js";

const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

function ago(updated: string): string {
  const elapsed = Date.now() - Date.parse(updated);
  const [unit, length] = UNITS.find(([, length]) => elapsed >= length) ?? [];
  const count = length && Math.floor(elapsed / length);
  return count ? `${count} ${unit}${count === 1 ? "" : "s"} ago` : "just now";
}

/** The option that resumes a save. */
export function saveOption(host: Host, save: SaveListing, label = save.name): Option {
  return {
    label: [span(label)],
    tag: [span(ago(save.updated), "faint")],
    detail: [span(describeSave(save), save.summary ? "faint" : "bad")],
    act: () => host.play(() => resumeSession(save.name)),
  };
}

export class SavesPage implements Page {
  readonly #host: Host;
  readonly #menu = new Menu();
  #saves: SaveListing[];

  constructor(host: Host, saves: SaveListing[]) {
    this.#host = host;
    this.#saves = saves;
  }

  get #options(): Option[] {
    return this.#saves.map((save) => saveOption(this.#host, save));
  }

  view({ width, height }: Size): View {
    const airy = this.#saves.length * 3 <= height;
    const options = this.#options.map((option, at) => ({ ...option, above: airy && at > 0 ? [[]] : [] }));
    return {
      title: [span("Saved games", "strong")],
      body: this.#menu.lines(options, { width: Math.min(width, MEASURE + 6), height }),
      keys: [
        [GLYPH.upDown, "choose", 3],
        [GLYPH.enter, "resume", 2],
        ["c", "copy", 1],
        ["d", "delete", 1],
        ["Esc", "back"],
      ],
    };
  }

  press(key: Key): void {
    const host = this.#host;
    const { name } = this.#saves[this.#menu.selected]!;
    if (this.#menu.press(key, this.#options)) return;
    if (key === "escape") host.showTitle();
    else if (key === "c") askForText(host, this, "Name the copy:", (copy) => this.#copy(name, copy));
    else if (key === "d" || key === "delete")
      confirm(host, this, `Delete ${quote(name)} for good?`, () => this.#delete(name));
  }

  #copy(from: string, to: string): void {
    const copy = copySave(fileStorage, from, to);
    this.#saves = listSaves(fileStorage);
    this.#menu.selected = Math.max(
      this.#saves.findIndex(({ name }) => name === copy),
      0,
    );
    this.#host.tell(`Copied ${quote(from)} to ${quote(copy)}.`);
  }

  #delete(name: string): void {
    deleteSave(fileStorage, name);
    this.#host.saveDeleted(name);
    this.#saves = listSaves(fileStorage);
    this.#menu.selected = Math.min(this.#menu.selected, this.#saves.length - 1);
    if (this.#saves.length === 0) this.#host.showTitle();
    this.#host.tell(`Deleted ${quote(name)}.`);
  }
}
