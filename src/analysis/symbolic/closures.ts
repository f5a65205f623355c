import { LOCATIONS, NONE } from "../../adventure/slots.js";
import type { Action } from "../diagrams/actions.js";
import type { Closure } from "../diagrams/closure.js";
import { BACKWARD, type Direction, FORWARD } from "../diagrams/image.js";
import { Saturation } from "../diagrams/saturation.js";
import { EMPTY, type Node } from "../diagrams/store.js";
import { type Edge, Worklist } from "../diagrams/worklist.js";
import type { Reading } from "./compile.js";
import type { GameMove } from "./game.js";
import { memoize } from "./memoize.js";
import type { Model } from "./model.js";

/** What closes a model's sets under the moves of the game. */
export function closureOf(model: Model, reading: Reading, direction: Direction): Closure {
  const { game, store, workspace } = model;
  if (workspace.placement === "top") return worklistOf(model, reading, direction);
  const actions = game.index[reading].all.map(({ command }) => model.actionOf(command, reading));
  return new Saturation(store, workspace.closures, direction === BACKWARD ? actions : actions.reverse(), direction);
}

/** Its vertices are the locations of the first party. */
function worklistOf(model: Model, reading: Reading, direction: Direction): Closure {
  const { game, store, layout, workspace } = model;
  const [index, { commands }] = [game.index[reading], game];
  const { level, domain } = layout.tracked.get(LOCATIONS)!;
  const locationAt = (vertex: number) => Number(domain.cells[vertex]![0]);
  const vertices = new Map(Array.from(domain.cells.keys(), (vertex) => [locationAt(vertex), vertex]));
  const verticesOf = (locations: readonly number[]) => locations.flatMap((location) => vertices.get(location) ?? []);

  const edgesOf = (moves: readonly GameMove[], first = workspace.actions.skip): Edge[] =>
    Array.from(new Map(moves.map(({ command }) => [model.actionOf(command, reading), command])))
      .filter(([action]) => action.moves)
      .map(([action, command]) => ({
        action: first === workspace.actions.skip ? action : workspace.actions.sequence([first, action]),
        targets: verticesOf(index.targetsOf(command)),
      }));
  const ofFirstParty = memoize((location: number) =>
    edgesOf(
      index.at(location).filter(({ party }) => party === 0),
      direction === FORWARD ? forgetDeadSlots(model, location) : undefined,
    ),
  );
  const ofGroup = memoize((moves: readonly GameMove[]) => edgesOf(moves));
  const standing = memoize(({ party, location }: GameMove) =>
    model.before(commands.assume(game.rules.acts({ party, location })), reading),
  );
  const ofOthers = memoize((present: Node) =>
    index.ofOthers.filter((moves) => store.intersect(present, standing(moves[0]!)) !== EMPTY).flatMap(ofGroup),
  );
  const edgesFrom = (vertex: number, present: Node) => [...ofOthers(present), ...ofFirstParty(locationAt(vertex))];

  const order = [...vertices.values()].sort((a, b) => game.rankOf(locationAt(a)) - game.rankOf(locationAt(b)));
  const predecessorsOf = memoize((vertex: number) => {
    const moves = index.into(locationAt(vertex));
    // A later party can end the game wherever the first one stands.
    return moves.some(({ party }) => party > 0) ? order : [...new Set(verticesOf(moves.map((it) => it.location)))];
  });
  const graph = { level, order: direction === BACKWARD ? order : order.toReversed(), edgesFrom, predecessorsOf };
  return new Worklist(store, graph, direction);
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
