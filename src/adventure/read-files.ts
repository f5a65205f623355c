import * as z from "zod/mini";
import type { Diagnostics } from "./diagnostics.js";
import { isRecord } from "./is-record.js";
import { parseJson } from "./json.js";
import { FORMAT, LIMITS } from "./limits.js";
import { childPath, keyPath, type Source, type SourcePath } from "./locate.js";
import type { AdventureSources } from "./model.js";
import { quote } from "./printable.js";
import { type AdventureDocument, ENTRY_SCHEMAS, fileSchemas, ID, type Tables } from "./schema.js";
import { UserError } from "./user-error.js";
import { type DeepPartial, validate } from "./validate.js";

/** Fetches an included file, giving the same `Source` for the same file. Throws a `UserError` if it cannot. */
export type Includer = (path: string, from: Source) => Source;

export interface TableEntry<T> {
  id: string;
  source: Source;
  document: DeepPartial<T> | undefined;
}

export type TableEntries = { [K in keyof Tables]: Map<string, TableEntry<Tables[K][string]>> };

let fileShapes: ReturnType<typeof fileSchemas> | undefined;

/** Reads the main file and all that it includes into one set of tables, checking the shape of each entry unless `hasLoaded`. */
export function readFiles(main: Source, includer: Includer, diagnostics: Diagnostics, hasLoaded = false) {
  const tables: TableEntries = {
    locations: new Map(),
    vars: new Map(),
    items: new Map(),
    characters: new Map(),
    define: new Map(),
  };
  const counts = { values: 0, entries: new Map<string, number>() };
  const seen = new Set<Source>();
  const includes: AdventureSources["includes"][number][] = [];
  let allRead = true;

  function addTable<K extends keyof Tables>(name: K, table: unknown, source: Source) {
    if (!isRecord(table)) return;
    const schema = ENTRY_SCHEMAS[name] as z.ZodMiniType as z.ZodMiniType<Tables[K][string]>;
    for (const id of Object.keys(table)) {
      const where = { source, path: [name, id] };
      const read = () =>
        hasLoaded ? (table[id] as DeepPartial<Tables[K][string]>) : validate(schema, table[id], where, diagnostics);
      const earlier = tables[name].get(id);
      if (name !== "define") checkId(id, keyPath(where), diagnostics);
      if (earlier)
        diagnostics.add(keyPath(where), `${quote(id)} is defined twice: here and in ${quote(earlier.source.file)}.`);
      else tables[name].set(id, { id, source, document: read() });
    }
  }

  function include(path: string, where: SourcePath, chain: Source[]) {
    try {
      const source = includer(path, where.source);
      if (chain.includes(source)) throw new UserError(`${quote(path)} ends up including itself. Remove this entry.`);
      if (chain.length > LIMITS.nesting) throw new UserError(`Includes go past the limit of ${LIMITS.nesting} levels.`);
      includes.push({ from: where.source.file, path, source });
      return seen.has(source) ? undefined : source;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      diagnostics.add(where, error.message);
      allRead = false;
      return undefined;
    }
  }

  function read(source: Source, chain: Source[]) {
    seen.add(source);
    const where = { source, path: [] };
    const json = parseJson(source, diagnostics, counts);
    if (isRecord(json)) refuseOtherFormats(json, where, diagnostics);
    // An adventure may keep all of its locations in the files that it includes.
    if (isRecord(json) && "include" in json) json.locations ??= {};
    fileShapes ??= fileSchemas(() => z.record(z.string(), z.unknown()));
    const schema: z.ZodMiniType = source === main ? fileShapes.main : fileShapes.included;
    const document =
      json === undefined ? json : (validate(schema, json, where, diagnostics) as DeepPartial<AdventureDocument>);
    if (!document) allRead = false;
    for (const name of ["locations", "vars", "items", "characters", "define"] as const)
      addTable(name, document?.[name], source);
    document?.include?.forEach((path, index) => {
      const next = path === undefined ? undefined : include(path, childPath(where, "include", index), chain);
      if (next) read(next, [...chain, next]);
    });
    return document;
  }

  const top = read(main, [main]);
  // With a file unread, every id that it defines would be reported as unknown.
  if (!top?.locations || !allRead) throw diagnostics.error();
  return { top, tables, includes };
}

export function checkId(id: string, where: SourcePath, diagnostics: Diagnostics): void {
  if (!ID.test(id)) diagnostics.add(where, `${quote(id)} cannot be an id. Use only letters, digits, _ and -.`);
}

function refuseOtherFormats(json: Record<string, unknown>, where: SourcePath, diagnostics: Diagnostics): void {
  if (typeof json.format === "number" && json.format > FORMAT) {
    const message = `This adventure needs a newer wayfork: it is in format ${json.format}, and this one reads ${FORMAT}.`;
    diagnostics.stop(childPath(where, "format"), message);
  }
  if ("inkVersion" in json) diagnostics.stop(where, "This is a compiled ink story, which wayfork cannot read.");
}
