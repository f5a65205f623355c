// Five shapes of game that authors write, at any size. Each is sound, or has one soft lock that play seldom meets.
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const range = (length) => Array.from({ length }, (_, index) => index);
const tableOf = (length, prefix, make) => Object.fromEntries(range(length).map((it) => [prefix + it, make(it)]));
const upTo = (max, start = 0) => ({ start, min: 0, max });
const ENDINGS = { triumph: { ending: "win" }, ruin: { ending: "loss" } };

/** The squares beside one, on a map that is `width` wide and has `size` squares. */
function neighbours(square, width, size) {
  const sideways = [square - 1, square + 1].filter((it) => Math.floor(it / width) === Math.floor(square / width));
  return [...sideways, square - width, square + width].filter((it) => it >= 0 && it < size);
}

/** A line of 80 chapters. Each choice raises one of six traits and lowers another, by a share of the room that is left. */
function novel({ int, scale, broken }) {
  const chapters = 80 * scale;
  const raise = (trait) => `trait${trait} += (100 - trait${trait}) * ${int(10, 20)} / 100`;
  const lower = (trait) => `trait${trait} -= trait${trait} * ${int(10, 20)} / 100`;
  const chapter = (index) => {
    const to = index + 1 < chapters ? `chapter${index + 1}` : "finale";
    const offset = int(0, 5);
    const fork = range(3).map((way) => ({
      label: `Choice ${way}`,
      do: [raise((offset + way) % 6), lower((offset + way + 3) % 6)],
      to,
    }));
    if (index % 4 === 1) fork[1].do.push(`friend${index >> 2} = true`);
    if (index >= 12 && index % 3 === 2)
      fork.push({ label: "Excel", if: `trait${int(0, 5)} >= ${int(56, 64)}`, do: raise(int(0, 5)), to });
    return { fork };
  };
  const finale = [
    ...range(chapters / 4).map((it) => ({ label: `Ask friend ${it}`, if: `friend${it}`, to: "triumph" })),
    { label: "Stand", if: "trait2 >= 32", to: "triumph" },
    { label: "Argue", if: "trait0 > trait3", to: "triumph" },
    { label: "Yield", if: `trait2 < 32 and trait0 ${broken ? "<" : "<="} trait3`, to: "ruin" },
  ];
  return {
    start: "chapter0",
    vars: { ...tableOf(6, "trait", () => upTo(100, 50)), ...tableOf(chapters / 4, "friend", () => false) },
    locations: { ...tableOf(chapters, "chapter", chapter), finale: { fork: finale }, ...ENDINGS },
  };
}

/** Six witnesses and 60 questions, most of which open after an earlier one. A witness can be offended, and won back. */
function mystery({ int, scale, broken }) {
  const [witnesses, questions] = [6 * scale, 60 * scale];
  const last = questions - 1;
  const question = (index, witness) => ({
    label: `Question ${index}`,
    once: true,
    if: `not offended${witness}${index >= 12 ? ` and asked${index - int(1, 11)}` : ""}`,
    do: [`asked${index} = true`, ...(index % 3 === 1 ? ["evidence += 1"] : [])],
  });
  const unforgiving = ` and not (${[1, 2, 3, 4].map((it) => `asked${last - it}`).join(" and ")})`;
  const witness = (index) => ({
    fork: [
      ...range(10).map((turn) => question(turn * witnesses + index, index)),
      { label: "Insult", if: `not offended${index}`, do: `offended${index} = true` },
      {
        label: "Make peace",
        if: `offended${index}${broken && index === last % witnesses ? unforgiving : ""}`,
        do: `offended${index} = false`,
      },
      { label: "Go out", to: "street" },
    ],
  });
  const street = [
    ...range(witnesses).map((it) => ({ label: `Visit ${it}`, to: `witness${it}` })),
    { label: "Name the thief", if: `asked${last} and evidence >= ${12 * scale}`, to: "triumph" },
    { label: "Name the wrong one", if: `asked${last} and evidence >= ${17 * scale}`, to: "ruin" },
  ];
  return {
    start: "street",
    vars: {
      evidence: upTo(20 * scale),
      ...tableOf(questions, "asked", () => false),
      ...tableOf(witnesses, "offended", () => false),
    },
    locations: { street: { fork: street }, ...tableOf(witnesses, "witness", witness), ...ENDINGS },
  };
}

/** Six floors of six rooms, and 12 things that can be left in any. Four keys open stairs, and the last floor has no way up. */
function dungeon({ int, scale, broken }) {
  const width = 6 * scale;
  const rooms = 6 * width;
  const carried = (thing) => `place${thing} == -1`;
  const floorOf = (room) => Math.floor(room / width);
  const drop = `${carried(4)}${broken ? ` or ${[6, 7, 8, 10].map(carried).join(" and ")}` : ""}`;
  const room = (index) => {
    const floor = floorOf(index);
    const passages = neighbours(index, width, rooms)
      .filter((to) => floor < 5 || floorOf(to) === 5)
      .map((to) => ({
        label: `Room ${to}`,
        ...(floorOf(to) > floor && { if: floor < 4 ? `unlocked${floor}` : drop }),
        to: `room${to}`,
      }));
    const handling = range(12).flatMap((thing) => [
      {
        label: `Lift ${thing}`,
        if: `place${thing} == ${index} and weight < 4`,
        do: [`place${thing} = -1`, "weight += 1"],
      },
      { label: `Leave ${thing}`, if: carried(thing), do: [`place${thing} = ${index}`, "weight -= 1"] },
    ]);
    const unlock = { label: "Unlock", if: `${carried(floor)} and not unlocked${floor}`, do: `unlocked${floor} = true` };
    const exit = { label: "Escape", if: carried(4), to: "triumph" };
    return { fork: [...passages, ...handling, ...(floor < 4 ? [unlock] : index === rooms - 1 ? [exit] : [])] };
  };
  const place = (thing) => ({
    start: thing < 5 ? thing * width + int(0, width - 1) : int(0, 5 * width - 1),
    min: -1,
    max: rooms - 1,
  });
  return {
    start: "room0",
    vars: { weight: upTo(4), ...tableOf(4, "unlocked", () => false), ...tableOf(12, "place", place) },
    locations: { ...tableOf(rooms, "room", room), triumph: ENDINGS.triumph },
  };
}

/** 25 fields, with a clock, a market, health, experience and fights. The amulet is sold across a toll bridge. */
function quest({ int, scale, broken }) {
  const fields = 25 * scale;
  const special = {
    0: { label: "Market", if: "clock >= 7 and clock < 19", to: "market" },
    [fields - 4]: { label: "Pay the toll", if: "coins >= 12 and skill >= 39", do: "coins -= 12", to: "shrine" },
    [fields - 1]: {
      label: "Face the giant",
      if: "skill >= 60 and health > 28 and has(tool0) and has(amulet)",
      to: "triumph",
    },
  };
  const field = (index) => ({
    do: "clock = (clock + 1) % 24",
    fork: [
      ...neighbours(index, 5, fields).map((to) => ({ label: `Field ${to}`, to: `field${to}` })),
      { label: "Eat", if: "loaves > 0 and health < 40", do: ["loaves -= 1", "health += 14"] },
      ...(index % 3 === 2 ? [{ label: "Track", do: `beast = ${int(8, 20)}`, call: "battle" }] : []),
      ...(special[index] ? [special[index]] : []),
    ],
  });
  const buy = (item, price) => ({
    label: `Buy ${item}`,
    if: `coins >= ${price} and not has(${item})`,
    do: [`coins -= ${price}`, `gain(${item})`],
  });
  const market = [
    ...range(7).map((it) => buy(`tool${it}`, 18 + 10 * it)),
    { label: "Buy bread", if: "coins >= 6 and loaves < 9", do: ["coins -= 6", "loaves += 1"] },
    { label: "Go out", to: "field0" },
  ];
  const battle = [
    {
      label: "Swing",
      if: "beast > 0 and health > 0",
      roll: { dice: "2d6", need: 7 },
      do: "beast -= 3 + (has(tool0) ? 1 : 0) + (has(tool1) ? 1 : 0) + (has(tool2) ? 1 : 0)",
      fail: { do: "health -= has(tool3) or has(tool4) ? 2 : 5" },
    },
    {
      label: "Skin it",
      if: "beast == 0",
      do: ["coins += has(tool5) and has(tool6) ? 13 : 8", "skill += 3"],
      to: "rest",
    },
    { label: "Collapse", if: "health == 0", to: "ruin" },
  ];
  const shrine = [
    buy("amulet", 140),
    {
      label: "Cross back",
      ...(broken && { if: "coins >= 12 or not has(amulet)" }),
      do: "coins -= 12",
      to: `field${fields - 4}`,
    },
  ];
  return {
    start: "field0",
    items: { ...tableOf(7, "tool", () => ({})), amulet: {} },
    vars: {
      clock: upTo(23, 6),
      health: upTo(40, 40),
      beast: upTo(20),
      loaves: upTo(9, 1),
      skill: upTo(99),
      coins: upTo(250, 14),
    },
    locations: {
      ...tableOf(fields, "field", field),
      market: { fork: market },
      battle: { fork: battle },
      rest: { return: "battle" },
      shrine: { fork: shrine },
      ...ENDINGS,
    },
  };
}

/** 60 cards that turn twelve goods into one another. */
function deck({ int, scale, broken }) {
  const trade = (index) => {
    const [sold, price] = [index % 12, int(1, 3)];
    const bought = (sold + int(1, 11)) % 12;
    return {
      label: `Trade ${index}`,
      if: `good${sold} >= ${price} and good${(bought + 7) % 12} <= ${int(7, 14)}`,
      do: [`good${sold} -= ${price}`, `good${bought} += ${int(1, 3)}`],
    };
  };
  const make = (good) => ({
    label: `Make ${good}`,
    ...(good > 0 && { if: `good${good - 1} > 1` }),
    do: `good${good} += 1`,
  });
  const apply = { label: "Apply", if: "good2 > 11 and good6 > 11 and good10 > 11", to: "guild" };
  const guild = [
    { label: "Join", if: "good1 > 0 and good4 > 0", to: "triumph" },
    { label: "Withdraw", if: "good3 < 15 or good8 < 15", to: "table" },
    { label: "Give up", ...(broken && { if: "good0 > 0 or good5 > 0 or good9 > 0" }), to: "ruin" },
  ];
  return {
    start: "table",
    vars: tableOf(12, "good", () => upTo(15)),
    locations: {
      table: { fork: [...range(60 * scale - 12).map(trade), ...range(12).map(make), apply] },
      guild: { fork: guild },
      ...ENDINGS,
    },
  };
}

export const GENRES = { novel, mystery, dungeon, quest, deck };

/** The seed sets the numbers, and the order in which variables are declared. `scale` multiplies the places or the cards. */
export function genre(name, { seed = 1, scale = 1, broken = false } = {}) {
  const random = xoroshiro128plus(seed);
  random.jump();
  const int = (least, most) => uniformInt(random, least, most);
  const game = GENRES[name]({ int, scale, broken });
  const vars = Object.entries(game.vars).map((entry) => ({ entry, rank: int(0, 1e9) }));
  return { title: name, ...game, vars: Object.fromEntries(vars.sort((a, b) => a.rank - b.rank).map((it) => it.entry)) };
}

/** A 5 by 5 yard with eight crates, and a flag for each crate on each square: 200 in all. The gate needs the last crate. */
export function yard({ broken = false } = {}) {
  const square = (index) => ({
    fork: [
      ...neighbours(index, 5, 25).map((to) => ({ label: `Square ${to}`, to: `square${to}` })),
      ...range(8).flatMap((crate) => [
        {
          label: `Lift ${crate}`,
          if: `on${index * 8 + crate}`,
          do: [`on${index * 8 + crate} = false`, `gain(crate${crate})`],
        },
        {
          label: `Leave ${crate}`,
          if: `has(crate${crate})`,
          do: [
            ...(broken && index === 17 && crate === 7 ? [] : [`on${index * 8 + crate} = true`]),
            `lose(crate${crate})`,
          ],
        },
      ]),
      ...(index === 24 ? [{ label: "Climb the gate", if: "has(crate7) and has(crate0)", to: "triumph" }] : []),
    ],
  });
  return {
    title: "Yard",
    start: "square0",
    items: tableOf(8, "crate", () => ({})),
    vars: tableOf(200, "on", (index) => index % 25 === 0),
    locations: { ...tableOf(25, "square", square), triumph: ENDINGS.triumph },
  };
}
