import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Adventure } from "../adventure/model.js";
import { listWords, quote } from "../adventure/printable.js";
import { ID } from "../adventure/schema.js";
import { didYouMean } from "../adventure/suggest.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import { BOTS } from "../engine/bots.js";
import type { Chooser } from "../engine/types.js";
import type { Bots } from "../session/session.js";
import { UnknownChooserError } from "./unknown-chooser.js";

/** Reads `[PARTY=]NAME` assignments. */
export async function assignBots(assignments: readonly string[], adventure: Adventure, seed: number): Promise<Bots> {
  const parties = adventure.parties.map(({ id }) => id);
  const bots = new Map<string | undefined, Chooser>();
  for (const assignment of assignments) {
    const [before = "", ...after] = assignment.split("=");
    const party = after.length > 0 && ID.test(before) ? before.normalize("NFC") : undefined;
    if (party !== undefined && !parties.includes(party)) {
      const advice = didYouMean(party, parties) || ` The parties are ${listWords(parties)}.`;
      throw new UnknownChooserError(`There is no party ${quote(party)} to give a chooser to.${advice}`);
    }
    bots.set(party, await loadChooser(party === undefined ? assignment : after.join("="), seed));
  }
  return (party) => bots.get(party) ?? bots.get(undefined);
}

async function loadChooser(name: string, seed: number): Promise<Chooser> {
  if (Object.hasOwn(BOTS, name)) return BOTS[name]!(seed);
  if (!existsSync(name)) {
    const known = Object.keys(BOTS);
    const advice = didYouMean(name, known) || ` Name ${known.join(", ")}, or the path of a JavaScript module.`;
    throw new UnknownChooserError(`There is no chooser or file called ${quote(name, 300)}.${advice}`);
  }
  let exported: Partial<Chooser> | Chooser["choose"] | undefined;
  try {
    exported = (await import(pathToFileURL(resolve(name)).href)).default;
  } catch (error) {
    throw new UserError(`The chooser ${name} does not load: ${errorMessage(error)}`);
  }
  if (typeof exported === "function") return { choose: exported };
  if (typeof exported?.choose === "function") return exported as Chooser;
  throw new UserError(`${name} is not a chooser. It needs "export default { choose(fork) { … } }".`);
}
