import manifest from "../../package.json" with { type: "json" };
import { printLine } from "../console/output.js";
import { commandPath } from "./arguments.js";
import { COMMANDS } from "./commands.js";
import { type CommandLine, createParser, runCommandLine, withErrorReport } from "./run.js";

const WAYFORK: CommandLine = {
  commands: COMMANDS,
  version: manifest.version,
  describe: (cli) =>
    cli
      .usage("Text adventures for the terminal, and a checker that proves no player can get stuck.")
      .example("wayfork", "Open the title screen; --plain for lines only")
      .example("wayfork play the-errand", "Learn to play in five minutes")
      .example("wayfork new my-story", "Start writing")
      .epilogue('"wayfork COMMAND --help" gives flags and examples.'),
};

export function main(args: string[]): Promise<void> {
  return withErrorReport(() =>
    args[0] === "--get-yargs-completions" ? complete(args) : runCommandLine(args, WAYFORK),
  );
}

/** Answers the completion script, which passes the words of the line being typed. */
async function complete(args: string[]): Promise<void> {
  const { completeValue } = await import("./complete.js");
  // Fish leaves out the program's own name.
  const words = args.slice(commandPath(args.slice(1), COMMANDS).length > 0 ? 1 : 2);
  const suggestions = completeValue(words, COMMANDS);
  if (!suggestions) return void (await createParser(args, WAYFORK).parseAsync());
  // For zsh, a colon begins a description.
  const isZsh = /zsh/.test(`${process.env.SHELL}${process.env.ZSH_NAME}`);
  for (const suggestion of suggestions) printLine(isZsh ? suggestion.replaceAll(":", "\\:") : suggestion);
}
