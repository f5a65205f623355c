import { existsSync, readFileSync } from "node:fs";
import { plural } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import { hasValidChecksum } from "./checksum.js";
import { type Head, head, line, NewerSave, parseDocument, type Save, type SavedEntry, summaryIn } from "./document.js";
import { headFile, journalFile, LEDGERS, type Ledger } from "./folder.js";

export interface LoadedSave extends Save {
  head: Head;
  /** The latest revision on the disk, even if its journal could not be read. */
  revision: string;
  /** Both ledgers are whole and agree, so moves can simply be appended. */
  sound: boolean;
  /** What was damaged and what was done about it, as a sentence. */
  damage: string | undefined;
}

export const PAST_REPAIR = "This save is damaged, and so is its copy.";

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

export function readHead(folder: string, ledger: Ledger): Head | undefined {
  const text = bytesOf(headFile(folder, ledger)).toString();
  return parseDocument(head, text.replace(/^\ufeff/, ""), hasValidChecksum);
}

/** Reads as much of a journal as is good. Any part from the beginning is a game, only an earlier one. */
function readJournal(bytes: Buffer, { moves, bytes: length }: Head): { history: SavedEntry[]; whole: boolean } {
  const history: SavedEntry[] = [];
  let at = 0;
  while (at < length) {
    const end = bytes.indexOf("\n", at);
    const parsed = end < 0 ? undefined : parseLine(bytes.toString("utf8", at, end));
    if (!parsed || parsed.n > history.length) break;
    const { n, ...entry } = parsed;
    history.length = n;
    history.push(entry);
    at = end + 1;
  }
  return { history: history.slice(0, moves + 1), whole: at === length && history.length > moves };
}

function parseLine(text: string) {
  try {
    return parseDocument(line, text, hasValidChecksum);
  } catch (error) {
    if (error instanceof NewerSave) return undefined;
    throw error;
  }
}

/** Reads a save without changing it, from whichever of its files are good. */
export function readSave(folder: string): LoadedSave {
  // Another terminal may be rewriting the save, which makes it look damaged for an instant.
  for (;;) {
    const before = bytesOf(headFile(folder, "save"));
    const reading = readOnce(folder);
    if (reading && !reading.damage) return reading;
    if (!before.equals(bytesOf(headFile(folder, "save")))) continue;
    if (reading) return reading;
    throw new UserError(`${PAST_REPAIR} Its files are untouched, in ${folder}`);
  }
}

function readOnce(folder: string): LoadedSave | undefined {
  const heads = LEDGERS.map((ledger) => readHead(folder, ledger));
  const [main, copy] = heads;
  let best: LoadedSave | undefined;
  for (const head of heads) {
    if (!head) continue;
    const { revision } = main ?? head;
    const journals = LEDGERS.map((ledger) => bytesOf(journalFile(folder, ledger, head.journal)));
    for (const [index, bytes] of journals.entries()) {
      const { history, whole } = readJournal(bytes, head);
      const summary = { ...summaryIn(head), moves: history.length - 1 };
      if (whole && head === main && index === 0) {
        // A copy that is a move behind is what a kill leaves. One that disagrees, or cannot be read, is damaged.
        const level = copy?.revision === head.revision;
        const sound =
          level && journals.every((other) => other.subarray(0, head.bytes).equals(bytes.subarray(0, head.bytes)));
        const spoilt = copy ? level && !sound : existsSync(headFile(folder, "copy"));
        const damage = spoilt ? "The save is whole, but its spare copy was damaged." : undefined;
        return { head, revision, summary, history, sound, damage };
      }
      const lost = head.moves - summary.moves;
      const damage = whole
        ? `The save was ${existsSync(headFile(folder, "save")) ? "damaged" : "missing a file"}, so its previous good copy was used.`
        : `The save and its copy were damaged${lost ? `, so the game went back ${plural(lost, "move")}` : ""}.`;
      if (whole || history.length > (best?.history.length ?? 0))
        best = { head, revision, summary, history, sound: false, damage };
      if (whole) return best;
    }
  }
  return best;
}
