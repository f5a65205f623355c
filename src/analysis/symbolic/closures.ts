import { LOCATIONS, NONE } from "../../adventure/slots.js";
import type { Action } from "../diagrams/actions.js";
import type { Closure } from "../diagrams/closure.js";
import { BACKWARD, type Direction } from "../diagrams/image.js";
import { Saturation } from "../diagrams/saturation.js";
import { EMPTY, type Node } from "../diagrams/store.js";
import { Worklist } from "../diagrams/worklist.js";
import type { Reading } from "./compile.js";
import type { GameMove } from "./game.js";
import { memoize } from "./memoize.js";
import type { Model } from "./model.js";

/** What closes a model's sets under the moves of the game. */
export function closureOf(model: Model, reading: Reading, direction: Direction): Closure {
  const { game, store, workspace } = model;
  if (workspace.placement === "top") return worklistOf(model, reading, direction);
  const actions = game.moves.map(({ command }) => model.actionOf(command, reading));
  return new Saturation(store, workspace.closures, direction === BACKWARD ? actions : actions.reverse(), direction);
}

/** Its vertices are the locations of the first party. */
function worklistOf(model: Model, reading: Reading, direction: Direction): Closure {
  const { game, store, layout } = model;
  const { index, commands } = game;
  const { level, domain } = layout.tracked.get(LOCATIONS)!;
  const locationAt = (vertex: number) => Number(domain.cells[vertex]![0]);
  const actionsOf = (moves: readonly GameMove[]) =>
    [...new Set(moves.map(({ command }) => model.actionOf(command, reading)))].filter((action) => action.moves);

  const ofFirstParty = memoize((location: number): Action[] => {
    const moves = index.at(location).filter(({ party }) => party === 0);
    if (direction === BACKWARD) return actionsOf([...moves, ...index.into(location)]);
    const forget = forgetDeadSlots(model, location);
    return actionsOf(moves).map((action) => model.workspace.actions.sequence([forget, action]));
  });
  const ofOthers = index.ofOthers.map((moves) => ({ moves, actions: undefined as Action[] | undefined }));
  const standing = memoize(({ party, location }: GameMove) =>
    model.before(commands.assume(commands.terms.is(LOCATIONS + party, location)), reading),
  );
  const actionsAt = (vertex: number, present: Node) => {
    const possible = ofOthers.filter(({ moves }) => store.intersect(present, standing(moves[0]!)) !== EMPTY);
    for (const group of possible) group.actions ??= actionsOf(group.moves);
    return [...possible.flatMap(({ actions }) => actions!), ...ofFirstParty(locationAt(vertex))];
  };

  const order = Array.from(domain.cells.keys()).sort((a, b) => game.rankOf(locationAt(a)) - game.rankOf(locationAt(b)));
  return new Worklist(store, { level, order: direction === BACKWARD ? order : order.reverse(), actionsAt }, direction);
}

/**
 * Forgetting a slot only adds states, so it does no harm if the slot is live after all. That lets it go by where the
 * first party stands, whatever the others may read.
 */
function forgetDeadSlots({ game, layout, workspace }: Model, location: number): Action {
  const isDead = (slot: number) =>
    location !== NONE && !game.controlSlots.includes(slot) && !game.liveAt(location).has(slot);
  return workspace.actions.forget([...layout.tracked].flatMap(([slot, { level }]) => (isDead(slot) ? level : [])));
}
