import { GENRES, genre, yard } from "../support/genres.mjs";
import { ladder } from "../support/stories.mjs";
import { atMost, BIN, here, race, rounded, write } from "./tools.mjs";

const SEEDS = [1, 2, 3];
const HINT_SECONDS = 5;
const MOST_MEGABYTES = 2000;
const STORIES = [["the-errand"], ["night-shift"], ["low-water"], ["low-water", "--text"], ["last-reel"]];

const checking = (...args) => [BIN, "check", ...args, "--json"];
const fileOf = (name, options) => write(`${name}-${Object.values(options).join("-")}.json`, genre(name, options));

/** A row for the slowest of some runs. Each must give the verdict within `most` units, and stay under 2 GB. */
function inUnits(unit, work, runs, verdict, most) {
  const seconds = runs.map((run) => run.seconds);
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  const verdicts = runs.map(({ result }) => result.verdict);
  const detail = `${[...new Set(verdicts)].join(" and ")} in ${seconds.map(rounded).join(", ")} s; ${rounded(megabytes)} MB`;
  const row = atMost(most, work, Math.max(...seconds) / unit, detail);
  return { ...row, met: row.met && verdicts.every((it) => it === verdict) && megabytes < MOST_MEGABYTES };
}

function* genres(unit) {
  for (const broken of [false, true]) {
    const [state, verdict] = broken ? ["broken", "failed"] : ["sound", "proved"];
    for (const name of Object.keys(GENRES)) {
      const runs = race(1, ...SEEDS.map((seed) => checking(fileOf(name, { seed, broken }))));
      yield inUnits(unit, `check, ${name}, ${state}, the slowest of ${SEEDS.length} seeds`, runs, verdict, 3);
    }
    yield inUnits(unit, `check, yard, ${state}`, race(3, checking(write("yard.json", yard({ broken })))), verdict, 3);
  }
}

/** A sound game of this size may end `incomplete`, but never `failed`. */
function* tenTimes(unit) {
  for (const name of Object.keys(GENRES)) {
    const [{ seconds, megabytes, result }] = race(1, checking(fileOf(name, { scale: 10 })));
    yield {
      work: `check, ${name}, ten times the size`,
      ratio: seconds / unit,
      target: "proved or incomplete, under 2 GB",
      met: ["proved", "incomplete"].includes(result.verdict) && megabytes < MOST_MEGABYTES,
      detail: `${result.verdict} in ${rounded(seconds)} s, ${result.undecided.length} undecided; ${rounded(megabytes)} MB`,
    };
  }
}

function* hints() {
  for (const name of Object.keys(GENRES)) {
    const [{ result }] = race(1, [here("hint-driver.mjs"), fileOf(name, { seed: 1 })]);
    const detail = `${result.way ? "a way" : "no way"} in ${rounded(result.seconds)} s`;
    const row = atMost(1, `a hint at the start of ${name}, against its budget`, result.seconds / HINT_SECONDS, detail);
    yield { ...row, met: row.met && result.way !== undefined };
  }
}

export function* measure() {
  const file = write("ladder-200.json", ladder(200, 12));
  const [explicit, auto] = race(5, checking(file, "--method", "explicit"), checking(file));
  const unit = explicit.seconds;
  yield inUnits(unit, "the unit: check --method explicit, ladder 200 12", [explicit], "proved", 1);
  yield inUnits(unit, "check, ladder 200 12", [auto], "proved", 1);
  yield* genres(unit);
  for (const args of STORIES)
    yield inUnits(unit, `check --strict ${args.join(" ")}`, race(3, checking(...args, "--strict")), "proved", 3);
  yield* hints();
  yield* tenTimes(unit);
}
