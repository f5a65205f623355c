import type { Way } from "../../adventure/model.js";
import { runsOf, unionOf } from "../diagrams/queries.js";
import { EMPTY, FULL, type Node } from "../diagrams/store.js";
import { memoize } from "./memoize.js";
import type { Model } from "./model.js";
import type { Term } from "./terms.js";
import type { Actor } from "./translate-expressions.js";

/**
 * Some ways of a fork, of which one is open wherever `condition` holds. The condition reads only what it must: for
 * `lit and gold > 5` with `lit and gold <= 5`, it is `lit`. So a model can know that play goes on without tracking `gold`.
 */
export interface Cover {
  actor: Actor;
  ways: readonly Way[];
  condition: Term;
}

/** One for each fork that has no way which is always open. */
export function findCovers(whole: Model): Cover[] {
  const { game, store } = whole;
  const { commands } = game;
  const termOf = termMaker(whole);
  return game.actorsAt("fork").flatMap((actor) => {
    const isOpen = (way: Way) => game.rules.isOpen(way, actor);
    const whereOpen = memoize((way: Way) => whole.before(commands.assume(isOpen(way)), "must"));
    const whereAnyIsOpen = (ways: readonly Way[]) => unionOf(store, ways.map(whereOpen));
    let { ways } = game.adventure.locations[actor.location]!;
    if (ways.some((way) => isOpen(way) === commands.terms.true)) return [];
    const covered = whereAnyIsOpen(ways);
    for (let index = ways.length - 1; index >= 0; index--)
      if (whereAnyIsOpen(ways.toSpliced(index, 1)) === covered) ways = ways.toSpliced(index, 1);
    return { actor, ways, condition: termOf(covered) };
  });
}

/** Gives a function from a set of states to the condition that holds in them. */
function termMaker({ game, store, layout }: Model): (set: Node) => Term {
  const { terms } = game.commands;
  const slots = new Map(Array.from(layout.tracked, ([slot, { level, domain }]) => [level, { slot, domain }]));
  const termOf = memoize((set: Node): Term => {
    if (set === EMPTY || set === FULL) return terms.constant(set === FULL);
    const level = store.levelOf(set);
    const { slot, domain } = slots.get(level)!;
    const { cells } = domain;
    return terms.or(
      runsOf(store, set, level, cells.length).map(({ from, to, child }) =>
        terms.and([terms.between(slot, Number(cells[from]![0]), Number(cells[to - 1]![1])), termOf(child)]),
      ),
    );
  });
  return termOf;
}
