import { InvalidAdventure } from "../../adventure/diagnostics.js";
import type { Adventure } from "../../adventure/model.js";
import { oneLine, printable } from "../../adventure/printable.js";
import { printJson, printLine } from "../../console/output.js";
import { SEARCH_FLAGS, withProgress } from "../search-flags.js";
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
    const query = twine ? (await import("../twine-names.js")).conditionFor(twine, condition) : condition;
    refuseMistakes(adventure, query);
    const { find: search } = await import("../../analysis/find.js");
    const result = await withProgress(flags, (options) => search(adventure, query, options));
    const source = twine?.sourceMap.locations.get(result.location ?? "");
    if (source) Object.assign(result, { location: source.passage, file: twine?.file, line: source.line });
    process.exitCode = { found: EXIT.ok, none: EXIT.error, incomplete: EXIT.incomplete }[result.verdict];
    const { choices: _, ...fields } = result;
    if (json) printJson(fields);
    else printLine((await import("../check-report.js")).describeFindResult(result, name, condition));
  },
});

/** A mistake in the condition is one in the command line. Exit code 1 would say that there is no route. */
function refuseMistakes(adventure: Adventure, condition: string): void {
  try {
    adventure.compileQuery(condition);
  } catch (error) {
    if (!(error instanceof InvalidAdventure)) throw error;
    const mistakes = error.diagnostics.map(
      ({ message, excerpt, caret }) => `${message}\n  ${excerpt}\n  ${" ".repeat(caret)}^`,
    );
    throw new UsageError(["The condition has a mistake.", ...mistakes].join("\n"));
  }
}
