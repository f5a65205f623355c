import type { Block, Story } from "../../hooks/index.js";
import type { Translator } from "../../messages/translator.js";
import { describeChange, toneOf } from "../../session/messages.js";
import { DOT, flow, GLYPH, gap, hang, type Line, prose, span, textOf, wrap } from "../text/index.js";

/** A place in the story: an entry of the history, and a line of that entry when it is wrapped to `width`. */
export interface Position {
  entry: number;
  line: number;
  width?: number;
}

export interface Row extends Position {
  kind: Block["kind"] | "blank";
  text: Line;
}

const CHOSEN = [span(`${GLYPH.chosen} `, "action")];

function linesOf(block: Block, width: number, t: Translator): Line[] {
  switch (block.kind) {
    case "choice":
      return hang(CHOSEN, [...prose(block.text, "action"), span(block.answer ? `\n${block.answer}` : "")], width);
    case "text":
      return wrap(prose(block.text), width);
    case "heading": {
      const place = block.edited ? t("watch.editedPlace", { place: block.name }) : block.name;
      const name = [span(t.upperCase(place), "title")];
      return flow(block.party ? [name, [span(block.party, "party")]] : [name], DOT, width);
    }
    default: {
      const parts = block.events.map((event) => [span(describeChange(event, t), toneOf(event))]);
      return block.kind === "roll" ? hang([gap(2)], parts.flat(), width) : flow(parts, gap(3), width);
    }
  }
}

/** A story wrapped to one width. Only the entries that are asked for are laid out. */
export class StoryRows {
  readonly #story: Story;
  readonly #width: number;
  readonly #translator: Translator;
  readonly #cache = new Map<number, Row[]>();

  constructor(story: Story, width: number, translator: Translator) {
    this.#story = story;
    this.#width = width;
    this.#translator = translator;
  }

  get end(): Position {
    return { entry: this.#story.length, line: 0 };
  }

  /** Finds the words that were at a position, which may have been taken at another width. */
  locate(position: Position): Position {
    const { entry, line, width = this.#width } = position;
    if (width === this.#width) return position;
    const letters = ({ text }: Row) => textOf(text).replace(/[\s-]/g, "").length;
    const earlier = new StoryRows(this.#story, width, this.#translator).#rowsAt(entry).slice(0, line);
    let remaining = earlier.reduce((sum, row) => sum + letters(row), 0);
    const found = this.#rowsAt(entry).find((row) => {
      remaining -= letters(row);
      return remaining < 0;
    });
    return found ?? { entry: entry + 1, line: 0 };
  }

  /** Up to `count` rows, starting at a position. */
  from({ entry, line }: Position, count: number): Row[] {
    const rows: Row[] = [];
    for (; entry < this.#story.length && rows.length < count; entry++, line = 0) {
      rows.push(...this.#rowsAt(entry).slice(line, line + count - rows.length));
    }
    return rows;
  }

  /** Up to `count` rows that end just before a position. */
  before({ entry, line }: Position, count: number): Row[] {
    const rows: Row[] = [];
    for (; entry >= 0 && rows.length < count; entry--, line = Infinity) {
      const earlier = this.#rowsAt(entry).slice(0, line);
      rows.unshift(...earlier.slice(rows.length - count));
    }
    return rows;
  }

  #rowsAt(entry: number): Row[] {
    const cached = this.#cache.get(entry);
    if (cached) return cached;
    const width = this.#width;
    const rows: Row[] = [];
    const add = (kind: Row["kind"], text: Line) => rows.push({ entry, line: rows.length, width, kind, text });
    for (const block of this.#story.blocksAt(entry)) {
      const attached = block.kind === "roll" || (block.kind === "text" && rows.at(-1)?.kind === "heading");
      if (!attached && (entry > 0 || rows.length > 0)) add("blank", []);
      for (const text of linesOf(block, width, this.#translator)) add(text.length ? block.kind : "blank", text);
    }
    this.#cache.set(entry, rows);
    return rows;
  }
}
