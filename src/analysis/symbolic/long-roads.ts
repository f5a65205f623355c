import { LIMITS } from "../../adventure/limits.js";
import { LOCATIONS } from "../../adventure/slots.js";
import type { Node } from "../diagrams/store.js";
import type { StuckGame } from "../question.js";
import { commandsIn } from "./commands.js";
import type { Reading } from "./compile.js";
import type { GameMove, SymbolicGame } from "./game.js";
import type { Scope } from "./obligation.js";
import { isIn, play, shortenTo } from "./paths.js";
import type { Suspects } from "./suspects.js";

/**
 * Play stops after too many road steps in a row, and a model does not count them. So once every reachable state is known
 * to be `safe`, this checks that from each of them a choice or an ending can be reached within the limit. It gives
 * nothing if that is so, a game that shows that it is not, or the suspects.
 */
export function checkRoads(scope: Scope, safe: Node): StuckGame | Suspects | undefined {
  const { model } = scope;
  const { store, game } = model;
  const roads = game.moves.filter(({ kind }) => kind === "road");
  if (longestChain(game, roads) * game.adventure.parties.length < LIMITS.roadSteps) return undefined;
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

/** The most road steps that one party could take in a row if every condition held. It is infinite if roads form a loop. */
function longestChain({ adventure }: SymbolicGame, roads: readonly GameMove[]): number {
  const isPosition = (slot: number) => slot >= LOCATIONS && slot < LOCATIONS + adventure.parties.length;
  const next = new Map(roads.map(({ location }) => [location, new Set<number>()]));
  for (const { location, command } of roads)
    for (const part of commandsIn([command]))
      if (part.kind === "assign" && isPosition(part.slot) && next.has(part.range[0]))
        next.get(location)!.add(part.range[0]);

  // Roads that nothing leads to are taken away, layer by layer.
  const incoming = new Map(Array.from(next.keys(), (road) => [road, 0]));
  for (const targets of next.values()) for (const road of targets) incoming.set(road, incoming.get(road)! + 1);
  let layer = [...next.keys()].filter((road) => incoming.get(road) === 0);
  let [length, left] = [0, next.size];
  for (; layer.length > 0; length++) {
    left -= layer.length;
    layer = layer
      .flatMap((road) => [...next.get(road)!])
      .filter((road) => incoming.set(road, incoming.get(road)! - 1).get(road) === 0);
  }
  return left > 0 ? Number.POSITIVE_INFINITY : length;
}
