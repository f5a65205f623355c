import { Game } from "../../src/engine/game.js";
import { isOpen } from "../../src/engine/rules.js";
import { adventureOf } from "../support/adventures.js";

const FIRST = ["Mill", "Crow", "Salt", "Elder", "Long", "Fox", "Chapel", "Cold", "Tinker’s", "Black", "Hare"];
const SECOND = [
  "Lane",
  "Bridge",
  "Ford",
  "Cross",
  "Wood",
  "Hill",
  "Gate",
  "Barn",
  "Well",
  "Moor",
  "End",
  "Pool",
  "Rise",
];
const nameOf = (n) => `${FIRST[n % FIRST.length]} ${SECOND[n % SECOND.length]}`;

const documentWith = (count, make) => ({
  title: "World",
  start: "p0",
  locations: Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}`, { name: nameOf(n), ...make(n) }])),
});

/** A road that forks at every fifth place and joins up again. */
export const longRoad = (count) =>
  documentWith(count, (n) => {
    if (n >= count - 3) return { ending: "win" };
    if (n % 5 === 2) return { fork: [{ to: `p${n + 1}` }, { to: `p${n + 2}` }] };
    return { next: `p${n + (n % 5 === 3 ? 2 : 1)}` };
  });

export const compassGrid = (side) =>
  documentWith(side * side, (n) => ({
    fork: [
      n >= side && { direction: "north", to: `p${n - side}` },
      n % side < side - 1 && { direction: "east", to: `p${n + 1}` },
      n < side * (side - 1) && { direction: "south", to: `p${n + side}` },
      n % side > 0 && { direction: "west", to: `p${n - 1}` },
    ].filter(Boolean),
  }));

/** No positions, no directions, and ways that lead all over. */
export const tangle = (count) =>
  documentWith(count, (n) => ({ fork: [n + 1, n * 7 + 3, n * 13 + 5].map((to) => ({ to: `p${to % count}` })) }));

/** Plays on with seeded choices, preferring places not yet left. */
export function playRandomly(game, moves, seed = 1) {
  let state = seed;
  for (let move = 0; move < moves && ["road", "fork"].includes(game.status); move++) {
    state = (state * 48271) % 2147483647;
    const open = game.location.ways.filter((way) => isOpen(way, game.slots));
    const fresh = open.filter(({ destinations }) => {
      const beyond = game.adventure.locations[destinations[0]?.to];
      return beyond && beyond !== game.location && !beyond.ending && !game.slots[beyond.slot];
    });
    const ways = fresh.length > 0 ? fresh : open;
    if (game.status === "road") game.walk();
    else game.take(ways[(state >> 8) % ways.length]);
  }
  return game;
}

export const randomGame = (document, moves, seed = 1) =>
  playRandomly(new Game(adventureOf(document), seed), moves, seed);

export const AWKWARD = [
  'say "hi" \\ \\N \\',
  "<b>x</b> & &amp; #1 #35;",
  "`a` | [b] (c) *d* _e_ $$f$$",
  "1. a --> b %% c; ]]>",
  "style a:#f00 direction LR",
  "fa:fa-car 港 🐟",
];

/** Every label and name is one of the awkward strings, and every id is awkward too. */
export const awkward = () => {
  const ids = ["constructor", "12", "end", "港", "graph", "__proto__"];
  const fork = (n) => [{ label: AWKWARD[n], to: ids[(n + 1) % ids.length] }];
  const locations = Object.fromEntries(ids.map((id, n) => [id, { name: AWKWARD[n], fork: fork(n) }]));
  return { title: AWKWARD.join(" "), id: "awkward", start: "constructor", locations };
};

/** Has calls of every kind, a list of destinations, shared ways, a question, tags, and items that lie in places. */
export const MARKET = {
  title: "Market day",
  start: "gate",
  vars: { name: { start: "Sam", typed: true }, hour: { start: 0, min: 0, max: 3 }, lost: false },
  items: { lamp: { at: "gate" }, key: { at: "barn" } },
  ways: [
    { label: "Read your diary", call: "diary" },
    { label: "Take the lamp", if: "near(lamp)", do: "gain(lamp)" },
    { label: "Put down the lamp", if: "has(lamp) and in(dry)", do: "drop(lamp)" },
    { label: "Give up", to: "home" },
  ],
  triggers: [
    { if: "true", do: "hour += 1", continue: true },
    { if: "hour == 3 and at(barn)", once: true, call: "brawl" },
  ],
  locations: {
    gate: {
      tags: ["dry"],
      fork: [
        { label: "Sign the book", ask: "name", do: "lost = true" },
        { label: "Pick a fight", call: "brawl" },
        { label: "Set out", to: [{ if: "lost", to: "reeds" }, { to: "square" }] },
      ],
    },
    reeds: { call: "brawl", next: "square" },
    square: {
      tags: ["dry", "busy"],
      fork: [
        { label: "Push through", call: "brawl", to: "barn" },
        { label: "Haggle", roll: { dice: "1d6", need: 4 }, to: "home", fail: { call: "brawl", to: "gate" } },
      ],
    },
    barn: { fork: [{ label: "Go back", to: "square" }] },
    brawl: {
      fork: [
        { label: "Win", to: "won" },
        { label: "Run", to: "ditch" },
      ],
    },
    won: { return: "brawl" },
    ditch: { fork: [{ label: "Climb out", to: "square" }] },
    diary: { text: "Dear {name}.", return: "diary" },
    home: { ending: "win" },
  },
};
