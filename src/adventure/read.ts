import { declare } from "./declare.js";
import { Diagnostics } from "./diagnostics.js";
import { compileCondition } from "./expression/compile.js";
import { childPath, keyPath, type Source, type SourcePath } from "./locate.js";
import { compileLocation } from "./locations.js";
import type { Adventure, Trigger } from "./model.js";
import { allocateOnceFlags } from "./once-flags.js";
import { oneLine, quote } from "./printable.js";
import { checkId, type Includer, readFiles } from "./read-files.js";
import type { AdventureDocument } from "./schema.js";
import { Scope, TABLES } from "./scope.js";
import { LOCATIONS, NONE } from "./slots.js";
import { compileText } from "./text.js";
import { UserError } from "./user-error.js";
import type { DeepPartial } from "./validate.js";
import { compileOutcome, findEntities } from "./ways.js";

type Document = DeepPartial<AdventureDocument>;

const noIncludes: Includer = () => {
  throw new UserError("This adventure has no folder to include files from.");
};

/** Turns the text of an adventure into a checked `Adventure`, or throws `InvalidAdventure` with every mistake in it. */
export function readAdventure(main: Source, includer = noIncludes): Adventure {
  const diagnostics = new Diagnostics();
  const { top, tables } = readFiles(main, includer, diagnostics);
  const where = { source: main, path: [] };
  const scope = new Scope(diagnostics, LOCATIONS);
  const { names } = scope;
  const parties = top.parties ?? [{ id: "party" }];
  if (top.id !== undefined) checkId(String(top.id), childPath(where, "id"), diagnostics);

  declare(parties, tables, where, scope);
  placeParties(parties, top.start, where, scope);
  for (const location of names.location.values()) {
    const document = tables.locations.get(location.id)?.document;
    if (document) compileLocation(location, document, scope);
  }
  for (const kind of ["item", "character"] as const) {
    for (const thing of names[kind].values()) {
      const at = { source: thing.source, path: [TABLES[kind], thing.id, "text"] };
      thing.text = compileText(tables[TABLES[kind]].get(thing.id)?.document?.text, at, scope);
    }
  }
  const triggers = compileTriggers(top.triggers ?? [], childPath(where, "triggers"), scope);
  if (diagnostics.count > 0) throw diagnostics.error();
  warnAboutUnused(scope);

  const title = oneLine(top.title ?? "");
  return {
    id: String(top.id ?? slug(title)),
    title,
    author: top.author && oneLine(top.author),
    blurb: top.blurb,
    version: top.version === undefined ? undefined : oneLine(String(top.version)),
    minutes: typeof top.minutes === "string" ? oneLine(top.minutes) : top.minutes,
    locations: [...names.location.values()],
    variables: [...names.variable.values()],
    items: [...names.item.values()],
    characters: [...names.character.values()],
    parties: [...names.party.values()],
    triggers,
    onceFlags: scope.marks,
    strings: scope.strings,
    size: scope.size,
    warnings: scope.warnings,
  };
}

/** An id made from a title. Saves hold it, so it must never change. */
export function slug(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-") || "adventure";
}

function placeParties(
  parties: NonNullable<Document["parties"]>,
  start: Document["start"],
  top: SourcePath,
  scope: Scope,
) {
  const first = scope.find("location", start, childPath(top, "start"));
  const holders = new Map<number, string>();
  parties.forEach((document, index) => {
    const party = scope.names.party.get(String(document?.id));
    if (!document || !party) return;
    const where = childPath(top, "parties", index);
    const own = scope.find("location", document.start, childPath(where, "start"));
    if (index === 0 && own && first && own !== first) {
      scope.diagnostics.add(
        childPath(where, "start"),
        `The first party begins at the adventure's "start", ${quote(first.id)}.`,
      );
    }
    party.start = (index === 0 ? first : own)?.index ?? NONE;
    if (party.start !== NONE) scope.used.add(party);
    party.holds = findEntities(document, where, scope).map((thing) => {
      const holder = holders.get(thing.slot);
      if (holder !== undefined)
        scope.diagnostics.add(thing.where, `${quote(thing.id)} is already with ${quote(holder)}.`);
      holders.set(thing.slot, party.id);
      return thing.slot;
    });
  });
}

function compileTriggers(documents: NonNullable<Document["triggers"]>, list: SourcePath, scope: Scope): Trigger[] {
  const marks = allocateOnceFlags(
    documents.map((it) => ({ once: it?.once, id: it?.id, name: it?.if ?? "", content: [it?.text, it?.do, it?.to] })),
    NONE,
    scope,
  );
  return documents.flatMap((document, index) => {
    const where = childPath(list, index);
    const condition = compileCondition(document?.if, childPath(where, "if"), scope);
    const outcome = compileOutcome(document, where, scope);
    return condition ? [{ ...outcome, condition, once: marks[index] ?? NONE }] : [];
  });
}

function warnAboutUnused({ names, used, warnings }: Scope): void {
  for (const kind of ["variable", "item", "character", "party"] as const) {
    for (const declared of names[kind].values()) {
      if (used.has(declared) || ("label" in declared && declared.label)) continue;
      const path = [TABLES[kind], "index" in declared ? declared.index : declared.id];
      const message = `The ${kind} ${quote(declared.id)} is declared but never used.`;
      warnings.push({ code: "unused", message, where: keyPath({ source: declared.source, path }) });
    }
  }
}
