import { InvalidAdventure } from "../../adventure/invalid-adventure.js";
import type { Adventure } from "../../adventure/model.js";
import { oneLine, printable } from "../../adventure/printable.js";
import { printJson, printLine } from "../../console/output.js";
import { SEARCH_FLAGS, withProgress } from "../search-flags.js";
import type { TranslatedCondition } from "../twine-condition.js";
import { ADVENTURE, command, EXIT, JSON_FLAG, openAdventure, UsageError } from "../usage.js";

export const find = command({
  command: "find <adventure> <condition>",
  describe: "Find a route to where a condition holds, or prove that there is none",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .positional("condition", { type: "string", demandOption: true, describe: 'As in an "if", and in quotes' })
      .options({ json: JSON_FLAG, ...SEARCH_FLAGS })
      .example('wayfork find my-story "at(tower) and not has(key)"', "Can a player get there without it?")
      .example('wayfork find my-story "gold >= 100" --json', "The route, for a program"),
  async handler({ adventure: name, condition: given, json, ...flags }) {
    const { adventure, twine } = await openAdventure(name);
    const condition = oneLine(printable(given));
    const translated = twine && (await import("../twine-condition.js")).translateCondition(condition, adventure, twine);
    const query = translated?.query ?? condition;
    refuseMistakes(adventure, condition, translated);
    const { find: search } = await import("../../analysis/find.js");
    const result = await withProgress(flags, (options) => search(adventure, query, options));
    const source = twine?.sourceMap.locations.get(result.location ?? "");
    if (source) Object.assign(result, { location: source.passage, file: twine?.file, line: source.line });
    // Logic that was lost may open a route in Twine.
    const isUnsure = result.verdict === "none" && twine !== undefined && twine.lostLogic.length > 0;
    const verdict = isUnsure ? "incomplete" : result.verdict;
    process.exitCode = { found: EXIT.ok, none: EXIT.error, incomplete: EXIT.incomplete }[verdict];
    const { choices: _, ...fields } = result;
    if (json) printJson({ ...fields, verdict, lost: twine?.lost });
    else if (isUnsure)
      printLine(`Incomplete: ${condition} never holds in the story without its lost logic, but may in Twine.`);
    else printLine((await import("../check-report.js")).describeFindResult(result, name, condition));
  },
});

/** A mistake in the condition is one in the command line. Exit code 1 would say that there is no route. */
function refuseMistakes(adventure: Adventure, condition: string, translated: TranslatedCondition | undefined): void {
  const { query = condition, mistakes = [], typedOffset = (offset: number) => offset } = translated ?? {};
  try {
    if (mistakes.length === 0) adventure.compileQuery(query);
  } catch (error) {
    if (!(error instanceof InvalidAdventure)) throw error;
    // A diagnostic's column counts in the query written as a JSON string.
    const offsetOf = (column: number) =>
      JSON.stringify(query)
        .slice(1, Math.max(1, column - 1))
        .replace(/\\./g, "_").length;
    for (const { message, column } of error.diagnostics)
      mistakes.push({ message, offset: typedOffset(offsetOf(column)) });
  }
  const lines = mistakes.map(({ message, offset }) => `${message}\n  ${condition}\n  ${" ".repeat(offset)}^`);
  if (lines.length > 0) throw new UsageError(["The condition has a mistake.", ...lines].join("\n"));
}
