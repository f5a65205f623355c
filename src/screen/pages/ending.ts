import type { EndingKind, Location } from "../../adventure/model.js";
import { plural } from "../../adventure/printable.js";
import { fileStorage } from "../../disk/file-storage.js";
import type { Game } from "../../engine/game.js";
import { endingOf } from "../../engine/view.js";
import { endingsFound } from "../../saves/endings.js";
import { ENDING_KINDS } from "../../session/messages.js";
import { GUTTER, type Host, type KeyHint, type Page, type Size, type View } from "../page.js";
import { chartOf } from "../parts/chart.js";

import { Menu, type Option } from "../parts/menu.js";
import type { Key } from "../terminal/keys.js";
import { DOT, gap, type Line, span } from "../text/line.js";
import { GLYPH, type Tone } from "../text/theme.js";
import { flow, hang, stack, wrap } from "../text/wrap.js";
import { ReadingPage } from "./reading.js";

const TONES: Record<EndingKind, Tone> = { win: "good", loss: "bad", neutral: "notable" };
/** The narrowest page that has room for the map beside the words. */
const NARROWEST = 46;

export class EndingPage implements Page {
  readonly #host: Host;
  readonly #game: Game;
  readonly #options: Option[];
  readonly #command: (key: Key) => void;
  readonly #menu = new Menu();
  readonly #endings: { found: Location[]; total: number };

  /** `command` takes the game's own keys, which go on working here. */
  constructor(host: Host, game: Game, playAgain: () => void, command: (key: Key) => void) {
    this.#host = host;
    this.#game = game;
    this.#command = command;
    this.#endings = endingsFound(fileStorage, game.adventure, endingOf(game.adventure, game.slots)?.id);
    this.#options = [
      { label: [span("Rewind to a fork")], act: () => command("j") },
      { label: [span("Play again")], act: playAgain },
      { label: [span("Title screen")], act: () => host.showTitle() },
    ];
  }

  view(room: Size): View {
    const game = this.#game;
    const { height } = room;
    const width = room.width < NARROWEST ? room.width : Math.min(Math.max(Math.round(room.width * 0.4), 24), 40);
    const { name, kind } = endingOf(game.adventure, game.slots)!;
    const { found, total } = this.#endings;
    const verdict = [[span(ENDING_KINDS[kind], TONES[kind])], [span(plural(game.history.length - 1, "move"), "faint")]];
    const head = [...wrap([span(name.toUpperCase(), "strong")], width), ...flow(verdict, DOT, width)];
    const stars = [
      span(GLYPH.found.repeat(found.length), "notable"),
      span(GLYPH.unfound.repeat(total - found.length), "faint"),
    ];
    const tally = [span(`${found.length} of ${plural(total, "ending")} found`)];
    const count = flow(total <= width ? [stars, tally] : [tally], gap(2), width);
    const menu = this.#menu.lines(this.#options, { width, height: Math.max(height - 2, 2) });
    const full = stack(head, count, this.#foundLines(width), menu);
    const fitting = [full, stack(head, count, menu)].find((lines) => lines.length <= height);
    const body = fitting ?? [...[...head, ...count].slice(0, Math.max(height - menu.length, 0)), ...menu];
    const map = { width: room.width - width - GUTTER, height, whole: true };
    const listing: KeyHint[] = fitting === full ? [] : [["e", "endings", 1]];
    return {
      title: [span(game.adventure.title, "strong")],
      status: [span("THE END", "strong")],
      body: [...Array<Line>(Math.max(Math.floor((height - body.length) / 2), 0)).fill([]), ...body],
      margin: map.width > 0 ? { width: map.width, lines: chartOf(game, map).lines } : undefined,
      keys: [
        [GLYPH.upDown, "choose", 5],
        [GLYPH.enter, "go", 4],
        ...listing,
        ["u", "undo", 2],
        ["m", "map", 2],
        ["Esc", "back", 3],
        ["q", "quit"],
      ],
    };
  }

  press(key: Key): void {
    if (this.#menu.press(key, this.#options)) return;
    if (key === "escape") this.#host.back();
    else if (key === "e")
      this.#host.open(new ReadingPage(this.#host, "Endings found", key, (it) => this.#foundLines(it)));
    else if (/^[umijt?]$/.test(key)) this.#command(key);
  }

  #foundLines(width: number): Line[] {
    return this.#endings.found.flatMap(({ name, ending }) =>
      hang([span(`${GLYPH.found} `, TONES[ending!])], [span(name)], width),
    );
  }
}
