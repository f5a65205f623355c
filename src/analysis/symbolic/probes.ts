import type { Command, Commands } from "./commands.js";
import { memoize } from "./memoize.js";

const NO_GOALS: ReadonlySet<number> = new Set();

/** Makes, for each goal, a command that can be done exactly in the states where the goal is reached or one move away. */
export class Probes {
  readonly #commands: Commands;
  readonly #rootsOf = memoize((_goal: number): Command[] => []);

  /** `roots` are all the commands that can hold a mark. */
  constructor(commands: Commands, roots: readonly Command[]) {
    this.#commands = commands;
    for (const root of roots) for (const goal of this.#goalsIn(root)) this.#rootsOf(goal).push(root);
  }

  readonly of = memoize((goal: number): Command => {
    const commands = this.#commands;
    const upToMark = memoize((command: Command): Command => {
      if (!this.#goalsIn(command).has(goal)) return commands.block;
      if (!("parts" in command)) return commands.skip;
      const parts = command.parts.map((part) => upToMark(part));
      if (command.kind === "branch") return commands.branch(command.term, parts[0]!, parts[1]!);
      if (command.kind === "choice") return commands.choice(parts);
      return commands.choice(
        parts.map((last, index) =>
          last === commands.block ? last : commands.sequence([...command.parts.slice(0, index), last]),
        ),
      );
    });
    return commands.choice(this.#rootsOf(goal).map((root) => upToMark(root)));
  });

  readonly #goalsIn = memoize((command: Command): ReadonlySet<number> => {
    if (command.kind === "mark") return new Set([command.goal]);
    const sets =
      "parts" in command ? command.parts.map((part) => this.#goalsIn(part)).filter(({ size }) => size > 0) : [];
    return sets.length > 1 ? new Set(sets.flatMap((set) => [...set])) : (sets[0] ?? NO_GOALS);
  });
}
