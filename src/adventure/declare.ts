import { KEYWORDS } from "./expression/parser.js";
import { LIMITS } from "./limits.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import type { Party, Type, Variable } from "./model.js";
import { oneLine, quote } from "./printable.js";
import { checkId, type TableEntries, type TableEntry } from "./read-files.js";
import type { IdDocument, PartyDocument, VariableDocument } from "./schema.js";
import { type Scope, TABLES } from "./scope.js";
import { NONE } from "./slots.js";
import { NO_TEXT } from "./text.js";
import type { DeepPartial } from "./validate.js";

const NOTHING: never[] = [];

/** Gives everything that has an id its slot, in the order that `Slots` describes, before anything refers to it. */
export function declare(
  parties: (DeepPartial<PartyDocument> | undefined)[],
  tables: TableEntries,
  top: SourcePath,
  scope: Scope,
): void {
  parties.forEach((party, index) => {
    declareParty(party, childPath(top, "parties", index), scope);
  });
  for (const entry of byId(tables.vars)) scope.names.variable.set(entry.id, declareVariable(entry, scope));
  for (const kind of ["item", "character"] as const) {
    for (const { id, source, document } of byId(tables[TABLES[kind] as "characters"])) {
      const skills = new Map<string, number>();
      for (const [skill, value] of Object.entries(document?.skills ?? {}).sort()) {
        checkId(skill, keyPath({ source, path: [TABLES[kind], id, "skills", skill] }), scope.diagnostics);
        skills.set(skill, typeof value === "number" ? value : 0);
      }
      const name = nameOf(id, document?.name);
      scope.names[kind].set(id, {
        id,
        was: earlierIds(document?.was),
        slot: scope.size++,
        source,
        name,
        text: NO_TEXT,
        skills,
      });
    }
  }
  for (const { id, source, document } of tables.locations.values()) {
    const position = document?.position;
    scope.names.location.set(id, {
      id,
      was: earlierIds(document?.was),
      slot: scope.size++,
      source,
      index: scope.names.location.size,
      name: nameOf(id, document?.name),
      kind: document?.ending ? "ending" : document?.fork ? "fork" : "road",
      text: NO_TEXT,
      again: NO_TEXT,
      effects: undefined,
      position: position && [position[0] ?? 0, position[1] ?? 0],
      destinations: NOTHING,
      ways: NOTHING,
      ending: document?.ending,
    });
  }
}

/** Sorted, so that the order of an object's keys shows nowhere in play. */
function byId<T>(table: Map<string, TableEntry<T>>): TableEntry<T>[] {
  return [...table.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function nameOf(id: string, name: string | undefined): string {
  return name === undefined ? nameFrom(id) : oneLine(name);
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

function earlierIds(was: IdDocument | (IdDocument | undefined)[] | undefined): readonly string[] {
  return was === undefined ? NOTHING : [was].flat().map(String);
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
  const name = nameOf(id, document.name);
  const party: Party = {
    id,
    was: earlierIds(document.was),
    slot: scope.size++,
    source: where.source,
    index,
    name,
    start: NONE,
    holds: NOTHING,
  };
  scope.names.party.set(id, party);
}

function declareVariable({ id, source, document }: TableEntry<VariableDocument>, scope: Scope): Variable {
  const where = { source, path: ["vars", id] };
  const { start, min, max, label, was } = typeof document === "object" ? document : { start: document };
  const type = (start === undefined ? "number" : typeof start) as Type;
  const numeric = type === "number";
  const variable: Variable = {
    id,
    was: earlierIds(was),
    slot: scope.size++,
    source,
    type,
    start: typeof start === "string" ? scope.strings.indexOf(start) : Number(start ?? 0),
    min: numeric ? (min ?? -LIMITS.number) : 0,
    max: type === "boolean" ? 1 : numeric ? (max ?? LIMITS.number) : LIMITS.number,
    bounded: min !== undefined && max !== undefined,
    label: label && oneLine(label),
  };
  const mistake = (where: SourcePath, message: string) => scope.diagnostics.add(where, message);
  if (/-|^\d/.test(id))
    mistake(keyPath(where), `A variable's name has no "-" and does not begin with a digit: ${quote(id)}.`);
  if (KEYWORDS.includes(id))
    mistake(keyPath(where), `${quote(id)} is a word of the expression language. Pick another name.`);
  if (start === undefined) scope.untyped.add(variable);
  else if (!numeric && typeof document === "object" && ("min" in document || "max" in document)) {
    const advice = /^-?\d+$/.test(String(start)) ? ` Write ${start} without quotes.` : "";
    mistake(childPath(where, "start"), `Only a number has "min" and "max", but this is a ${type}.${advice}`);
    scope.untyped.add(variable);
  } else if (variable.min > variable.max) mistake(childPath(where, "min"), '"min" is greater than "max".');
  else if (variable.start < variable.min || variable.start > variable.max) {
    mistake(childPath(where, "start"), `The first value lies outside the range ${variable.min} to ${variable.max}.`);
  }
  return variable;
}
