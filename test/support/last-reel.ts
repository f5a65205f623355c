import { join } from "node:path";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { createRandom } from "../../src/engine/dice.js";
import { Game } from "../../src/engine/game.js";
import { loadPath } from "../../src/shelf/load.js";
import { CONTENT } from "../../src/shelf/shelf.js";

export const lastReel = loadPath(join(CONTENT, "last-reel")).adventure;

/** What the route book's notes add up to: each town's best film, its second choice, and its ending for The Ferry. */
const TASTES = {
  Pellow: [/comedy/, /musical/, /turns back/],
  Lisse: [/western/, /monster/, /crosses/],
  Hollin: [/sea film/, /comedy/, /turns back/],
  Jessen: [/monster/, /western/, /turns back/],
  Ebba: [/western/, /monster/, /crosses/],
  Oda: [/comedy/, /sea film/, /crosses/],
  Nimm: [/sea film/, /comedy/, /turns back/],
  Kesh: [/musical/, /comedy/, /crosses/],
  Iselle: [/western/, /monster/, /crosses/],
  Vantry: [/sea film/, /musical/, /crosses/],
  Zell: [/monster/, /sea film/, /turns back/],
  Tolm: [/musical/, /western/, /turns back/],
  Camp: [/comedy/, /musical/, /crosses/],
  Undra: [/last reel/, /The Ferry/, /crosses/],
};

/** Walks to the next fork, and takes the open way that matches the earliest pattern. */
export function choose(game, patterns, answer = undefined) {
  while (game.status === "road") game.walk();
  const open = game.fork().ways.filter((way) => way.open);
  const way = patterns.map((pattern) => open.find(({ label }) => pattern.test(label))).find(Boolean);
  if (!way) throw new Error(`Nothing at ${game.location.id} matches ${patterns}.`);
  game.take(game.location.ways[way.step - 1], { answer });
  while (game.status === "road") game.walk();
  return way.label;
}

/**
 * Plays the towns in order, and then settles at Marn. It sees only the labels and the gauges, and takes the first way of
 * a story that costs no day. A careless player shows the first film on the list, and neither delivers nor sends posters.
 */
export function tour(towns, seed, { careless = false, onFork = (_game) => {} } = {}) {
  const game = new Game(lastReel, seed);
  const ahead = [...towns.split(" "), "Marn"];
  let town = "Marn";
  while (game.status === "road") game.walk();
  while (game.status === "fork") {
    onFork(game);
    const { location, vars } = game.scene();
    const [best, second, ending] = TASTES[town] ?? [];
    if (location.endsWith("-square")) {
      const road = new RegExp(`to (Saint |Fort )?${ahead[0]}`);
      const label = choose(game, [
        ...(ahead.length === 0 ? [/settle/] : []),
        ...(careless ? [] : [/^Deliver/, /left a tin/]),
        ...(vars.fuel < 4 && ahead.length > 2 ? [/Fill up/] : []),
        ahead[0] === "Oda" ? /Leave the tent/ : /Load the tent/,
        ...(!careless && vars.minna_mood >= 3 && ahead.length > 1 ? [/Send Minna/] : []),
        road,
        /Buy only/,
        /Buy 1 can/,
        /route book/,
      ]);
      if (road.test(label)) town = ahead.shift();
    } else if (location === "booth") choose(game, careless ? [/./] : [best, /ending yourself$/, second, /./]);
    else if (location === "telling") choose(game, [ending]);
    else if (location === "cab") choose(game, [/day’s work/]);
    else choose(game, [/^(?!.*\(1 (extra )?day)/, /./]);
  }
  return game;
}

/** Plays a game in which the seed picks every way, and calls `onChoice` with each move and the variables around it. */
export function wander(seed, onChoice) {
  const game = new Game(lastReel, seed);
  const random = createRandom(seed, 0);
  while (game.status === "road") game.walk();
  while (game.status === "fork") {
    const { location, vars, ways } = game.fork();
    const open = ways.filter((way) => way.open);
    const { label, step } = open[uniformInt(random, 0, open.length - 1)];
    game.take(game.location.ways[step - 1]);
    onChoice({ location, label, before: vars, after: game.scene().vars });
    while (game.status === "road") game.walk();
  }
  return game;
}
