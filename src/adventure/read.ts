import { declare } from "./declare.js";
import { declareDefinitions } from "./definitions.js";
import { Diagnostics } from "./diagnostics.js";
import { checkUncalledDefinitions } from "./effects.js";
import { compileCondition, compileExpectation, compileExpression } from "./expression/compile.js";
import { Context } from "./expression/context.js";
import { readLanguage, readWords } from "./language.js";
import { childPath, keyPath, type Source, type SourcePath } from "./locate.js";
import { compileLocation, linkReturns } from "./locations.js";
import type { Adventure, AdventureSources, Trigger } from "./model.js";
import { allocateOnceFlags } from "./named-slots.js";
import { oneLine, quote } from "./printable.js";
import { checkId, type Includer, readFiles, type TableEntries } from "./read-files.js";
import type { AdventureDocument } from "./schema.js";
import { Scope, TABLES } from "./scope.js";
import { NONE } from "./slots.js";
import { analyseStringUses } from "./string-uses.js";
import { compileText } from "./text.js";
import { UserError } from "./user-error.js";
import type { DeepPartial } from "./validate.js";
import { addSharedWays, compileOutcome, compileWays, contentOf, findEntities } from "./ways.js";

type Document = DeepPartial<AdventureDocument>;

const noIncludes: Includer = () => {
  throw new UserError("This adventure has no folder to include files from.");
};

/** Turns the text of an adventure into a checked `Adventure`, or throws `InvalidAdventure` with every mistake in it. */
export function readAdventure(main: Source, includer = noIncludes, hasLoaded = false): Adventure {
  const diagnostics = new Diagnostics();
  const { top, tables, includes } = readFiles(main, includer, diagnostics, hasLoaded);
  const where = { source: main, path: [] };
  const scope = new Scope(diagnostics);
  const { names } = scope;
  const parties = top.parties ?? [{ id: "party" }];
  if (top.id !== undefined) checkId(String(top.id), childPath(where, "id"), diagnostics);
  const language = readLanguage(top.language, childPath(where, "language"), diagnostics);
  const words = readWords(top.words, childPath(where, "words"), diagnostics);

  declare(parties, tables, where, scope);
  declareDefinitions(tables.define.values(), scope);
  compileEntities(tables, scope);
  placeParties(parties, top.start, where, scope);
  const locations = Array.from(names.location.values(), (it) => [it, tables.locations.get(it.id)?.document] as const);
  for (const [location, document] of locations) if (document) compileLocation(location, document, scope);
  const sharedWays = compileWays(top.ways ?? [], undefined, childPath(where, "ways"), scope);
  addSharedWays(sharedWays, childPath(where, "ways"), scope);
  const triggers = compileTriggers(top.triggers ?? [], childPath(where, "triggers"), scope);
  const invariants = (top.expect ?? []).flatMap(
    (source, index) => compileExpectation(source, childPath(where, "expect", index), scope) ?? [],
  );
  linkReturns(
    locations.flatMap(([location, document]) =>
      document?.return === undefined ? [] : [[location, document.return] as const],
    ),
    scope,
  );
  checkUncalledDefinitions(scope);
  if (diagnostics.count > 0) throw diagnostics.error();
  analyseStringUses(scope);
  warnAboutUnused(scope);

  const title = oneLine(top.title ?? "");
  return {
    id: String(top.id ?? slug(title)),
    title,
    author: top.author && oneLine(top.author),
    blurb: top.blurb,
    version: top.version === undefined ? undefined : oneLine(String(top.version)),
    minutes: typeof top.minutes === "string" ? oneLine(top.minutes) : top.minutes,
    language,
    words,
    sources: { main, includes },
    locations: [...names.location.values()],
    variables: [...names.variable.values()],
    items: [...names.item.values()],
    characters: [...names.character.values()],
    parties: [...names.party.values()],
    triggers,
    sharedWays,
    expectations: scope.expectations,
    invariants,
    textBranches: scope.textBranches,
    callTargets: scope.callTargets,
    onceFlags: scope.onceFlags,
    varyCounters: scope.varyCounters,
    strings: scope.strings,
    size: scope.size,
    warnings: [...scope.warnings],
    compileQuery(text) {
      const source = { file: "CONDITION", text: JSON.stringify(text) };
      const query = compileExpression(text, "boolean", new Context(scope, { source, path: [] }, "forbidden"));
      if (!query || diagnostics.count > 0) throw diagnostics.error();
      return query;
    },
  };
}

/**
 * Reads an adventure again with no file system, as a worker or a web page must. Every slot is the same as before.
 * `hasLoaded` says that this process has loaded these very sources, which saves checking their shape.
 */
export function readFromSources({ main, includes }: AdventureSources, hasLoaded = false): Adventure {
  const byFile = new Map([...includes.map(({ source }) => source), main].map((source) => [source.file, source]));
  return readAdventure(
    main,
    (path, from) => {
      const include = includes.find((it) => it.path === path && it.from === from.file);
      return include ? byFile.get(include.source.file)! : noIncludes(path, from);
    },
    hasLoaded,
  );
}

/** An id made from a title. Saves hold it, so it must never change. */
export function slug(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-") || "adventure";
}

function compileEntities(tables: TableEntries, scope: Scope): void {
  for (const kind of ["item", "character"] as const) {
    for (const entity of scope.names[kind].values()) {
      const where = { source: entity.source, path: [TABLES[kind], entity.id] };
      const document = tables[TABLES[kind] as "items"].get(entity.id)?.document;
      entity.text = compileText(document?.text, childPath(where, "text"), scope);
      if (kind === "item") entity.at = scope.find("location", document?.at, childPath(where, "at"))?.index ?? NONE;
      if (entity.at !== NONE) scope.used.add(entity);
    }
  }
}

function placeParties(
  parties: NonNullable<Document["parties"]>,
  start: Document["start"],
  top: SourcePath,
  scope: Scope,
): void {
  const { diagnostics } = scope;
  const first = scope.find("location", start, childPath(top, "start"));
  const holders = new Map<number, string>();
  parties.forEach((document, index) => {
    const party = scope.names.party.get(String(document?.id));
    if (!document || !party) return;
    const owner = childPath(top, "parties", index);
    const own = scope.find("location", document.start, childPath(owner, "start"));
    if (index === 0 && own && first && own !== first) {
      diagnostics.add(
        childPath(owner, "start"),
        `The first party begins at the adventure's "start", ${quote(first.id)}.`,
      );
    }
    party.start = (index === 0 ? first : own)?.index ?? NONE;
    if (party.start !== NONE) scope.used.add(party);
    party.holds = findEntities(document, owner, scope).map(({ entity: { id, slot, at }, where }) => {
      const holder = holders.get(slot);
      if (holder !== undefined) diagnostics.add(where, `${quote(id)} is already with ${quote(holder)}.`);
      if (at !== NONE)
        diagnostics.add(where, `${quote(id)} has "at", so it cannot also start with a party. Remove one.`);
      holders.set(slot, party.id);
      return slot;
    });
  });
}

function compileTriggers(documents: NonNullable<Document["triggers"]>, list: SourcePath, scope: Scope): Trigger[] {
  const onceFlags = allocateOnceFlags(
    documents.map((it) => ({ once: it?.once, id: it?.id, name: it?.if ?? "", content: contentOf(it) })),
    NONE,
    scope,
  );
  return documents.flatMap((document, index) => {
    const where = childPath(list, index);
    const condition = compileCondition(document?.if, where, scope, "allowed");
    const outcome = compileOutcome(document, where, scope);
    const continues = document?.continue === true;
    return condition ? [{ ...outcome, condition, once: onceFlags[index] ?? NONE, continues }] : [];
  });
}

function warnAboutUnused({ names, used, warnings }: Scope): void {
  for (const kind of ["variable", "item", "character", "party"] as const) {
    for (const declared of names[kind].values()) {
      if (used.has(declared) || ("label" in declared && declared.label)) continue;
      const path = [TABLES[kind], "index" in declared ? declared.index : declared.id];
      const message = `The ${kind} ${quote(declared.id)} is declared but never used.`;
      warnings.push({
        severity: "warning",
        code: "unused",
        message,
        where: keyPath({ source: declared.source, path }),
      });
    }
  }
}
