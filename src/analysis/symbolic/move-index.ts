import { LOCATIONS } from "../../adventure/slots.js";
import type { Command } from "./commands.js";
import type { GameMove } from "./game.js";
import { memoize } from "./memoize.js";

/** Finds a game's moves by where they begin and end. */
export class MoveIndex {
  readonly all: readonly GameMove[];
  /** The moves of any party at a location. */
  readonly at = memoize((_location: number): GameMove[] => []);
  /** The moves of any party that can put the first party's slot at a location. */
  readonly into = memoize((_location: number): GameMove[] => []);
  /** The moves of the later parties, in groups that have one party and one location. */
  readonly ofOthers: GameMove[][];

  /** The locations that a command can put the first party's slot at. */
  readonly targetsOf = memoize((command: Command): readonly number[] => {
    if ("parts" in command) return [...new Set(command.parts.flatMap((part) => this.targetsOf(part)))];
    return command.kind === "assign" && command.slot === LOCATIONS ? [command.range[0]] : [];
  });

  constructor(moves: readonly GameMove[]) {
    this.all = moves;
    const groups = new Map<string, GameMove[]>();
    for (const move of moves) {
      const { party, location, command } = move;
      this.at(location).push(move);
      for (const target of this.targetsOf(command)) this.into(target).push(move);
      if (party > 0) groups.set(`${party} ${location}`, [...(groups.get(`${party} ${location}`) ?? []), move]);
    }
    this.ofOthers = [...groups.values()];
  }
}
