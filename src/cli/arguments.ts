import { listWords, quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import { type Command, UsageError } from "./usage.js";

// Corrections to the arguments before yargs reads them, and checks that yargs does not make.

/** Reads "help play" as "play --help", and "--plain play" as "play --plain". */
export function putCommandFirst(args: string[]): string[] {
  const [first, ...rest] = args;
  return first === "help" || first === "--plain" ? [...rest, first === "help" ? "--help" : first] : args;
}

/** The command that the arguments begin with, followed by its subcommand if they name one. */
export function commandPath([word, ...rest]: string[], commands: Command[] = []): Command[] {
  const command = commands.find(({ name }) => name === word);
  return command ? [command, ...commandPath(rest, command.subcommands)] : [];
}

/** Yargs makes no suggestion where there is a default command. */
export function rejectUnknownCommand([word = "", ...rest]: string[], commands: Command[] = []): void {
  if (commands.length === 0 || !/^[^-]/.test(word)) return;
  const names = commands.map(({ name }) => name).filter((name) => name !== "$0");
  if (!names.includes(word)) {
    const advice = didYouMean(word, names) || ` The commands are ${listWords(names)}.`;
    throw new UsageError(`Unknown command ${quote(word)}.${advice}`);
  }
  rejectUnknownCommand(rest, commands.find(({ name }) => name === word)?.subcommands);
}

/** Yargs reads a switch with any value but "true" as off, so "--json=1" is rewritten and "--json=maybe" is refused. */
export function normalizeSwitches(args: string[], commands: Command[]): string[] {
  const isSwitch = (flag: string): boolean => {
    const everyCommand = commands.flatMap((command) => [command, ...(command.subcommands ?? [])]);
    return everyCommand.some((command) => command.flags().switches.includes(flag));
  };
  return args.map((arg) => {
    const [, flag, value = ""] = /^--([^=]+)=(.*)$/s.exec(arg) ?? [];
    if (flag === undefined || !isSwitch(flag)) return arg;
    if (/^(1|true|yes|on)$/i.test(value)) return `--${flag}=true`;
    if (/^(0|false|no|off)$/i.test(value)) return `--${flag}=false`;
    throw new UsageError(`--${flag} takes no value, or else true or false, not ${quote(value)}.`);
  });
}
