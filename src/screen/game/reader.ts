import type { Game } from "../../engine/game.js";
import { look, needsRedescription } from "../../session/status.js";
import type { Size } from "../page.js";
import { faded, type Line } from "../text/line.js";
import { Past } from "./past.js";
import { type Place, type Row, Story } from "./story.js";

export interface Leaf {
  lines: Line[];
  /** Where the next leaf begins. The last has none. */
  next?: Place;
  /** How many of its rows are new. */
  unread: number;
  /** The game as it stood at the foot of the leaf. */
  game: Game;
  /** The first row on the leaf. */
  first: Place;
}

/** The rows that the prompt for the next leaf takes. */
const MORE = 2;

const isBlank = (row: Row | undefined) => row?.text.length === 0;

/** How many rows go on a leaf that can hold `most`, given that the last leaf can hold `last`. */
function cutOf(ahead: Row[], most: number, last: number): number {
  // Best of all, the place where the ways are is described whole on the leaf that has them.
  const heading = ahead.findLastIndex(({ text }, at) => text[0]?.tone === "strong" && isBlank(ahead[at - 1]));
  if (heading > 2 && heading - 1 <= most && ahead.length - heading <= last) return heading - 1;
  if (ahead.length <= most) return ahead.length;
  const paragraph = ahead.slice(0, most + 1).findLastIndex(isBlank);
  if (paragraph >= most * 0.7) return paragraph;
  const widow = most > 3 && (ahead.length === most + 1 || isBlank(ahead[most + 1]));
  return most - Number(widow);
}

/** Keeps the player's place in the story, and cuts what is unread into leaves. */
export class Reader {
  readonly #game: Game;
  readonly #story: Story;
  readonly #past: Past;
  /** The first unread row. */
  #top: Place;
  #description: string[] | undefined;
  readonly #remark: string;
  #skipping = false;
  /** The unread rows begin with a move that the player has just made. */
  #justMoved = false;
  /** The length of the history that the coda was written for. */
  #codaFor = 0;

  /** Reads from `entry` on. A `description` of the present place is told after the story, with a `remark` in its heading. */
  constructor(game: Game, entry: number, description?: string[], remark = "") {
    this.#remark = remark;
    this.#game = game;
    this.#story = new Story(game);
    this.#past = new Past(game);
    this.#top = { entry, line: 0 };
    this.#description = description;
  }

  /** The game is about to move: all that there is so far counts as read. */
  catchUp(): void {
    this.#top = { entry: this.#game.history.length, line: 0 };
    this.#description = undefined;
    this.#justMoved = true;
  }

  turnTo(place: Place): void {
    this.#top = place;
    this.#justMoved = false;
  }

  turnBack({ first }: Leaf, height: number): void {
    this.turnTo(this.#story.before(first, Math.max(height - MORE, 1))[0] ?? first);
  }

  /** Goes straight to the last leaf. */
  skip(): void {
    this.#skipping = true;
  }

  /** The last leaf is the one that leaves `foot` rows free. What has been read fills its top, dimmed. */
  leaf({ width, height }: Size, foot: number): Leaf {
    const story = this.#story;
    this.#writeCoda();
    this.#top = story.reflow(width, this.#top);
    const ahead = story.from(this.#top, 2 * height + 2);
    if (isBlank(ahead[0])) ahead.shift();
    // The echo of the player's own choice is not worth a leaf.
    const echo = ahead.findIndex((row) => row.text.at(-1)?.tone !== "accent");
    const over = ahead.length + foot - height;
    if (this.#justMoved && echo > 0 && isBlank(ahead[echo]) && over > 0 && over <= echo + 1) ahead.splice(0, echo + 1);
    const start = ahead[0] ?? story.end;
    const skipping = this.#skipping;
    this.#skipping = false;
    if (ahead.length === 0 || ahead.length + foot <= height) {
      const read = story.before(start, height - foot - ahead.length);
      const earlier = read.map(({ text }) => (ahead.length ? faded(text) : text));
      return {
        lines: [...earlier, ...ahead.map(({ text }) => text)],
        unread: ahead.length,
        game: this.#game,
        first: read[0] ?? start,
      };
    }
    if (skipping) {
      this.#top = story.end;
      return this.leaf({ width, height }, foot);
    }
    const cut = cutOf(ahead, Math.max(height - MORE, 1), height - foot);
    return {
      lines: ahead.slice(0, cut).map(({ text }) => text),
      next: ahead[cut] ?? story.end,
      unread: cut,
      game: this.#past.after((ahead[cut - 1] ?? start).entry),
      first: start,
    };
  }

  #writeCoda(): void {
    const game = this.#game;
    if (this.#codaFor === game.history.length) return;
    this.#codaFor = game.history.length;
    const due = game.status !== "ending" && needsRedescription(game);
    const description = this.#description ?? (due ? look(game) : undefined);
    const { party, location } = game;
    this.#story.coda = description
      ? [
          {
            type: "arrive",
            party: party.id,
            location: location.id,
            name: location.name + (this.#description ? this.#remark : ""),
          },
          ...description.map((text) => ({ type: "text" as const, text })),
        ]
      : [];
  }
}
