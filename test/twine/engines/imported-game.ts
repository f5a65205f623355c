import { withoutMarkup } from "../../../src/adventure/markup.js";
import { DICE } from "../../../src/adventure/slots.js";
import { seedDice } from "../../../src/engine/dice.js";
import { Game } from "../../../src/engine/game.js";
import { adventureOf } from "../../support/adventures.js";
import { without, wordsOf } from "./words.js";

// The import's side of a comparison. Its dice cannot follow those of the real engine, so each move is played many
// times, and all the states that agree with the real page are kept.

const SAMPLES = 150;
const [OPEN, NEXT, CLOSE] = ["\uE000", "\uE001", "\uE002"];

/** Loads an import so that each `vary` tells all its wordings, between markers. */
export function withAllWordings(json) {
  const document = JSON.parse(json, (_, value) =>
    Array.isArray(value?.vary) ? [OPEN, ...value.vary.flatMap((wording) => [wording, NEXT]), CLOSE] : value,
  );
  return adventureOf(JSON.stringify(document));
}

/** Keeps, of each `vary`, the wording that is nearest to the real page. */
export function chooseWordings(told, realText) {
  const innermost = new RegExp(`${OPEN}([^${OPEN}${CLOSE}]*)${NEXT}\\n${CLOSE}`, "g");
  const real = wordsOf(realText);
  const score = (wording) =>
    (` ${real.join(" ")} `.includes(` ${wordsOf(wording).join(" ")} `) ? wording.length : 0) -
    without(wordsOf(wording), real).length;
  let text = told;
  while (text.includes(OPEN)) {
    text = text.replace(innermost, (_, all) => all.split(NEXT).sort((one, other) => score(other) - score(one))[0]);
  }
  return text;
}

/** Starts a game, or takes a step from a state, and goes on to the next fork. `draws` are fixed, as far as given. */
function play(adventure, move, seed, draws = []) {
  const game = new Game(adventure, seed, move && { slots: move.state.slots.slice(), history: [] });
  if (!move) game.restart(draws);
  else {
    seedDice(game.slots, seed);
    game.take(game.location.ways[move.step - 1], { answer: move.answer, draws });
  }
  for (let steps = 0; game.status === "road" && steps < 200; steps++) game.walk();
  const events = game.history.flatMap((entry) => entry.events);
  const paragraphs = events.flatMap((event) => event.description ?? (event.type === "text" ? event.text : []));
  const ways = game.status === "fork" ? game.fork().ways : [];
  return {
    slots: game.slots,
    location: game.location,
    status: game.status,
    told: [move?.told ?? "", ...paragraphs.map(withoutMarkup)].join("\n"),
    ways: ways.map((way) => ({ ...way, label: withoutMarkup(way.label) })),
    passages: events.flatMap((event) => (event.type === "arrive" ? event.name : [])),
    draws: game.history.flatMap((entry) => entry.draws ?? []),
    replay: (others) => play(adventure, move, seed, others),
  };
}

export function distinct(states) {
  const keyOf = ({ slots, told }) => `${slots.subarray(DICE + 4).join()} ${told}`;
  return [...new Map(states.map((state) => [keyOf(state), state])).values()];
}

/** The states that these moves may lead to. An undefined move is the start of the game. */
export function outcomesOf(adventure, moves) {
  const samples = Math.ceil((4 * SAMPLES) / (moves.length + 3));
  const states = moves.flatMap((move, at) => {
    const first = play(adventure, move, 0);
    if (first.draws.length === 0) return [first];
    return Array.from({ length: samples }, (_, seed) => play(adventure, move, at * samples + seed));
  });
  return distinct(states);
}

/** Changes one draw at a time to a value that a sample had there, for as long as that lowers the cost. */
export function improve(start, samples, costOf) {
  let [best, lowest] = [start, costOf(start)];
  for (let at = 0; at < best.draws.length && lowest > 0; at++) {
    const drawn = samples.flatMap(({ draws }) => (draws.length === best.draws.length ? draws[at] : []));
    const [low, high] = [Math.min(...drawn), Math.max(...drawn)];
    for (let value = low; value <= high; value++) {
      const tried = best.replay(best.draws.with(at, value));
      const cost = tried.draws.length === best.draws.length ? costOf(tried) : lowest;
      if (cost < lowest) [best, lowest] = [tried, cost];
    }
  }
  return best;
}
