import { InvalidAdventure } from "../../adventure/invalid-adventure.js";
import type { Report } from "../../analysis/check.js";
import { printError, printJson, printLine } from "../../console/output.js";
import { SEARCH_FLAGS, withProgress } from "../search-flags.js";
import { ADVENTURE, command, EXIT, JSON_FLAG, openAdventure } from "../usage.js";

export const check = command({
  command: "check <adventure>",
  describe: "Find mistakes, and prove that no player can get stuck",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .options({
        strict: { type: "boolean", describe: "Exit with 1 on a warning too" },
        verbose: { type: "boolean", describe: "Add the points of no return, and give long routes in full" },
        winnable: { type: "boolean", describe: "Also prove that a win is possible wherever a choice is due" },
        text: { type: "boolean", describe: "Also warn of conditional paragraphs that are never told" },
        json: JSON_FLAG,
        ...SEARCH_FLAGS,
      })
      .example("wayfork check my-story", "A proof, or the route that breaks the game")
      .example("wayfork check my-story --strict --json", "For continuous integration"),
  async handler({ adventure: name, strict, verbose = false, winnable, text, json, ...flags }) {
    const { checkAdventure } = await import("../../analysis/check.js");
    let report: Report;
    let frame = (described: string) => described;
    try {
      const { adventure, twine } = await openAdventure(name, { listsLosses: true });
      report = await withProgress(flags, (options) =>
        checkAdventure(adventure, { ...options, verbose, winnable, text }),
      );
      if (twine) {
        const { reportOnStory, withLosses } = await import("../twine-report.js");
        report = await reportOnStory(report, adventure, twine);
        frame = (described) => withLosses(described, twine, verbose);
      }
    } catch (error) {
      if (!json || !(error instanceof InvalidAdventure)) throw error;
      const findings = error.diagnostics.map(({ message, file, line, column, excerpt, definition }) => {
        return { severity: "error", code: "invalid", message, file, line, column, excerpt, definition };
      });
      process.exitCode = EXIT.error;
      return printJson({ verdict: "invalid", states: 0, findings, endings: [] });
    }
    const { verdict, findings } = report;
    if (json) printJson({ ...report, findings: findings.map(({ caret, choices, lostBy, ...finding }) => finding) });
    else printLine(frame((await import("../check-report.js")).describeReport(report, name, verbose)));
    const warned = verdict === "proved" && strict && findings.some(({ severity }) => severity === "warning");
    if (warned && !json) printError("With --strict, a warning fails the check.");
    process.exitCode =
      verdict === "incomplete" ? EXIT.incomplete : verdict === "failed" || warned ? EXIT.error : EXIT.ok;
  },
});
