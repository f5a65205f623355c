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

/** Things to ask of any generated adventure. */
export const CONDITIONS = [
  "a and not b",
  "n == 2 and has(key)",
  "at(e0) and c",
  "laps > 1 and not d",
  "name == 'bo' and told",
  "near(rope)",
];

/** The answers that make a difference in a generated adventure, and one that does not. */
export const ANSWERS = [undefined, "ann", "Bö", "*Zed*"];

/** Plays at random for up to `moves` moves, calling `after` with each. */
export function wander(game, seed, moves, after = () => {}) {
  const { pick } = randomness(seed);
  for (let move = 0; move < moves && ["road", "fork"].includes(game.status); move++) {
    if (game.status === "road") game.walk();
    else {
      const way = game.location.ways[pick(game.fork().ways.filter(({ open }) => open)).step - 1];
      game.take(way, { answer: way.ask && pick(ANSWERS) });
    }
    after(game);
  }
  return game;
}

const ANN_OR_BO = "(name == 'Ann' or name == 'bo')";
const FEATURES = ["draws", "calls", "ground", "answers", "shared", "visits", "here", "expect", "triggers"];

/**
 * A valid adventure of a few hundred states that may use any feature of the format. It tells visit counts apart only
 * up to 3, and compares answers only with "Ann" and "bo".
 */
export function generateAdventure(seed) {
  const { int, pick, chance, times } = randomness(seed);
  const maybe = (percent, make) => (chance(percent) ? make() : undefined);
  // Each adventure leaves some features out, so that one feature does not hide the faults of another.
  const uses = Object.fromEntries(FEATURES.map((name) => [name, chance(45)]));
  const ifUsing = (feature, ...makers) => (uses[feature] ? makers : []);
  const oneOf = (...makers) => pick(makers)();

  const places = times(10, 13, (index) => `p${index}`);
  const endings = times(1, 3, (index) => `e${index}`);
  const parties = times(1, chance(50) ? 1 : 3, (index) => `g${index}`);
  const scenes = uses.calls ? times(1, 2, (index) => `s${index}`) : [];
  const items = ["key", "rope"];
  const characters = ["ann", "bo"];
  const flags = ["a", "b", "c", "d"];
  const counted = [pick(places), pick(places)];
  const anywhere = () => pick(chance(6) ? endings : places);
  // Mostly onward, so that there are things to forget.
  const onward = (from) =>
    chance(80) ? pick([...places.slice(from + 1, from + 3), ...(from > places.length - 3 ? endings : [])]) : anywhere();
  const counting = pick(["laps += 1", "laps += 2", "laps -= 1", "laps += -1", "laps -= -1", "laps += n", "laps -= n"]);

  const number = (depth = 1, draws = false) =>
    oneOf(
      () => String(int(0, 2)),
      () => pick(["n", "m"]),
      () => pick(["n", "m"]),
      () => pick(["size()", "skill(climb)", "twice(m)"]),
      () => (depth ? `(${number(0, draws)} ${pick(["+", "-", "*", "/", "%"])} ${number(0, draws)})` : "1"),
      () => (depth ? `${pick(["min", "max"])}(${number(0, draws)}, -${number(0)})` : "2"),
      () => (depth ? `(${condition(0, draws)} ? ${number(0, draws)} : ${number(0, draws)})` : "n"),
      ...ifUsing("visits", () => `min(visits(${pick(counted)}), 2)`),
      ...(draws
        ? ifUsing(
            "draws",
            () => `random(${int(-1, 1)}, ${pick([1, 2, "n"])})`,
            () => "random(m, 1)",
          )
        : []),
    );
  const condition = (depth = 1, draws = false) =>
    oneOf(
      () => `${pick(["", "not ", "!"])}${pick(flags)}`,
      () => `${pick(["", "not "])}${pick(flags)}`,
      () =>
        pick([`laps ${pick([">", "==", "<="])} ${pick([-1, 0, 1, "m"])}`, `${int(-1, 1)} ${pick(["<", "!="])} laps`]),
      () => `${number(depth, draws)} ${pick(["==", "!=", "<", "<=", ">", ">="])} ${number(0, draws)}`,
      () => pick([`has(${pick(items)})`, `with(${pick(characters)})`, `lacks(${pick(items)})`]),
      () => `${pick(["", "not "])}visited(${pick(counted)})`,
      () => pick([`at(${pick(places)})`, `acting(${pick(parties)})`, "gathered()", "mood == 'calm'", "in(wet)"]),
      () => (depth ? `(${condition(0, draws)} ${pick(["and", "or"])} ${condition(0, draws)})` : "true"),
      ...ifUsing("visits", () => `visits(${pick(counted)}) ${pick([">", "==", "<"])} ${int(1, 2)}`),
      ...ifUsing("ground", () => `${pick(["", "not "])}near(${pick(items)})`),
      ...ifUsing("answers", () => pick([`name ${pick(["==", "!="])} ${pick(["'Ann'", "'ÁNN'", "'bo'"])}`, ANN_OR_BO])),
      ...ifUsing("here", () => `camp ${pick(["==", "!="])} ${pick(["here()", "here()", "'p0'"])}`),
      ...(draws ? ifUsing("draws", () => "random(1, 3) == 1") : []),
    );
  const effect = (depth = 1) =>
    oneOf(
      () => `${pick(flags)} = ${pick(["true", "false", "true"])}`,
      () => `${pick(flags)} = ${chance(50) ? pick(flags) : condition(0, true)}`,
      () => `${pick(["n", "m"])} ${pick(["=", "+=", "-="])} ${number(1, true)}`,
      () => pick([counting, counting, counting, `laps = ${int(-3, 3)}`, pick(["laps -= 1", "n = laps", "laps += m"])]),
      () => `${pick(["gain", "lose"])}(${pick(items)})`,
      () => `${pick(["join", "leave"])}(${pick(characters)})`,
      () =>
        pick([
          `mood = '${pick(["calm", "cross"])}'`,
          "regroup()",
          "told = not told",
          `bump(${pick(["n", "m"])}, ${number(0)})`,
        ]),
      () =>
        depth
          ? { if: condition(0, true), do: times(1, 2, () => effect(0)), else: maybe(50, () => effect(0)) }
          : "regroup()",
      () =>
        depth
          ? { first: times(1, 3, () => ({ if: maybe(80, () => condition(0, true)), do: effect(0) })) }
          : "bump(n, 1)",
      ...ifUsing(
        "ground",
        () => `drop(${pick(items)})`,
        () => ({ if: "near(key)", do: "gain(key)" }),
      ),
      ...ifUsing("answers", () => `name = ${pick(["'bo'", "'Cy'"])}`),
      ...ifUsing("here", () => "camp = here()"),
      ...ifUsing("draws", () => pick(["told = random(0, 1) == 1", "n = random(0, 2)"])),
    );
  // Mostly true, so that an expectation is not always broken at once.
  const expectation = (percent) => maybe(uses.expect ? percent : 0, () => times(3, 3, () => condition(0)).join(" or "));
  const text = () =>
    oneOf(
      () => ["It is {n}, {mood}, {name}.", { if: "told", text: "Told.", else: [{ if: condition(), text: "So." }] }],
      () => ({ first: [{ if: condition(), text: "One." }, { if: condition(), text: "Two." }, { text: "Three." }] }),
      () => ({
        vary: ["First.", "Second.", { if: condition(), text: "Third." }],
        order: pick(["cycle", "last", "random"]),
      }),
      () => ({ if: condition(0), expect: expectation(60), text: "As {m == 1 ? 'expected' : 'feared'}." }),
    );
  const textAndEffects = (percent) => ({
    text: maybe(20, text),
    do: maybe(percent, () => times(1, 2, () => effect())),
  });
  const destinations = (make, percent) =>
    chance(percent) ? [...times(1, 2, () => ({ if: condition(1, true), to: make() })), { to: make() }] : make();
  const call = (percent) => maybe(uses.calls ? percent : 0, () => pick(scenes));

  const way = (from, index, { shared = false, target = () => onward(from) } = {}) => {
    // The first way of a fork usually leads on, so that most of the map can be reached.
    const isMain = index === 0 && !shared;
    const splits = !shared && parties.length > 1 && chance(15);
    const to = maybe(shared ? 20 : isMain ? 100 : 70, () => destinations(target, splits ? 0 : 12));
    const split = maybe(splits ? 100 : 0, () => ({
      party: pick(parties.slice(1)),
      members: characters.filter(() => chance(30)),
      items: items.filter(() => chance(20)),
      to: pick([...places, ...places, ...endings].filter((id) => id !== (to ?? places[from]))),
    }));
    const roll = maybe(splits ? 0 : 15, () => ({
      dice: pick(["1d2", "2d3"]),
      bonus: maybe(70, number),
      need: int(1, 6),
      quiet: chance(20),
    }));
    return {
      label: `Way ${index}`,
      ...textAndEffects(75),
      to,
      split,
      roll,
      call: call(splits ? 0 : 10),
      fail: maybe(roll ? 70 : 0, () => ({
        ...textAndEffects(50),
        to: maybe(60, () => destinations(target, 15)),
        call: call(15),
      })),
      once: maybe(isMain ? 3 : 15, () => true),
      ask: maybe(uses.answers ? 15 : 0, () => "name"),
      expect: expectation(4),
      ...maybe(isMain ? 15 : 50, () => ({ if: condition(), locked: maybe(50, () => "Shut") })),
    };
  };
  const location = (from) => ({
    ...textAndEffects(25),
    again: maybe(8, text),
    tags: from % 3 === 1 ? ["wet"] : undefined,
    expect: expectation(8),
    ...(chance(18)
      ? { next: destinations(() => onward(from), 60), call: call(25) }
      : { fork: times(2, 4, (index) => way(from, index)) }),
  });
  // A scene is a fork or a road, and then its return. Now and then a way leaves it, or strays into it with no call.
  const scene = (id) => {
    const target = () => (chance(85) ? `${id}-end` : anywhere());
    const fork = () => times(1, 2, (index) => way(0, index, { target })).map((it) => ({ ...it, split: undefined }));
    return { ...textAndEffects(50), ...(chance(50) ? { next: target() } : { fork: fork() }) };
  };
  const trigger = () => ({
    if: condition(1, true),
    ...textAndEffects(70),
    to: maybe(15, () => destinations(anywhere, 30)),
    call: call(10),
    once: chance(50),
    continue: chance(40),
  });

  const locations = Object.fromEntries([
    ...places.map((id, index) => [id, location(index)]),
    ...scenes.map((id) => [id, scene(id)]),
    ...endings.map((id, index) => [id, { ...textAndEffects(20), ending: ["win", "loss", "neutral"][index] }]),
  ]);
  const ways = uses.shared ? times(1, 2, (index) => way(0, index, { shared: true, target: anywhere })) : undefined;
  const triggers = uses.triggers ? times(1, 3, trigger) : [];
  for (const id of scenes) {
    const isCalled = JSON.stringify([locations, ways, triggers]).includes(`"call":"${id}"`);
    locations[`${id}-end`] = { ...textAndEffects(25), ...(isCalled ? { return: id } : { next: anywhere() }) };
    if (chance(10)) locations[pick(places)].fork?.push({ label: "Stray", to: id });
  }

  const document = {
    title: "Generated",
    start: "p0",
    vars: {
      ...Object.fromEntries(flags.map((flag, index) => [flag, index % 2 === 1])),
      told: false,
      mood: "calm",
      camp: "p0",
      name: { start: "Sam", typed: true },
      laps: { start: 0, min: -4, max: 4, label: "Laps", quiet: true },
      n: { start: 0, min: 0, max: 2, label: "N", show: "pack" },
      m: { start: 1, min: -1, max: 1 },
    },
    define: {
      "twice(x)": "x + x",
      "lacks(thing)": "not has(thing)",
      "bump(x, by)": ["x += by", { if: "twice(by) > 2", do: "d = not d" }],
    },
    items: {
      key: { at: maybe(uses.ground ? 70 : 0, () => pick(places)), text: maybe(30, text) },
      rope: { text: "{m}" },
    },
    characters: { ann: { skills: { climb: 2 }, text: maybe(15, text) }, bo: { skills: { climb: -1 } } },
    parties: parties.map((id, index) =>
      index
        ? { id, start: maybe(40, () => pick(places)) }
        : { id, members: characters.filter(() => chance(70)), items: ["rope"] },
    ),
    expect: maybe(uses.expect ? 30 : 0, () => [expectation(100)]),
    ways,
    triggers,
    locations,
  };
  return JSON.parse(JSON.stringify(document));
}
