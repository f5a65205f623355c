import { existsSync, readFileSync } from "node:fs";
import { UserError } from "../adventure/user-error.js";
import { type Message, message } from "../messages/message.js";
import {
  type Head,
  headSchema,
  journalLineSchema,
  NewerSaveError,
  parseDocument,
  type SavedEntry,
  summaryOf,
} from "../saves/document.js";
import type { StoredSave } from "../saves/storage.js";
import { hasValidChecksum } from "./checksum.js";
import { headFile, journalFile, REPLICAS, type Replica } from "./folder.js";

export interface SaveOnDisk extends StoredSave {
  /** The head, if both replicas are complete and equal. Only then can moves be appended to the journals. */
  appendableHead?: Head | undefined;
}

interface Journal {
  /** The head that it was read with. */
  head: Head;
  /** The entries before the first damaged line. They are a valid game, at an earlier move. */
  history: SavedEntry[];
  /** It holds every move that the head counts. */
  complete: boolean;
}

/** Reads a save from whichever of its files are good, and changes none of them. */
export function readSave(folder: string): SaveOnDisk {
  for (;;) {
    const headBefore = readBytes(headFile(folder, "save"));
    const save = readMainReplica(folder) ?? recover(folder);
    if (save && !save.damage) return save;
    // A save looks damaged while another process rewrites it. If its head has changed meanwhile, read it again.
    if (!headBefore.equals(readBytes(headFile(folder, "save")))) continue;
    if (save) return save;
    throw new UserError(`This save is damaged, and so is its copy. Its files are untouched, in ${folder}`, {
      wording: message("damage.untouched", { path: folder }),
    });
  }
}

/** Returns `undefined` if the head is missing or damaged. */
export function readHead(folder: string, replica: Replica): Head | undefined {
  const text = readBytes(headFile(folder, replica)).toString();
  return parseDocument(headSchema, text.replace(/^\ufeff/, ""), hasValidChecksum);
}

/** The usual case. Returns `undefined` unless the main head and the main journal are both good. */
function readMainReplica(folder: string): SaveOnDisk | undefined {
  const head = readHead(folder, "save");
  if (!head) return undefined;
  const bytes = readJournalBytes(folder, "save", head);
  const journal = parseJournal(bytes, head);
  if (!journal.complete) return undefined;

  const copy = compareCopy(folder, head, bytes);
  return {
    ...saveFrom(journal),
    appendableHead: copy === "equal" ? head : undefined,
    damage: copy === "damaged" ? message("damage.copy") : undefined,
  };
}

/** The copy is written second, so a killed game can leave it missing or one move behind. That is not damage. */
function compareCopy(folder: string, mainHead: Head, mainJournal: Buffer): "equal" | "behind" | "damaged" {
  const copyHead = readHead(folder, "copy");
  if (!copyHead) return existsSync(headFile(folder, "copy")) ? "damaged" : "behind";
  if (copyHead.revision !== mainHead.revision) return "behind";
  return readJournalBytes(folder, "copy", mainHead).equals(mainJournal) ? "equal" : "damaged";
}

/**
 * Tries each good head with each of the two journals. The first complete journal wins, or else the longest one.
 * Returns `undefined` if not even the start of the game can be read.
 */
function recover(folder: string): SaveOnDisk | undefined {
  const heads = REPLICAS.flatMap((replica) => readHead(folder, replica) ?? []);
  const journals = heads.flatMap((head) =>
    REPLICAS.map((replica) => parseJournal(readJournalBytes(folder, replica, head), head)),
  );
  const longest = journals.toSorted((a, b) => b.history.length - a.history.length)[0];
  const best = journals.find(({ complete }) => complete) ?? longest;
  if (!best?.history.length) return undefined;
  // The next write is checked against the latest head on the disk, even if an older head was used here.
  return { ...saveFrom(best), revision: heads[0]!.revision, damage: describeRecovery(folder, best) };
}

function describeRecovery(folder: string, { head, history, complete }: Journal): Message {
  if (complete) return message(existsSync(headFile(folder, "save")) ? "damage.main" : "damage.missingFile");
  return message("damage.both", { count: head.moves - (history.length - 1) });
}

function saveFrom({ head, history }: Journal): StoredSave {
  return { summary: { ...summaryOf(head), moves: history.length - 1 }, history, revision: head.revision };
}

/** Bytes past the length in the head are from a write that never finished, so they are left out. */
function readJournalBytes(folder: string, replica: Replica, head: Head): Buffer {
  return readBytes(journalFile(folder, replica, head.journal)).subarray(0, head.bytes);
}

function parseJournal(bytes: Buffer, head: Head): Journal {
  const history: SavedEntry[] = [];
  let offset = 0;
  while (offset < bytes.length) {
    const lineEnd = bytes.indexOf("\n", offset);
    const line = lineEnd < 0 ? undefined : parseLine(bytes.toString("utf8", offset, lineEnd));
    if (!line || line.n > history.length) break;
    // After an undo, a line has the number of an earlier entry. It replaces that entry and all later ones.
    const { n, ...entry } = line;
    history.length = n;
    history.push(entry);
    offset = lineEnd + 1;
  }
  const complete = offset === head.bytes && history.length > head.moves;
  return { head, history: history.slice(0, head.moves + 1), complete };
}

function parseLine(text: string) {
  try {
    return parseDocument(journalLineSchema, text, hasValidChecksum);
  } catch (error) {
    // A line has no version of its own, so one that claims a newer version is damaged.
    if (error instanceof NewerSaveError) return undefined;
    throw error;
  }
}

/** A file that cannot be read counts as empty. */
function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}
