import type { Command } from "./commands.js";
import type { SymbolicGame } from "./game.js";
import { memoize } from "./memoize.js";
import { slotsIn } from "./terms.js";

/**
 * The slots that a model tracks, each with the number of times that its domain has been widened. The others are hidden:
 * the model takes them to have any value at any time.
 */
export class Abstraction {
  readonly tracked: ReadonlyMap<number, number>;
  /** How many times a job has refined it. */
  refinements = 0;
  readonly #game: SymbolicGame;

  /** By default it tracks only who stands where. */
  constructor(game: SymbolicGame, tracked?: ReadonlyMap<number, number>) {
    this.#game = game;
    this.tracked = tracked ?? new Map(game.controlSlots.map((slot) => [slot, 0]));
  }

  /** Whether the command can stop a move or change a tracked slot. */
  readonly matters = memoize((command: Command): boolean => {
    if ("parts" in command) return command.parts.some((part) => this.matters(part));
    if (command.kind === "assign") return this.tracked.has(command.slot);
    return command.kind === "assume" && command !== this.#game.commands.skip;
  });

  /** The slots that the parts of these commands which matter read. */
  inputsOf(commands: Iterable<Command>): Set<number> {
    const relevant = new Set([...commands].filter((command) => this.matters(command)));
    for (const command of relevant)
      if ("parts" in command) for (const part of command.parts) if (this.matters(part)) relevant.add(part);
    return slotsIn([...relevant].flatMap((command) => ("term" in command ? command.term : [])));
  }

  /** Those that are hidden, and can have more than one value. */
  hiddenAmong(slots: Iterable<number>): number[] {
    const varies = ([low, high]: readonly number[]) => low !== high;
    return [...slots].filter((slot) => !this.tracked.has(slot) && varies(this.#game.domains.rangeOf(slot)));
  }

  /** Also tracks these. */
  with(slots: Iterable<number>): Abstraction {
    const added = this.hiddenAmong(slots).map((slot) => [slot, 0] as const);
    return added.length > 0 ? new Abstraction(this.#game, new Map([...this.tracked, ...added])) : this;
  }

  /** Also tracks all that the moves and these commands depend on, however indirectly: the cone of influence. */
  withAllInputs(commands: readonly Command[] = []): Abstraction {
    const wider = this.with(this.inputsOf([...this.#game.moves.map(({ command }) => command), ...commands]));
    return wider === this ? this : wider.withAllInputs(commands);
  }

  /** Tracks those of the suspects that are hidden, or else widens their domains. It is itself if neither can be done. */
  refined(suspects: Iterable<number>): Abstraction {
    const slots = [...suspects];
    const wider = this.with(slots);
    if (wider !== this) return wider;
    const widened = slots.flatMap((slot) => {
      const widenings = this.tracked.get(slot);
      return widenings !== undefined && this.#game.domains.canWiden(slot, widenings)
        ? [[slot, widenings + 1] as const]
        : [];
    });
    return widened.length > 0 ? new Abstraction(this.#game, new Map([...this.tracked, ...widened])) : this;
  }

  /** One that tracks all that this or the other does. */
  merged(other: Abstraction): Abstraction {
    const more = [...other.tracked].filter(([slot, widenings]) => widenings > (this.tracked.get(slot) ?? -1));
    return more.length > 0 ? new Abstraction(this.#game, new Map([...this.tracked, ...more])) : this;
  }

  /** The bits that it takes to track these. */
  costOf(slots: readonly number[]): number {
    return slots.reduce(
      (sum, slot) => sum + Math.log2(this.#game.domains.sizeOf(slot, this.tracked.get(slot) ?? 0)),
      0,
    );
  }
}
