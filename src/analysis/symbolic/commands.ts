import type { Range } from "../../adventure/expression/range.js";
import type { Meter } from "../diagrams/meter.js";
import { slotsIn, type Term, Terms } from "./terms.js";

/** What a move does to the slots, as a program of guarded commands. */
export type Command = {
  id: number /** What `slotsOf` has found. */;
  slots: readonly number[] | undefined;
} & CommandFields;

type CommandFields =
  /** The move is possible only if the condition holds. */
  | { kind: "assume"; term: Term }
  /** The value is clamped to `range`. */
  | { kind: "assign"; slot: number; term: Term; range: Range }
  /** Does the first part if the condition holds, and else the second. */
  | { kind: "branch"; term: Term; parts: readonly [Command, Command] }
  | { kind: "sequence" | "choice"; parts: readonly Command[] }
  /** Changes nothing. A move that comes here reaches the goal with this index. */
  | { kind: "mark"; goal: number };

export type Assignment = Command & { kind: "assign" };

/** Makes commands, and leaves out what does nothing. Equal commands are the same object. */
export class Commands {
  readonly terms = new Terms();
  readonly skip: Command;
  readonly block: Command;
  readonly #meter: Meter;
  readonly #known = new Map<string, Command>();

  constructor(meter: Meter) {
    this.#meter = meter;
    this.skip = this.assume(this.terms.true);
    this.block = this.assume(this.terms.false);
  }

  assume(term: Term): Command {
    // Separate tests can each be made at their own level of a diagram.
    if (term.kind === "and") return this.sequence(term.operands.map((it) => this.assume(it)));
    const negated = term.kind === "not" ? term.operands[0]! : undefined;
    if (negated?.kind === "or") return this.sequence(negated.operands.map((it) => this.assume(this.terms.not(it))));
    return this.#intern(`assume ${term.id}`, { kind: "assume", term });
  }

  assign(slot: number, term: Term, range: Range): Command {
    if (term.kind === "constant") return this.set(slot, Math.min(range[1], Math.max(range[0], Number(term.value))));
    return this.#intern(`assign ${slot} ${term.id} ${range}`, { kind: "assign", slot, term, range });
  }

  set(slot: number, value: number): Command {
    return this.#intern(`set ${slot} ${value}`, {
      kind: "assign",
      slot,
      term: this.terms.constant(value),
      range: [value, value],
    });
  }

  mark(goal: number | undefined): Command {
    return goal === undefined ? this.skip : this.#intern(`mark ${goal}`, { kind: "mark", goal });
  }

  branch(term: Term, yes: Command, no = this.skip): Command {
    if (term === this.terms.true || yes === no) return yes;
    if (term === this.terms.false) return no;
    if (no === this.block) return this.sequence([this.assume(term), yes]);
    if (yes === this.block) return this.sequence([this.assume(this.terms.not(term)), no]);
    return this.#intern(`branch ${term.id} ${yes.id} ${no.id}`, { kind: "branch", term, parts: [yes, no] });
  }

  sequence(steps: readonly Command[]): Command {
    const parts = steps.filter((it) => it !== this.skip);
    return parts.includes(this.block) ? this.block : this.#list("sequence", parts, this.skip);
  }

  choice(options: readonly Command[]): Command {
    return this.#list(
      "choice",
      [...new Set(options)].filter((it) => it !== this.block),
      this.block,
    );
  }

  #list(kind: "sequence" | "choice", parts: readonly Command[], ifEmpty: Command): Command {
    return parts.length > 1
      ? this.#intern(`${kind} ${parts.map(({ id }) => id)}`, { kind, parts })
      : (parts[0] ?? ifEmpty);
  }

  #intern(key: string, fields: CommandFields): Command {
    this.#meter.spend(5);
    const known = this.#known.get(key);
    if (known) return known;
    this.#meter.allocate(BYTES_PER_COMMAND);
    const command = { id: this.#known.size, slots: undefined, ...fields };
    this.#known.set(key, command);
    return command;
  }
}

/** An estimate, with its key and its share of the terms. */
const BYTES_PER_COMMAND = 300;

/** The commands and all their parts, each once. */
export function commandsIn(roots: Iterable<Command>): Set<Command> {
  const all = new Set(roots);
  for (const command of all) if ("parts" in command) for (const part of command.parts) all.add(part);
  return all;
}

/** Every slot that the command reads or writes. */
export function slotsOf(command: Command): readonly number[] {
  if (command.slots) return command.slots;
  const slots = "term" in command ? slotsIn([command.term]) : new Set<number>();
  if (command.kind === "assign") slots.add(command.slot);
  if ("parts" in command) for (const part of command.parts) for (const slot of slotsOf(part)) slots.add(slot);
  command.slots = [...slots];
  return command.slots;
}

/** The steps of a command in order, with nested sequences written out. */
export function stepsIn(command: Command): Command[] {
  return command.kind === "sequence" ? command.parts.flatMap(stepsIn) : [command];
}
