import type { Action } from "../diagrams/actions.js";
import { EMPTY, FULL } from "../diagrams/store.js";
import type { Abstraction } from "./abstraction.js";
import { type Command, slotsOf, stepsIn } from "./commands.js";
import { type CompileContext, compileAssignment } from "./compile-assignment.js";
import { memoize } from "./memoize.js";

/**
 * Two readings of a command, which differ where it depends on what the model does not track. In "may" the player
 * settles that, so all that can really happen is possible. In "must" an opponent does, so whatever the player can still
 * bring about can really be done. Where nothing is unknown, the two are the same action.
 */
export type Reading = "may" | "must";

const BYTES_PER_ENTRY = 80;

/** `shared` holds what other models have compiled. It is used where they track a command's slots in the same way. */
export function compiler(
  context: CompileContext,
  shared: Map<string, Action>,
  abstraction: Abstraction,
  reading: Reading,
): (command: Command) => Action {
  const { store, actions, diagrams } = context;
  const surely = reading === "must";

  const compile = memoize((command: Command): Action => {
    let key = `${reading} ${command.id} `;
    for (const slot of slotsOf(command)) key += abstraction.tracked.get(slot)?.toString(36) ?? "-";
    store.meter.spend(key.length);
    const action = shared.get(key) ?? compileAnew(command);
    if (!shared.has(key)) store.allocator.reserve(BYTES_PER_ENTRY + key.length);
    shared.set(key, action);
    return action;
  });

  const compileAnew = (command: Command): Action => {
    store.meter.spend(10);
    if (!abstraction.matters(command)) return actions.skip;
    switch (command.kind) {
      case "assume":
        return actions.filter(diagrams.where(command.term, true, surely));
      case "assign":
        return compileAssignment(context, command, surely);
      case "sequence":
        return actions.sequence(stepsIn(command).map((step) => compile(step)));
      case "choice":
        return actions.choice(command.parts.map((part) => compile(part)));
      case "branch": {
        const [yes, no] = [compile(command.parts[0]), compile(command.parts[1])];
        if (yes === no) return yes;
        const [ifYes, ifNo] = [diagrams.where(command.term, true, surely), diagrams.where(command.term, false, surely)];
        const unknown = store.subtract(FULL, store.union(ifYes, ifNo));
        return actions.choice([
          actions.sequence([actions.filter(ifYes), yes]),
          actions.sequence([actions.filter(ifNo), no]),
          unknown === EMPTY ? actions.block : actions.sequence([actions.filter(unknown), actions.all(yes, no)]),
        ]);
      }
      case "mark":
        return actions.skip;
    }
  };
  return compile;
}
