import { plural } from "../../adventure/printable.js";
import type { Simulation } from "../../analysis/simulate.js";
import { printJson, printLine } from "../../console/output.js";
import { ADVENTURE, command, JSON_FLAG, openAdventure, wholeFlag } from "../usage.js";

const RAREST = 8;
const BAR = 30;

export const simulate = command({
  command: "simulate <adventure>",
  describe: "Play random games, and show how they end",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .options({
        runs: wholeFlag("runs", "How many games (default 1000)", 1),
        seed: wholeFlag("seed", "Fix the choices and the dice (default 1)"),
        "max-moves": wholeFlag("max-moves", "Give a game up after this many moves (default 10000)", 1),
        json: JSON_FLAG,
      })
      .example("wayfork simulate my-story --runs 100000", "How often does a careless player win?"),
  async handler({ adventure: name, runs = 1000, seed = 1, maxMoves = 10_000, json }) {
    const { simulate: playGames } = await import("../../analysis/simulate.js");
    const { adventure, twine } = await openAdventure(name);
    const games = playGames(adventure, runs, seed, maxMoves);
    const result = twine ? (await import("../twine-names.js")).byPassage(twine, games) : games;
    if (!json) return printLine(await describe(result, seed));
    const { endings, visits, unfinishedAt: _, ...totals } = result;
    const byId = (counts: Simulation["visits"]) => Object.fromEntries(counts.map(([{ id }, count]) => [id, count]));
    printJson({ ...totals, seed, endings: byId(endings), rarest: byId(visits.slice(0, RAREST)) });
  },
});

async function describe(
  { runs, endings, stuck, unfinished, lengths, visits }: Simulation,
  seed: number,
): Promise<string> {
  const { table } = await import("../table.js");
  const share = (count: number) =>
    (count > 0 && count < runs / 1000 ? "<0.1%" : `${((count / runs) * 100).toFixed(1)}%`).padStart(6);
  const outcomes = [
    ...endings.map(([{ id, ending = "" }, count]) => ({ id, kind: ending, count })),
    { id: "(stuck)", kind: "", count: stuck },
    { id: "(unfinished)", kind: "", count: unfinished },
  ].filter(({ count }) => count > 0);
  const most = outcomes.reduce((highest, { count }) => Math.max(highest, count), 0);
  const bars = outcomes.map(({ id, kind, count }) => [
    " ",
    id,
    kind,
    share(count),
    "█".repeat(Math.ceil((count / most) * BAR)),
  ]);
  const wins = outcomes.reduce((sum, { kind, count }) => sum + (kind === "win" ? count : 0), 0);
  const rare = visits.slice(0, RAREST).filter(([, count]) => count < runs);
  return [
    `${plural(runs, "random game")}, seed ${seed}: ${share(wins).trim()} won.\n${table(bars)}`,
    `Moves in a game: shortest ${lengths.shortest}, median ${lengths.median}, mean ${lengths.mean.toFixed(1)}, longest ${lengths.longest}.`,
    rare.length
      ? `The rarest locations, by the games that came there:\n${table(rare.map(([{ id }, count]) => [" ", id, count ? share(count) : " never"]))}`
      : "Every game came to every location.",
    ...(stuck + unfinished > 0 ? ['Some games did not end. "wayfork check" shows whether they could have.'] : []),
  ].join("\n\n");
}
