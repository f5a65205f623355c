import { Game, reapply, revert } from "../engine/game.js";
import type { ChangeEvent } from "../session/messages.js";
import { isSplit } from "../session/status.js";

/** One part of the story. Texts keep their markup. */
export type Block =
  /** `answer` is what the player typed. It has no markup. */
  | { kind: "choice" | "text"; text: string; answer?: string | undefined }
  /** `party` is its name, given while the party is split. `edited` marks a place that is told again after an edit. */
  | { kind: "heading"; name: string; party?: string | undefined; edited?: boolean }
  | { kind: "roll" | "changes"; events: ChangeEvent[] };

/** A description of the present place that follows the history, and is not part of it. */
export interface Description {
  paragraphs: string[];
  edited?: boolean;
}

const textBlock = (text: string): Block => ({ kind: "text", text });

/** The entries of the history at which a way was taken. */
export function choiceEntries({ history }: Game): number[] {
  return history.flatMap(({ step }, entry) => (step === undefined ? [] : entry));
}

/** A game's history as blocks. Entries are converted on demand, so a long game costs no more to show. */
export class Story {
  readonly #game: Game;
  readonly #description: Description | undefined;
  #pastGame: Game | undefined;

  constructor(game: Game, description?: Description) {
    this.#game = game;
    this.#description = description;
  }

  /** The entries of the history, and one more for the description. */
  get length(): number {
    return this.#game.history.length + 1;
  }

  blocksAt(entry: number): Block[] {
    const { history, adventure, location, party } = this.#game;
    if (entry >= history.length) {
      if (entry > history.length || !this.#description) return [];
      const { paragraphs, edited } = this.#description;
      const name = isSplit(this.#game) ? party.name : undefined;
      const heading: Block = { kind: "heading", name: location.name, party: name, edited };
      return [...(location.hasHeading ? [heading] : []), ...paragraphs.map(textBlock)];
    }
    const split = adventure.parties.length > 1 && isSplit(this.gameAfter(entry));
    const blocks: Block[] = [];
    for (const event of history[entry]!.events) {
      const last = blocks.at(-1);
      if (event.type === "choice") blocks.push({ kind: "choice", text: event.label, answer: event.answer });
      else if (event.type === "text") blocks.push(textBlock(event.text));
      else if (event.type === "roll") blocks.push({ kind: "roll", events: [event] });
      else if (event.type === "arrive") {
        const party = split ? adventure.parties.find(({ id }) => id === event.party)?.name : undefined;
        // While the party is split, a scene that continues still needs to say whose it is.
        const headed =
          !event.continued || (split && adventure.locations.find(({ id }) => id === event.location)?.hasHeading);
        if (headed) blocks.push({ kind: "heading", name: event.name, party });
        blocks.push(...(event.description ?? []).map(textBlock));
      } else if (last?.kind === "changes") last.events.push(event);
      else blocks.push({ kind: "changes", events: [event] });
    }
    return blocks;
  }

  /** The game as it was after an entry. It costs the moves between that entry and the one last asked for. */
  gameAfter(entry: number): Game {
    const game = this.#game;
    if (entry >= game.history.length - 1) return game;
    this.#pastGame ??= new Game(game.adventure, game.seed, { slots: game.slots.slice(), history: [...game.history] });
    const { history, slots } = this.#pastGame;
    while (history.length > entry + 1) revert(history.pop()!, slots);
    while (history.length <= entry) {
      const next = game.history[history.length]!;
      history.push(next);
      reapply(next, slots);
    }
    // An edit may have removed the place where the party then stood.
    return this.#pastGame.party && this.#pastGame.location ? this.#pastGame : game;
  }
}
