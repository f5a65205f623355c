import { KEYWORDS } from "./expression/parser.js";
import { LIMITS } from "./limits.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import type { Declared, Party, Variable } from "./model.js";
import { oneLine, quote } from "./printable.js";
import { checkId, type TableEntries, type TableEntry } from "./read-files.js";
import type { IdDocument, LocationDocument, PartyDocument, Tables, VariableDocument } from "./schema.js";
import { type Scope, TABLES } from "./scope.js";
import { NONE } from "./slots.js";
import { NO_TEXT } from "./text.js";
import type { Type } from "./tree.js";
import type { DeepPartial } from "./validate.js";

const EMPTY: never[] = [];

/** Gives everything that has an id its slot, in the order that `Slots` describes, before anything refers to it. */
export function declare(
  parties: (DeepPartial<PartyDocument> | undefined)[],
  tables: TableEntries,
  top: SourcePath,
  scope: Scope,
): void {
  for (const [index, party] of parties.entries()) declareParty(party, childPath(top, "parties", index), scope);
  const order = new Map(Array.from(tables.vars.keys(), (id, index) => [id, index]));
  for (const entry of byId(tables.vars)) declareVariable(entry, order.get(entry.id)!, scope);
  for (const entry of byId(tables.items)) declareEntity("item", entry, scope);
  for (const entry of byId(tables.characters)) declareEntity("character", entry, scope);
  for (const entry of tables.locations.values()) declareLocation(entry, scope);
}

/** Sorted, so that the order of the keys in a file changes no slot. */
function byId<T>(table: Map<string, TableEntry<T>>): TableEntry<T>[] {
  return [...table.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function nameOf(id: string, name: string | undefined, owner: SourcePath, scope: Scope, key = "name"): string {
  if (name === undefined) return nameFrom(id);
  if (/\{[^{}]+\}/.test(name)) {
    const message = `This ${key} is shown as it is written: values in { } are filled in only in text and in a way's "label" and "locked".`;
    scope.warnings.push({ severity: "note", code: "braces-in-name", message, where: childPath(owner, key) });
  }
  return oneLine(name);
}

/** "far-side" becomes "Far side". */
export function nameFrom(id: string): string {
  return (
    id
      .replace(/[-_]+/g, " ")
      .trim()
      .replace(/^./u, (first) => first.toUpperCase()) || id
  );
}

function earlierIds(was: IdDocument | (IdDocument | undefined)[] | undefined): Declared["was"] {
  return was === undefined ? EMPTY : [was].flat().map(String);
}

function declareParty(document: DeepPartial<PartyDocument> | undefined, where: SourcePath, scope: Scope): void {
  if (document?.id === undefined) return;
  const id = String(document.id);
  const index = scope.names.party.size;
  checkId(id, childPath(where, "id"), scope.diagnostics);
  if (index === LIMITS.parties) scope.diagnostics.stop(where, `This is past the limit of ${LIMITS.parties} parties.`);
  if (scope.names.party.has(id)) {
    scope.diagnostics.add(childPath(where, "id"), `The party ${quote(id)} is defined twice.`);
    return;
  }
  const party: Party = {
    id,
    was: earlierIds(document.was),
    slot: scope.size++,
    source: where.source,
    index,
    name: nameOf(id, document.name, where, scope),
    start: NONE,
    holds: EMPTY,
  };
  scope.names.party.set(id, party);
}

function declareEntity(
  kind: "item" | "character",
  entry: TableEntry<Tables["characters"][string]>,
  scope: Scope,
): void {
  const { id, source, document } = entry;
  const where = { source, path: [TABLES[kind], id] };
  const skills = new Map<string, number>();
  for (const [skill, value] of Object.entries(document?.skills ?? {}).sort()) {
    checkId(skill, keyPath(childPath(where, "skills", skill)), scope.diagnostics);
    skills.set(skill, typeof value === "number" ? value : 0);
  }
  const name = nameOf(id, document?.name, where, scope);
  const was = earlierIds(document?.was);
  scope.names[kind].set(id, { id, was, slot: scope.size++, source, name, text: NO_TEXT, skills, at: NONE });
}

function declareLocation({ id, source, document = {} }: TableEntry<LocationDocument>, scope: Scope): void {
  const where = { source, path: ["locations", id] };
  const index = scope.names.location.size;
  const { position, name, text } = document;
  const tags = document.tags?.flatMap((tag, at) => {
    if (tag === undefined) return [];
    checkId(String(tag), childPath(where, "tags", at), scope.diagnostics);
    scope.tags.set(String(tag), (scope.tags.get(String(tag)) ?? new Set<number>()).add(index));
    return String(tag);
  });
  const hasText = text !== undefined && [text].flat().some((part) => part !== "");
  scope.names.location.set(id, {
    id,
    was: earlierIds(document.was),
    slot: scope.size++,
    source,
    index,
    name: nameOf(id, name, where, scope),
    hasHeading: name !== undefined || hasText,
    kind: document.ending ? "ending" : document.fork ? "fork" : "road",
    tags: tags ?? EMPTY,
    text: NO_TEXT,
    again: NO_TEXT,
    effects: undefined,
    position: position && [position[0] ?? 0, position[1] ?? 0],
    destinations: EMPTY,
    call: undefined,
    returns: undefined,
    ways: EMPTY,
    ending: document.ending,
    expectation: undefined,
  });
}

type FullVariableDocument = DeepPartial<Extract<VariableDocument, object>>;

function declareVariable(entry: TableEntry<VariableDocument>, order: number, scope: Scope): void {
  const { id, source } = entry;
  const where = { source, path: ["vars", id] };
  const document: FullVariableDocument =
    typeof entry.document === "object" ? entry.document : { start: entry.document };
  const { start, min, max, label, show } = document;
  const type = (start === undefined ? "number" : typeof start) as Type;
  const numeric = type === "number";
  const variable: Variable = {
    id,
    was: earlierIds(document.was),
    slot: scope.size++,
    source,
    type,
    start: typeof start === "string" ? scope.strings.indexOf(start) : Number(start ?? 0),
    min: numeric ? (min ?? -LIMITS.number) : 0,
    max: type === "boolean" ? 1 : numeric ? (max ?? LIMITS.number) : LIMITS.number,
    bounded: min !== undefined && max !== undefined,
    label: label || show ? nameOf(id, label || undefined, where, scope, "label") : undefined,
    order,
    inPack: show === "pack",
    quiet: document.quiet === true,
    typed: document.typed === true,
    holdsLocation: false,
  };
  scope.names.variable.set(id, variable);
  checkVariable(variable, document, where, scope);
}

function checkVariable(variable: Variable, document: FullVariableDocument, where: SourcePath, scope: Scope): void {
  const { id, type, start, min, max } = variable;
  const report = (key: string, message: string) => scope.diagnostics.add(childPath(where, key), message);
  const reportName = (message: string) => scope.diagnostics.add(keyPath(where), message);
  if (/-|^\d/.test(id)) reportName(`A variable's name has no "-" and does not begin with a digit: ${quote(id)}.`);
  if (KEYWORDS.includes(id)) reportName(`${quote(id)} is a word of the expression language. Pick another name.`);

  if (document.start === undefined) scope.untyped.add(variable);
  else if (type !== "number" && ("min" in document || "max" in document)) {
    const advice = /^-?\d+$/.test(String(document.start)) ? ` Write ${document.start} without quotes.` : "";
    report("start", `Only a number has "min" and "max", but this is a ${type}.${advice}`);
    scope.untyped.add(variable);
  } else if (variable.typed && type !== "string") {
    report("typed", `Only a string can be "typed", but this is a ${type}. Put its "start" in quotes.`);
    scope.untyped.add(variable);
  } else if (variable.inPack && type !== "number") {
    report("show", `Only a number can be shown in the pack, but this is a ${type}. For one thing, use an item.`);
  } else if (min > max) report("min", '"min" is greater than "max".');
  else if (start < min || start > max) report("start", `The first value lies outside the range ${min} to ${max}.`);
}
