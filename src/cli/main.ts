import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { listWords, quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import { printError } from "../console/output.js";
import { describeFileError, errorCode } from "../shelf/files.js";
import { COMMANDS } from "./commands.js";
import { type Command, EXIT, UsageError } from "./usage.js";

export async function main(given: string[]): Promise<void> {
  const args = commandFirst(given);
  process.stdout.on("error", (error) => {
    // A closed pipe, as in "wayfork … | head", is not an error.
    if (errorCode(error) !== "EPIPE") report(new UserError(`Cannot write the output: ${describeFileError(error)}.`));
    process.exit();
  });
  const [first = ""] = args;
  const cli = yargs(args)
    .scriptName("wayfork")
    .usage("Text adventures for the terminal, and a checker that proves no player can get stuck.")
    .locale("en")
    .parserConfiguration({
      "dot-notation": false,
      "parse-positional-numbers": false,
      "greedy-arrays": false,
      "boolean-negation": false,
    })
    .strict()
    .version(manifest.version)
    .alias("help", "h")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message, error) => {
      if (!message) throw error;
      const missing = message.startsWith("Not enough non-option") && usageOf(args, COMMANDS);
      throw new UsageError(missing ? `An argument is missing. Write: wayfork ${missing}` : message);
    });
  for (const { register } of COMMANDS) register(cli);
  cli
    .example("wayfork", "Open the title screen; --plain for lines only")
    .example("wayfork play the-errand", "Learn to play in five minutes")
    .example("wayfork new my-story", "Start writing")
    .epilogue('"wayfork COMMAND --help" gives flags and examples.');
  try {
    // Yargs would silently drop what follows it.
    if (args.includes("--") && !args[0]?.includes("completions"))
      throw new UsageError('"--" is not needed. Write a path that begins with "-" as ./-name.');
    rejectUnknownCommand(args, COMMANDS);
    await cli.parseAsync();
  } catch (error) {
    report(error);
    if (error instanceof UsageError)
      printError(`See "wayfork ${COMMANDS.some(({ name }) => name === first) ? `${first} ` : ""}--help".`);
  }
}

/** Reads "help play" as "play --help", and "--plain play" as "play --plain". */
function commandFirst(args: string[]): string[] {
  const [first, ...rest] = args;
  return first === "help" || first === "--plain" ? [...rest, first === "help" ? "--help" : first] : args;
}

/** Yargs makes no suggestion where there is a default command. */
function rejectUnknownCommand([word = "", ...rest]: string[], commands: Command[] = []): void {
  if (commands.length === 0 || !/^[^-]/.test(word)) return;
  const names = commands.map(({ name }) => name).filter((name) => name !== "$0");
  if (!names.includes(word)) {
    const advice = didYouMean(word, names) || ` The commands are ${listWords(names)}.`;
    throw new UsageError(`Unknown command ${quote(word)}.${advice}`);
  }
  rejectUnknownCommand(rest, commands.find(({ name }) => name === word)?.subcommands);
}

function usageOf([word, ...rest]: string[], commands: Command[] = []): string {
  const command = commands.find(({ name }) => name === word);
  return command ? `${command.usage} ${usageOf(rest, command.subcommands)}`.trim() : "";
}

function report(error: unknown): void {
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.error;
  if (error instanceof UserError) printError(error.message);
  else if (process.env.WAYFORK_DEBUG && error instanceof Error) printError(String(error.stack));
  else printError(`wayfork failed: ${errorMessage(error)}\nRun it again with WAYFORK_DEBUG=1 for details to report.`);
}
