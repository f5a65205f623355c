import type { Adventure } from "../../adventure/model.js";
import { currentLocation, NONE, type Slots } from "../../adventure/slots.js";
import { canMove, locationOf } from "../../engine/rules.js";
import type { Node } from "../diagrams/store.js";
import { findReductions, type Reductions } from "../explicit/reductions.js";
import { solveExplicitly } from "../explicit/solve.js";
import { GoalTracker } from "../goal-tracker.js";
import type { Path, StuckGame } from "../question.js";
import { pathOf, RandomPlayer } from "../sampling/player.js";
import type { Model } from "./model.js";
import { isIn, play, shortenTo } from "./paths.js";

const MAX_STATES = 5000;
const RANDOM_MOVES = 4000;

/** A lost game may still have moves to make. This follows it on, to the dead ends or the traps that it comes to. */
export class StuckCauses {
  readonly #adventure: Adventure;
  #reductions: Reductions | undefined;

  constructor(adventure: Adventure) {
    this.#adventure = adventure;
  }

  /** The path leads into `target`, which lies in `lost`. There is at least one result. */
  after(model: Model, path: Path, target: Node, lost: Node): StuckGame[] {
    const adventure = this.#adventure;
    // A walk that has not begun stands before the start, which is then lost whatever it draws.
    const start = shortenTo(model, path.length > 0 ? path : play(model, [{ step: 0 }]).path, (slots) =>
      isIn(model, target, slots),
    );
    const from = play(model, start).slots;
    this.#reductions ??= findReductions(adventure, []);
    const budget = { deadline: model.store.meter.deadline, bytes: Number.POSITIVE_INFINITY, maxStates: MAX_STATES };
    const { stuck = [] } = solveExplicitly(adventure, { goals: [], stuck: true, from }, budget, this.#reductions);
    return (stuck.length > 0 ? stuck : [this.#playAtRandom(from)]).map((game) => {
      const whole = [...start, ...game.path.slice(1)];
      const end = play(model, whole).slots;
      const isCause = (slots: Slots) =>
        game.kind === "dead-end"
          ? !canMove(adventure, slots) && adventure.parties.every(({ slot }) => slots[slot] === end[slot])
          : canMove(adventure, slots) &&
            game.locations.includes(currentLocation(slots)) &&
            locationOf(adventure, slots).kind === locationOf(adventure, end).kind;
      return {
        ...game,
        path: shortenTo(model, whole, (slots) => isCause(slots) && isIn(model, lost, slots)),
        lostAt: undefined,
      };
    });
  }

  /** Where there are too many states to visit, a long random game stands in: the trap is where its second half is played. */
  #playAtRandom(from: Slots): StuckGame {
    const adventure = this.#adventure;
    const player = new RandomPlayer(adventure, { goals: [], from }, new GoalTracker(adventure, []));
    player.start();
    const visited = [currentLocation(from)];
    while (visited.length < RANDOM_MOVES && player.move() === "moved") visited.push(currentLocation(player.slots));
    const path = pathOf(player.history);
    if (!canMove(adventure, player.slots)) {
      const occupied = adventure.parties.map(({ slot }) => player.slots[slot]!).filter((location) => location !== NONE);
      return { kind: "dead-end", locations: [...new Set(occupied)], path, lostAt: undefined };
    }
    const inside = new Set(visited.slice(visited.length >> 1));
    const fork = visited.findIndex(
      (location) => inside.has(location) && adventure.locations[location]!.kind === "fork",
    );
    const stop = fork >= 0 ? fork : visited.findIndex((location) => inside.has(location));
    return { kind: "trap", locations: [...inside], path: path.slice(0, stop + 1), lostAt: undefined };
  }
}
