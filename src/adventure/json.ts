import { printParseErrorCode, visit } from "jsonc-parser";
import type { Diagnostics } from "./diagnostics.js";
import { isRecord } from "./is-record.js";
import { LIMITS } from "./limits.js";
import type { Source } from "./locate.js";
import { printable, quote } from "./printable.js";
import { ENTRY_SCHEMAS } from "./schema.js";
import { explainSyntax, unclosedObject } from "./syntax-advice.js";

/** What all the files of one adventure have used so far. */
export interface ValueCounts {
  values: number;
  /** By table. */
  entries: Map<string, number>;
}

const MAX_QUICK_LENGTH = 1_000_000;

type Container = unknown[] | Record<string, unknown>;

/**
 * Parses JSON with comments and trailing commas. Every string comes out printable, so nothing later has to remember to
 * clean one. A file with broken syntax gives `undefined`.
 */
export function parseJson(source: Source, diagnostics: Diagnostics, counts: ValueCounts): unknown {
  return parseFaultless(source.text, counts) ?? parseAndReport(source, diagnostics, counts);
}

/**
 * `JSON.parse` is many times faster than a parser that knows positions, and most files are plain JSON with nothing to
 * report or clean. Gives `undefined` for any other file, and then leaves `counts` as they were.
 */
function parseFaultless(text: string, counts: ValueCounts): unknown {
  // A huge file must be refused at a limit before all of it is in memory as objects.
  if (text.length > MAX_QUICK_LENGTH) return undefined;
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isRecord(document)) return undefined;
  let [values, strings] = [0, 0];
  const isClean = (value: unknown, depth: number): boolean => {
    values++;
    if (typeof value === "string") strings++;
    if (typeof value === "string") return printable(value) === value;
    if (typeof value !== "object" || value === null) return true;
    if (depth >= LIMITS.nesting) return false;
    if (Array.isArray(value)) return value.every((element) => isClean(element, depth + 1));
    const keys = Object.keys(value);
    strings += keys.length;
    // Node 24.16 can misread a key that has an escape as an earlier key that has a backslash.
    if (keys.some((key) => key.includes("\\"))) return false;
    return keys.every((key) => printable(key) === key && isClean((value as Record<string, unknown>)[key], depth + 1));
  };
  // A key that is defined twice is kept once, so the text then has more strings than the document.
  if (!isClean(document, 0) || text.replace(/\\./g, "").split('"').length !== 2 * strings + 1) return undefined;
  const entries = Object.keys(ENTRY_SCHEMAS).map((table) => {
    const added = isRecord(document[table]) ? Object.keys(document[table]).length : 0;
    return [table, (counts.entries.get(table) ?? 0) + added] as const;
  });
  const overLimit = values > LIMITS.valuesInEntry || counts.values + values > LIMITS.values;
  if (overLimit || entries.some(([, count]) => count > LIMITS.entries)) return undefined;
  counts.values += values;
  counts.entries = new Map(entries);
  return document;
}

function parseAndReport(source: Source, diagnostics: Diagnostics, counts: ValueCounts): unknown {
  const at = (offset: number) => ({ source, path: [], offset });
  const refuse = (offset: number, limit: number, what: string) =>
    diagnostics.stop(at(offset), `This is past the limit of ${limit.toLocaleString("en")} ${what}.`);
  const top: unknown[] = [];
  const open: Container[] = [];
  let parent: Container = top;
  let key = "";
  let table: string | undefined;
  let valuesInEntry = 0;

  const add = (value: unknown, offset: number) => {
    if (++counts.values > LIMITS.values) refuse(offset, LIMITS.values, "JSON values in one adventure");
    if (++valuesInEntry > LIMITS.valuesInEntry)
      refuse(offset, LIMITS.valuesInEntry, "JSON values in one location or list");
    if (Array.isArray(parent)) parent.push(value);
    else if (key === "__proto__") Object.defineProperty(parent, key, { value, enumerable: true, writable: true });
    else parent[key] = value;
  };
  const begin = (container: Container, offset: number) => {
    add(container, offset);
    open.push(parent);
    parent = container;
    if (open.length > LIMITS.nesting) refuse(offset, LIMITS.nesting, "levels of nesting");
  };
  const end = () => {
    parent = open.pop() ?? top;
  };

  try {
    visit(
      source.text,
      {
        onObjectBegin: (offset) => begin({}, offset),
        onArrayBegin: (offset) => begin([], offset),
        onObjectEnd: end,
        onArrayEnd: end,
        onLiteralValue: (value: unknown, offset) => add(typeof value === "string" ? printable(value) : value, offset),
        onObjectProperty: (name, offset) => {
          key = printable(name);
          if (Object.hasOwn(parent, key)) {
            diagnostics.add(at(offset), `${quote(key)} is defined twice here. Rename or remove one of them.`);
          }
          if (open.length === 1) {
            table = Object.hasOwn(ENTRY_SCHEMAS, key) ? key : undefined;
            valuesInEntry = 0;
          } else if (table && open.length === 2) {
            const entries = (counts.entries.get(table) ?? 0) + 1;
            if (entries > LIMITS.entries) refuse(offset, LIMITS.entries, table);
            counts.entries.set(table, entries);
            valuesInEntry = 0;
          }
        },
        onError: (code, offset, length) => {
          const problem = printParseErrorCode(code);
          const token = source.text.slice(offset, offset + length);
          // A tab is the one raw control character that people type into strings on purpose.
          if (problem === "InvalidCharacter" && !/(?!\t)\p{Cc}/u.test(token)) return;
          const unclosed = problem === "CloseBraceExpected" ? unclosedObject(source.text) : undefined;
          if (unclosed !== undefined) diagnostics.add(at(unclosed), "A closing } is missing, probably for this {.");
          else diagnostics.add(at(offset), explainSyntax(problem, token, source.text));
          // After a missing comma the parser can go on. After anything else, its further errors only follow from the first.
          if (problem !== "CommaExpected") throw BROKEN;
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (error === BROKEN) return undefined;
    throw error;
  }
  return top[0];
}

const BROKEN = new Error("The file cannot be read further");
