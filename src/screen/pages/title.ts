import { plural } from "../../adventure/printable.js";
import { fileStorage } from "../../disk/file-storage.js";
import { startSession } from "../../launch/start.js";
import { listSaves } from "../../saves/manage.js";
import { findAdventure } from "../../shelf/shelf.js";
import { type Host, MEASURE, type Page, type Size, type View } from "../page.js";
import { coversOnShelf } from "../parts/covers.js";
import { Menu, type Option } from "../parts/menu.js";
import type { Key } from "../terminal/keys.js";
import { DOT, gap, type Line, prose, span } from "../text/line.js";
import { ASCII, GLYPH } from "../text/theme.js";
import { SavesPage, saveOption } from "./saves.js";

const [UPPER, ROAD, LOWER] = ASCII ? [".----", "o====o====@", "'----"] : ["╭╌╌╌╌", "○━━━━○━━━━◉", "╰╌╌╌╌"];
const NAME = "W A Y F O R K  ";
const branch = (path: string): Line => [gap(NAME.length + ROAD.length + 1), span(`${path} ?`, "notable")];
const EMBLEM: Line[] = [branch(UPPER), [gap(2), span(NAME, "strong"), span(ROAD, "accent")], branch(LOWER), []];

function shelfOptions(host: Host): Option[] {
  return coversOnShelf().map((cover) => {
    const label = [span(cover.title)];
    const act = () => host.play(async () => startSession(findAdventure(cover.path)));
    if ("problem" in cover) return { label, detail: [span(cover.problem, "bad")], act };
    const { blurb, length, found, total } = cover;
    const endings = span(`${found} of ${plural(total, "ending")}`, "faint");
    const tag = length ? [span(length, "faint"), DOT, endings] : [endings];
    return { label, tag, detail: blurb ? prose(blurb, "faint") : undefined, act };
  });
}

export class TitlePage implements Page {
  readonly #menu = new Menu();
  /** In groups, with a heading for the shelf. */
  readonly #groups: { heading?: string; options: Option[] }[];

  constructor(host: Host) {
    const saves = listSaves(fileStorage);
    const latest = saves.find(({ summary }) => summary);
    const saved: Option = {
      label: [span("Saved games")],
      tag: [span(plural(saves.length, "save"), "faint")],
      act: () => host.open(new SavesPage(host, saves)),
    };
    this.#groups = [
      { options: latest ? [saveOption(host, latest, "Continue")] : [] },
      { heading: "NEW GAME", options: shelfOptions(host) },
      { options: [...(saves.length ? [saved] : []), { label: [span("Quit")], act: () => host.quit() }] },
    ].filter(({ options }) => options.length > 0);
  }

  view(room: Size): View {
    const width = Math.min(room.width, MEASURE + 6);
    const { height } = room;
    const emblem = width >= 40 ? EMBLEM : [];
    // From the most generous layout to the barest, in which only the marked option has its details.
    const layouts = [
      { emblem, options: this.#options("airy") },
      { emblem, options: this.#options("full") },
      { emblem: emblem.slice(0, -1), options: this.#options("full") },
      { emblem: [], options: this.#options("full") },
      { emblem: [], options: this.#options("bare") },
    ];
    const fits = ({ emblem, options }: (typeof layouts)[number]) =>
      emblem.length + this.#menu.heightOf(options, width) <= height;
    const layout = layouts.find(fits) ?? layouts.at(-1)!;
    const lines = [...layout.emblem, ...this.#menu.lines(layout.options, { width, height })];
    const above = layout === layouts.at(-1) ? 0 : Math.floor((height - lines.length) / 2);
    const indent = gap(Math.floor((room.width - width) / 2));
    return {
      title: [span("Wayfork", "strong")],
      status: width >= 44 ? [span("text adventures for the terminal", "faint")] : [],
      body: [...Array<Line>(above).fill([]), ...lines.map((line) => [indent, ...line])],
      keys: [
        [GLYPH.upDown, "choose", 1],
        [GLYPH.enter, "go"],
        ["q", "quit"],
      ],
    };
  }

  press(key: Key): void {
    this.#menu.press(key, this.#options("full"));
  }

  #options(style: "airy" | "full" | "bare"): Option[] {
    const options = this.#groups.flatMap(({ heading, options }, group) =>
      options.map((option, index): Option => {
        const parted = index === 0 ? group > 0 && style !== "bare" : style === "airy" && heading !== undefined;
        const title = index === 0 && heading ? [[gap(2), span(heading, "faint")]] : [];
        return { ...option, above: [...(parted ? [[]] : []), ...title] };
      }),
    );
    if (style !== "bare") return options;
    return options.map((option, index) => (index === this.#menu.selected ? option : { ...option, detail: undefined }));
  }
}
