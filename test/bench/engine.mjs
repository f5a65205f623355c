import { Compiler } from "inkjs/full";
import { flagged, ladder, ladderInInk } from "../support/stories.mjs";
import { atLeast, atMost, BIN, here, race, rounded, write } from "./tools.mjs";

const compiled = (forks, flags) =>
  write(`ladder-${forks}.ink.json`, new Compiler(ladderInInk(forks, flags)).Compile().ToJson());
const checking = (file) => [BIN, "check", file, "--json"];

function playing() {
  const file = write("ladder-100.json", ladder(100, 8));
  const [ink, simulate, travel] = race(
    3,
    [here("inkjs-driver.mjs"), compiled(100, 8), "1000"],
    [BIN, "simulate", file, "--runs", "100000", "--json"],
    [here("travel-driver.mjs"), file, "5000"],
  ).map(({ result, seconds }) => result.moves / seconds);
  const detail = (speed, text) => `${rounded(speed)} moves/s ${text} text; inkjs ${rounded(ink)} with text`;
  return [
    atLeast(50, "simulate, ladder 100 8, against inkjs", simulate / ink, detail(simulate, "without")),
    {
      work: "travel, ladder 100 8, against inkjs",
      ratio: travel / ink,
      target: "none",
      met: true,
      detail: detail(travel, "with"),
    },
  ];
}

function reducing() {
  const files = [
    here("../fixtures/cell.json"),
    write("told.json", flagged(120, Number.POSITIVE_INFINITY)),
    write("read.json", flagged(120, 8)),
  ];
  const [cell, ...flags] = race(7, ...files.map(checking));
  return flags.map(({ seconds, result }, index) => {
    const work = `check, 120 flags read ${index ? "8 forks later" : "by text"}, against the cell`;
    const row = atMost(
      10,
      work,
      seconds / cell.seconds,
      `${rounded(result.states)} states, ${rounded(seconds)} s; cell ${rounded(cell.seconds)} s`,
    );
    return { ...row, met: row.met && result.verdict === "proved" };
  });
}

function loading() {
  const [small, large] = race(
    5,
    ...[5000, 50_000].map((size) => [BIN, "play", write(`ladder-${size}.json`, ladder(size - 1, 8)), "--json"]),
  );
  const row = (what, key, unit) =>
    atMost(
      12,
      `loading 50,000 locations against 5,000: ${what}`,
      large[key] / small[key],
      `${rounded(large[key])} and ${rounded(small[key])} ${unit}`,
    );
  return [row("time", "seconds", "s"), row("memory", "megabytes", "MB")];
}

export const measure = () => [playing, reducing, loading].flatMap((part) => part());
