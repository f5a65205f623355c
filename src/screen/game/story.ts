import { NONE } from "../../adventure/slots.js";
import type { GameEvent } from "../../engine/events.js";
import type { Game } from "../../engine/game.js";
import type { Line } from "../text/line.js";
import { passageOf } from "./passage.js";

/** A line of the story: `entry` counts through the game's history. */
export interface Place {
  entry: number;
  line: number;
}

export interface Row extends Place {
  text: Line;
}

/** The whole story as rows. Only the entries that are asked for get laid out, so a long game costs no more to show. */
export class Story {
  readonly #game: Game;
  /** How many parties were on the map after each entry. */
  readonly #parties: number[] = [];
  #width = 0;
  #laid = new WeakMap<readonly GameEvent[], Line[]>();
  /** Events that follow the history without being part of it. */
  coda: readonly GameEvent[] = [];

  constructor(game: Game) {
    this.#game = game;
  }

  get end(): Place {
    return { entry: this.#game.history.length + 1, line: 0 };
  }

  /** Sets the width, and returns where the words at `place` have gone. */
  reflow(width: number, place: Place): Place {
    if (width === this.#width) return place;
    const letters = (line: Line) => line.reduce((sum, { text }) => sum + text.replaceAll(" ", "").length, 0);
    let before = place.line && letters(this.#lines(place.entry).slice(0, place.line).flat());
    this.#width = width;
    this.#laid = new WeakMap();
    if (before === 0) return place;
    const line = this.#lines(place.entry).findIndex((text) => {
      before -= letters(text);
      return before < 0;
    });
    return line < 0 ? { entry: place.entry + 1, line: 0 } : { entry: place.entry, line };
  }

  /** Up to `count` rows, from `place` on. */
  from({ entry, line }: Place, count: number): Row[] {
    const rows: Row[] = [];
    for (; entry < this.end.entry && rows.length < count; entry++, line = 0) {
      const lines = this.#lines(entry);
      for (; line < lines.length && rows.length < count; line++) rows.push({ entry, line, text: lines[line]! });
    }
    return rows;
  }

  /** Up to `count` rows that end just before `place`. */
  before({ entry, line }: Place, count: number): Row[] {
    const rows: Row[] = [];
    for (; entry >= 0 && rows.length < count; entry--, line = Infinity) {
      const lines = this.#lines(entry);
      for (line = Math.min(line, lines.length) - 1; line >= 0 && rows.length < count; line--) {
        rows.push({ entry, line, text: lines[line]! });
      }
    }
    return rows.reverse();
  }

  #partiesAfter(index: number): number {
    const counts = this.#parties;
    const { history, adventure } = this.#game;
    while (counts.length <= index) {
      const { events } = history[counts.length]!;
      const told = (kind: GameEvent["type"]) => events.filter(({ type }) => type === kind).length;
      const before = counts.at(-1) ?? adventure.parties.filter(({ start }) => start !== NONE).length;
      counts.push(before + told("split") - told("regroup"));
    }
    return counts[index]!;
  }

  #lines(index: number): Line[] {
    const { history, adventure } = this.#game;
    const events = history[index]?.events ?? (index === history.length ? this.coda : []);
    let lines = this.#laid.get(events);
    if (!lines) {
      const named = adventure.parties.length > 1 && this.#partiesAfter(Math.min(index, history.length - 1)) > 1;

      lines = passageOf(adventure, events, this.#width, named).slice(index === 0 ? 1 : 0);
      this.#laid.set(events, lines);
    }
    return lines;
  }
}
