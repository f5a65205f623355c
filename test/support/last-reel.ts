import { join } from "node:path";
import { Game } from "../../src/engine/game.js";
import { loadPath } from "../../src/shelf/load.js";
import { CONTENT } from "../../src/shelf/shelf.js";

export const lastReel = loadPath(join(CONTENT, "last-reel")).adventure;

/** What the route book's notes add up to: each town's favourite film, and its ending for The Ferry. */
const TASTES = {
  Pellow: [/comedy/, /turns back/],
  Lisse: [/western/, /crosses/],
  Hollin: [/sea film/, /turns back/],
  Jessen: [/monster/, /turns back/],
  Ebba: [/western/, /crosses/],
  Oda: [/comedy/, /crosses/],
  Nimm: [/sea film/, /turns back/],
  Kesh: [/musical/, /crosses/],
  Iselle: [/western/, /crosses/],
  Vantry: [/sea film/, /crosses/],
  Zell: [/monster/, /turns back/],
  Tolm: [/musical/, /turns back/],
  Camp: [/comedy/, /crosses/],
  Undra: [/The Ferry/, /crosses/],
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
    const [film, ending] = TASTES[town] ?? [];
    if (location.endsWith("-square")) {
      const road = new RegExp(`to (Saint |Fort )?${ahead[0]}`);
      const label = choose(game, [
        ...(ahead.length === 0 ? [/settle/] : []),
        ...(careless ? [] : [/^Deliver/, /left a tin/, /last reel/]),
        ...(vars.fuel < 4 ? [/Buy 3 cans/] : []),
        ahead[0] === "Oda" ? /Leave the tent/ : /Load the tent/,
        ...(!careless && vars.minna_mood >= 3 && ahead.length > 1 ? [/Send Minna/] : []),
        road,
        /Buy 1 can/,
        /route book/,
      ]);
      if (road.test(label)) town = ahead.shift();
    } else if (location === "booth") choose(game, careless ? [/./] : [film, /The Ferry/]);
    else if (location === "telling") choose(game, [ending]);
    else if (location === "cab") choose(game, [/day’s work/]);
    else choose(game, [/^(?!.*\(1 day)/, /./]);
  }
  return game;
}
