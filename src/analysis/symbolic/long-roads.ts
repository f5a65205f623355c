import { LIMITS } from "../../adventure/limits.js";
import type { Node } from "../diagrams/store.js";
import type { StuckGame } from "../question.js";
import type { Reading } from "./compile.js";
import type { Scope, Suspects } from "./obligation.js";
import { isIn, play, shortenTo } from "./paths.js";

/**
 * Play stops after too many road steps in a row, and a model does not count them. So once every reachable state is known
 * to be `safe`, this checks that from each of them a choice or an ending can be reached within the limit. It gives
 * nothing if that is so, a game that shows that it is not, or the suspects.
 */
export function checkRoads(scope: Scope, safe: Node): StuckGame | Suspects | undefined {
  const { model } = scope;
  const { store, game } = model;
  const roads = game.moves.filter(({ kind }) => kind === "road");
  if (roads.length === 0) return undefined;
  const free = game.moves.filter(({ kind }) => kind === "pass" || kind === "start");
  const ends = game.commands.choice([game.hasEnded(() => true), game.choiceIsDue()]);

  /** Breadth first, so that each round is one step. */
  const nearEnd = (reading: Reading): Node => {
    const grow = (set: Node, moves: typeof roads) =>
      store.union(set, store.intersect(scope.beforeAny(moves, reading, set), scope.states));
    let near = store.intersect(model.before(ends, reading), scope.states);
    for (let steps = 0; ; steps++) {
      for (let before: Node | undefined; near !== before; near = grow(near, free)) before = near;
      const further = grow(near, roads);
      if (further === near || steps === LIMITS.roadSteps) return near;
      near = further;
    }
  };

  const surelyNear = nearEnd("must");
  if (!scope.mayComeTo(store.subtract(safe, surelyNear))) return undefined;
  const tooFar = store.subtract(safe, model.hasExactMoves && model.isExact(ends) ? surelyNear : nearEnd("may"));
  if (!scope.mayComeTo(tooFar)) return scope.suspectsAround(surelyNear, [...roads, ...free]);
  const { walker, arrived } = scope.walkTo(() => tooFar);
  if (!arrived) return walker.suspects;

  const start = shortenTo(model, walker.path.length > 0 ? walker.path : play(model, [{ step: 0 }]).path, (slots) =>
    isIn(model, tooFar, slots),
  );
  const replay = play(model, start);
  const locations = new Set<number>();
  for (; replay.onRoad; replay.play({ step: 0 })) locations.add(replay.location.index);
  return { kind: "overlong-road", locations: [...locations], path: replay.path, lostAt: start.length - 1 };
}
