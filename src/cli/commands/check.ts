import { InvalidAdventure } from "../../adventure/diagnostics.js";
import { plural } from "../../adventure/printable.js";
import { budgetOf, checkQuestion, DEFAULT_TIMEOUT, type Report, reportOf } from "../../analysis/check.js";
import { ExplicitSolver } from "../../analysis/explicit/solve.js";
import { printError, printJson, printLine } from "../../console/output.js";
import { ADVENTURE, command, EXIT, JSON_FLAG, openAdventure, textFlag, UsageError, wholeFlag } from "../usage.js";

function seconds(given: string): number {
  if (Number(given) > 0) return Number(given);
  throw new UsageError("--timeout takes a number of seconds greater than 0.");
}

export const check = command({
  command: "check <adventure>",
  describe: "Find mistakes, and prove that no player can get stuck",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .options({
        strict: { type: "boolean", describe: "Exit with 1 on a warning too" },
        verbose: { type: "boolean", describe: "Add the points of no return, and give long routes in full" },
        json: JSON_FLAG,
        "max-states": wholeFlag("max-states", "Stop after this many states", 1),
        timeout: {
          ...textFlag("timeout", `Stop after this many seconds (default ${DEFAULT_TIMEOUT})`),
          coerce: seconds,
        },
      })
      .example("wayfork check my-story", "A proof, or the route that breaks the game")
      .example("wayfork check my-story --strict --json", "For continuous integration"),
  async handler({ adventure: name, strict, verbose = false, json, maxStates, timeout }) {
    const progress = progressLine();
    let report: Report;
    try {
      const { adventure } = openAdventure(name);
      const question = checkQuestion(adventure, { verbose });
      const solver = new ExplicitSolver(adventure, question, budgetOf({ maxStates, timeout }));
      while (solver.advance()) progress.show(solver.search.size);
      report = reportOf(adventure, question, solver.evidence());
    } catch (error) {
      if (!json || !(error instanceof InvalidAdventure)) throw error;
      const findings = error.diagnostics.map(({ message, file, line, column, excerpt }) => {
        return { severity: "error", code: "invalid", message, file, line, column, excerpt };
      });
      process.exitCode = EXIT.error;
      return printJson({ verdict: "invalid", states: 0, findings, endings: [] });
    } finally {
      progress.clear();
    }
    const { verdict, findings } = report;
    if (json) printJson({ ...report, findings: findings.map(({ caret, choices, lostBy, ...finding }) => finding) });
    else printLine((await import("../check-report.js")).describeReport(report, name, verbose));
    const warned = verdict === "proved" && strict && findings.some(({ severity }) => severity === "warning");
    if (warned && !json) printError("With --strict, a warning fails the check.");
    process.exitCode =
      verdict === "incomplete" ? EXIT.incomplete : verdict === "failed" || warned ? EXIT.error : EXIT.ok;
  },
});

function progressLine() {
  const live = process.stderr.isTTY && process.env.TERM !== "dumb";
  const began = performance.now();
  let shown = began;
  return {
    show(states: number) {
      if (!live || performance.now() - shown < 200) return;
      shown = performance.now();
      process.stderr.write(`\rSearching: ${plural(states, "state")}, ${Math.floor((shown - began) / 1000)} s\x1b[K`);
    },
    clear() {
      if (shown !== began) process.stderr.write("\r\x1b[K");
    },
  };
}
