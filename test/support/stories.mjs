// Adventures that are made to measure, for tests and benchmarks.

const range = (length) => Array.from({ length }, (_, index) => index);

function chain(title, length, vars, place, ending = "Home.") {
  const locations = Object.fromEntries(range(length).map((index) => [`l${index}`, place(index, `l${index + 1}`)]));
  return { title, start: "l0", vars, locations: { ...locations, [`l${length}`]: { text: ending, ending: "win" } } };
}

const flagsOf = (count) => Object.fromEntries(range(count).map((index) => [`f${index}`, false]));

/** A line of forks. At each the party raises a flag, earns a coin, or pays one if a flag three ahead is up. */
export function ladder(forks, flags) {
  return chain("Ladder", forks, { gold: { start: 0, min: 0, max: 9 }, ...flagsOf(flags) }, (index, to) => ({
    text: `You stand at stone ${index} with {gold} gold.`,
    fork: [
      { label: "Left", do: `f${index % flags} = true`, to },
      { label: "Right", do: "gold += 1", to },
      { label: "Pay", if: `f${(index + 3) % flags} and gold > 0`, do: "gold -= 1", to },
    ],
  }));
}

/** The same ladder in inkle's ink, which has no ranges and so must clamp for itself. */
export function ladderInInk(forks, flags) {
  const { vars, locations } = ladder(forks, flags);
  const clamped = { "gold += 1": "gold = MIN(gold + 1, 9)", "gold -= 1": "gold = MAX(gold - 1, 0)" };
  const choice = (way) => [
    `+ ${way.if ? `{${way.if}} ` : ""}[${way.label}]`,
    `  ~ ${clamped[way.do] ?? way.do}`,
    `  -> ${way.to}`,
  ];
  return [
    ...Object.entries(vars).map(([name, value]) => `VAR ${name} = ${value.start ?? value}`),
    "-> l0",
    ...Object.entries(locations).flatMap(([id, { text, fork }]) => [
      `=== ${id} ===`,
      text,
      ...(fork?.flatMap(choice) ?? ["-> END"]),
    ]),
  ].join("\n");
}

/** Forks that each may set a flag of their own, which is read `lag` forks later, or else only by the ending's text. */
export function flagged(forks, lag) {
  const place = (index, to) => ({
    fork: [
      { label: "Set", do: `f${index} = true`, to },
      { label: "Pass", to },
      ...(index >= lag ? [{ label: "Use", if: `f${index - lag}`, to }] : []),
    ],
  });
  return chain(
    "Flags",
    forks,
    flagsOf(forks),
    place,
    range(forks).map((index) => ({ if: `f${index}`, text: `Flag ${index}.` })),
  );
}

/** A game that can go on for ever, counting its moves. */
export function treadmill() {
  const mill = {
    text: "Lap {laps}.",
    fork: [
      { label: "Again", do: "laps += 1", to: "mill" },
      { label: "Stop", to: "bed" },
    ],
  };
  return { title: "Treadmill", start: "mill", vars: { laps: 0 }, locations: { mill, bed: { ending: "win" } } };
}

/** A line of forks with a paragraph at each, so that the story and the map grow with every move. */
export function longPath(forks) {
  const text = "The path climbs between two walls, and there is a gate in each of them. ".repeat(4);
  const stage = (at) => ({
    text,
    fork: [
      { label: `On from ${at}.`, to: at + 1 },
      { label: "Give up", to: forks },
    ],
  });
  return { title: "Long", start: 0, locations: { ...range(forks).map(stage), [forks]: { ending: "win" } } };
}
