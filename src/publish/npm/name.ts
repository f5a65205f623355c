import { builtinModules } from "node:module";
import { quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";

/** Letters that are not a plain letter with an accent. */
const SPELLED_OUT: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ð: "d",
  đ: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};
const NAME = /^(@[a-z0-9][a-z0-9._-]*\/)?[a-z0-9][a-z0-9._-]*$/;
const MAX_LENGTH = 214;
/** A package's command comes first on the PATH, so one of these would be run in place of the real one. */
const NEEDED_COMMANDS = ["node", "npm", "npx", "sh"];

/** The command of a package: its name without the scope. */
export const commandOf = (name: string) => name.replace(/^@.*\//, "");

/** Why a package cannot have this name, if it cannot. */
function nameProblem(name: string): string | undefined {
  if (!NAME.test(name)) return 'npm takes only a to z, digits, "-", "_" and ".", beginning with a letter or a digit';
  if (name.length > MAX_LENGTH) return `npm takes at most ${MAX_LENGTH} characters`;
  if ([...builtinModules, "node_modules", "favicon.ico"].includes(name)) return "npm keeps that name for itself";
  return NEEDED_COMMANDS.includes(commandOf(name)) ? "the game needs the real command of that name" : undefined;
}

/** Returns the name, or throws if a package cannot have it. */
export function checkName(name: string): string {
  const problem = nameProblem(name);
  if (!problem) return name;
  throw new UserError(
    `${quote(name)} cannot name the package: ${problem}. Choose a name with --name, as in --name my-story or --name @me/my-story.`,
  );
}

/** An id in lower case and without accents. Other scripts are left as they are, for `checkName` to refuse. */
export function nameFromId(id: string): string {
  const latin = id
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/g, (letter) => SPELLED_OUT[letter] ?? letter)
    .replace(/^[_-]+/, "");
  return NAME.test(latin) ? latin : id;
}
