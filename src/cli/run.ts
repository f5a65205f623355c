import yargs, { type Argv } from "yargs";
import { program } from "../adventure/program.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import { printError, printLine } from "../console/output.js";
import { describeFileError, errorCode } from "../shelf/files.js";
import { commandPath, normalizeSwitches, putCommandFirst, rejectUnknownCommand } from "./arguments.js";
import { type Command, EXIT, UsageError } from "./usage.js";

/** What differs between wayfork's command line and that of a published game. */
export interface CommandLine {
  commands: Command[];
  version: string;
  /** Adds to the help that is given when no command is named. */
  describe(cli: Argv): Argv;
  /** What is printed around that help. Yargs would replace any "$0" in it, so it is not given an author's text. */
  frameHelp?(help: string): string;
}

export const helpWidth = () => Math.min(100, process.stdout.columns || 100);

/** Does the program's work, and reports any error with its exit code. */
export async function withErrorReport(work: () => Promise<void>): Promise<void> {
  process.stdout.on("error", (error) => {
    // A closed pipe, as in "wayfork … | head", is not an error.
    if (errorCode(error) !== "EPIPE") report(new UserError(`Cannot write the output: ${describeFileError(error)}.`));
    process.exit();
  });
  await work().catch(report);
}

export async function runCommandLine(given: string[], line: CommandLine): Promise<void> {
  const words = putCommandFirst(given);
  const [command] = commandPath(words, line.commands);
  try {
    // Yargs would silently drop what follows it.
    if (words.includes("--")) throw new UsageError('"--" is not needed. Write a path that begins with "-" as ./-name.');
    rejectUnknownCommand(words, line.commands);
    const args = normalizeSwitches(words, line.commands);
    const cli = createParser(args, line);
    if (!args.some((arg) => /^(-h|--help|--help=true)$/.test(arg))) return void (await cli.parseAsync());
    const help = await cli.getHelp();
    printLine(line.frameHelp && !command ? line.frameHelp(help) : help);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message}\nSee "${program.command} ${command ? `${command.name} ` : ""}--help".`);
  }
}

export function createParser(args: string[], { commands, version, describe }: CommandLine): Argv {
  const cli = yargs(args)
    .scriptName(program.command)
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
    .version(version)
    .wrap(helpWidth())
    .exitProcess(false)
    .fail((message, error) => {
      if (!message) throw error;
      const usage = commandPath(args, commands).map((command) => command.usage);
      const missing = message.startsWith("Not enough non-option") && usage.join(" ");
      throw new UsageError(missing ? `An argument is missing. Write: ${program.command} ${missing}` : message);
    });
  for (const { register } of commands) register(cli);
  return describe(cli);
}

function report(error: unknown): void {
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.error;
  const advice = "Run it again with WAYFORK_DEBUG=1 for details to report.";
  if (error instanceof UserError) printError(error.message);
  else if (process.env.WAYFORK_DEBUG && error instanceof Error) printError(String(error.stack));
  else printError(`${program.command} failed: ${errorMessage(error)}\n${advice}`);
}
