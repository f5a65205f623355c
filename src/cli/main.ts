import yargs, { type Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { errorMessage, UserError } from "../adventure/user-error.js";
import { printError, printLine } from "../console/output.js";
import { describeFileError, errorCode } from "../shelf/files.js";
import { commandPath, normalizeSwitches, putCommandFirst, rejectUnknownCommand } from "./arguments.js";
import { COMMANDS } from "./commands.js";
import { EXIT, UsageError } from "./usage.js";

export async function main(given: string[]): Promise<void> {
  process.stdout.on("error", (error) => {
    // A closed pipe, as in "wayfork … | head", is not an error.
    if (errorCode(error) !== "EPIPE") report(new UserError(`Cannot write the output: ${describeFileError(error)}.`));
    process.exit();
  });
  const args = putCommandFirst(given);
  try {
    await (args[0] === "--get-yargs-completions" ? complete(args) : run(args));
  } catch (error) {
    report(error);
    const [command] = commandPath(args, COMMANDS);
    if (error instanceof UsageError) printError(`See "wayfork ${command ? `${command.name} ` : ""}--help".`);
  }
}

async function run(given: string[]): Promise<void> {
  // Yargs would silently drop what follows it.
  if (given.includes("--")) throw new UsageError('"--" is not needed. Write a path that begins with "-" as ./-name.');
  rejectUnknownCommand(given, COMMANDS);
  const args = normalizeSwitches(given, COMMANDS);
  const cli = createParser(args);
  if (args.some((arg) => /^(-h|--help|--help=true)$/.test(arg))) printLine(await cli.getHelp());
  else await cli.parseAsync();
}

/** Answers the completion script, which passes the words of the line being typed. */
async function complete(args: string[]): Promise<void> {
  const { completeValue } = await import("./complete.js");
  // Fish leaves out the program's own name.
  const words = args.slice(commandPath(args.slice(1), COMMANDS).length > 0 ? 1 : 2);
  const suggestions = completeValue(words, COMMANDS);
  if (!suggestions) return void (await createParser(args).parseAsync());
  // For zsh, a colon begins a description.
  const isZsh = /zsh/.test(`${process.env.SHELL}${process.env.ZSH_NAME}`);
  for (const suggestion of suggestions) printLine(isZsh ? suggestion.replaceAll(":", "\\:") : suggestion);
}

function createParser(args: string[]): Argv {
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
    // The built-in help would also take a last argument "help", as in "wayfork new help", for a request for help.
    .help(false)
    .option("help", { type: "boolean", alias: "h", describe: "Show help" })
    .version(manifest.version)
    .wrap(Math.min(100, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message, error) => {
      if (!message) throw error;
      const usage = commandPath(args, COMMANDS).map((command) => command.usage);
      const missing = message.startsWith("Not enough non-option") && usage.join(" ");
      throw new UsageError(missing ? `An argument is missing. Write: wayfork ${missing}` : message);
    });
  for (const { register } of COMMANDS) register(cli);
  return cli
    .example("wayfork", "Open the title screen; --plain for lines only")
    .example("wayfork play the-errand", "Learn to play in five minutes")
    .example("wayfork new my-story", "Start writing")
    .epilogue('"wayfork COMMAND --help" gives flags and examples.');
}

function report(error: unknown): void {
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.error;
  if (error instanceof UserError) printError(error.message);
  else if (process.env.WAYFORK_DEBUG && error instanceof Error) printError(String(error.stack));
  else printError(`wayfork failed: ${errorMessage(error)}\nRun it again with WAYFORK_DEBUG=1 for details to report.`);
}
