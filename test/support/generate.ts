import fc from "fast-check";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { createRandom } from "../../src/engine/dice.js";

/** Runs a property on a fixed series of seeds. WAYFORK_RUNS multiplies their number, for a longer hunt. */
export function forSeeds(runs, property) {
  const numRuns = runs * Number(process.env.WAYFORK_RUNS ?? 1);
  return fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => void (await property(seed))),
    { seed: 1, numRuns },
  );
}

export function randomness(seed) {
  const random = createRandom(seed, 7);
  const int = (least, most) => uniformInt(random, least, most);
  return {
    int,
    pick: (list) => list[int(0, list.length - 1)],
    chance: (percent) => int(1, 100) <= percent,
    times: (least, most, make) => Array.from({ length: int(least, most) }, (_, index) => make(index)),
  };
}

/** A small valid adventure that may use any feature of the format. */
export function generateAdventure(seed) {
  const { int, pick, chance, times } = randomness(seed);
  const places = times(3, 6, (index) => `p${index}`);
  const endings = times(1, 3, (index) => `e${index}`);
  const parties = times(1, chance(50) ? 1 : 3, (index) => `g${index}`);
  const [items, characters] = [
    ["key", "rope"],
    ["ann", "bo"],
  ];
  const maybe = (percent, make) => (chance(percent) ? make() : undefined);
  const anywhere = () => pick(chance(20) ? endings : places);
  // Mostly onward, so that there are things to forget.
  const onward = (from) =>
    chance(70) ? pick([...places.slice(from + 1, from + 3), ...(from > places.length - 3 ? endings : [])]) : anywhere();

  const counting = pick(["laps += 1", "laps += 2", "laps -= 1", "laps += -1", "laps -= -1"]);

  const number = (depth = 1) =>
    pick([
      () => String(int(0, 2)),
      () => pick(["n", "m"]),
      () => pick(["n", "m"]),
      () => pick(["size()", "skill(climb)"]),
      () => (depth ? `(${number(0)} ${pick(["+", "-", "*", "/", "%"])} ${number(0)})` : "1"),
      () => (depth ? `${pick(["min", "max"])}(${number(0)}, -${number(0)})` : "2"),
    ])();
  const condition = (depth = 1) =>
    pick([
      () => pick(["a", "b", "not a", "!b"]),
      () => pick([`laps ${pick([">", "==", "<="])} ${int(-1, 1)}`, `${int(-1, 1)} ${pick(["<", "!="])} laps`]),
      () => `${number()} ${pick(["==", "!=", "<", "<=", ">", ">="])} ${number(0)}`,
      () => pick([`has(${pick(items)})`, `with(${pick(characters)})`, `not has(${pick(items)})`]),
      () => `${pick(["", "not "])}visited(${pick(places)})`,
      () => pick([`at(${pick(places)})`, `acting(${pick(parties)})`, "gathered()", "mood == 'calm'"]),
      () => (depth ? `(${condition(0)} ${pick(["and", "or"])} ${condition(0)})` : "true"),
    ])();
  const effect = (depth = 1) =>
    pick([
      () => `${pick(["a", "b"])} = ${chance(50) ? pick(["true", "false"]) : condition(0)}`,
      () => `${pick(["n", "m"])} ${pick(["=", "+=", "-="])} ${number()}`,
      () => pick([counting, counting, counting, `laps = ${int(-3, 3)}`, pick(["laps -= 1", "n = laps", "laps += m"])]),
      () => `${pick(["gain", "lose"])}(${pick(items)})`,
      () => `${pick(["join", "leave"])}(${pick(characters)})`,
      () => pick([`mood = '${pick(["calm", "cross"])}'`, "regroup()", "told = not told"]),
      () =>
        depth ? { if: condition(0), do: times(1, 2, () => effect(0)), else: maybe(50, () => effect(0)) } : "regroup()",
    ])();
  const telling = (percent) => ({
    text: maybe(50, () => [
      "It is {n}, {mood}.",
      { if: "told", text: "Told.", else: [{ if: condition(), text: "So." }] },
    ]),
    do: maybe(percent, () => times(1, 2, () => effect())),
  });

  const way = (from, index) => {
    const to = maybe(80, () => onward(from));
    const split = maybe(parties.length > 1 ? 25 : 0, () => ({
      party: pick(parties.slice(1)),
      members: characters.filter(() => chance(30)),
      items: items.filter(() => chance(20)),
      to: pick([...places, ...places, ...endings].filter((id) => id !== (to ?? places[from]))),
    }));
    const roll = maybe(split ? 0 : 25, () => ({
      dice: pick(["1d2", "2d3"]),
      bonus: maybe(70, number),
      need: int(1, 6),
    }));
    const fail = maybe(roll ? 70 : 0, () => ({ ...telling(50), to: maybe(60, () => onward(from)) }));
    const gate = maybe(40, () => ({ if: condition(), locked: maybe(50, () => "Shut") }));
    return { label: `Way ${index}`, ...telling(55), to, split, roll, fail, once: maybe(15, () => true), ...gate };
  };
  const location = (from) => ({
    ...telling(30),
    ...(chance(25)
      ? { next: [...times(0, 2, () => ({ if: condition(), to: onward(from) })), { to: onward(from) }] }
      : { fork: times(1, 3, (index) => way(from, index)) }),
  });

  const document = {
    title: "Generated",
    start: "p0",
    vars: {
      a: false,
      b: true,
      told: false,
      mood: "calm",
      laps: { start: 0, min: -4, max: 4 },
      n: { start: 0, min: 0, max: 2, label: "N" },
      m: { start: 1, min: -1, max: 1 },
    },
    items: { key: {}, rope: { text: "{m}" } },
    characters: { ann: { skills: { climb: 2 } }, bo: { skills: { climb: -1 } } },
    parties: parties.map((id, index) =>
      index
        ? { id, start: maybe(40, () => pick(places)) }
        : { id, members: characters.filter(() => chance(70)), items: ["rope"] },
    ),
    triggers: times(0, chance(50) ? 0 : 3, () => ({
      if: condition(),
      ...telling(50),
      to: maybe(30, anywhere),
      once: chance(60),
    })),
    locations: Object.fromEntries([
      ...places.map((id, index) => [id, location(index)]),
      ...endings.map((id, index) => [id, { ...telling(20), ending: ["win", "loss", "neutral"][index] }]),
    ]),
  };
  return JSON.parse(JSON.stringify(document));
}

/** Plays at random for up to `moves` moves, calling `after` with each. */
export function wander(game, seed, moves, after = () => {}) {
  const { pick } = randomness(seed);
  for (let move = 0; move < moves && ["road", "fork"].includes(game.status); move++) {
    if (game.status === "road") game.walk();
    else game.take(game.location.ways[pick(game.fork().ways.filter(({ open }) => open)).step - 1]);
    after(game);
  }
  return game;
}
