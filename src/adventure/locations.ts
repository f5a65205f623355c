import { compileEffects } from "./effects.js";
import { compileCall, compileDestinations } from "./exits.js";
import { compileExpectation } from "./expression/compile.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import type { Location } from "./model.js";
import { listWords, quote } from "./printable.js";
import type { IdDocument, LocationDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { didYouMean } from "./suggest.js";
import { compileText } from "./text.js";
import type { DeepPartial } from "./validate.js";
import { compileWays } from "./ways.js";

type Document = DeepPartial<LocationDocument>;

const KIND_KEYS = ["next", "fork", "ending", "return"] as const;

export function locationPath({ source, id }: Location): SourcePath {
  return { source, path: ["locations", id] };
}

/** Fills in a location that has been declared, apart from its `return`. */
export function compileLocation(location: Location, document: Document, scope: Scope): void {
  const where = locationPath(location);
  checkKind(location, document, scope);
  location.text = compileText(document.text, childPath(where, "text"), scope);
  location.again =
    document.again === undefined ? location.text : compileText(document.again, childPath(where, "again"), scope);
  location.effects = compileEffects(document.do, where, scope);
  location.expectation = compileExpectation(document.expect, childPath(where, "expect"), scope);
  location.destinations = compileDestinations(document.next, "next", where, scope);
  location.call = compileCall(document.call, where, scope);
  if (document.fork) location.ways = compileWays(document.fork, location, childPath(where, "fork"), scope);
}

function checkKind(location: Location, document: Document, { diagnostics }: Scope): void {
  const where = locationPath(location);
  const id = quote(location.id);
  const given = KIND_KEYS.filter((key) => document[key] !== undefined);
  if (given.length > 1) {
    const keys = listWords(given.map((key) => quote(key)));
    diagnostics.add(keyPath(where), `${id} has ${keys}, but a location has only one of them.`);
  } else if (document.call !== undefined && !("next" in document)) {
    const advice = document.fork ? 'Put the "call" on one of its ways.' : 'Give it "next", for after the return.';
    diagnostics.add(keyPath(childPath(where, "call")), `A location can "call" only if it has "next". ${advice}`);
  } else if (!KIND_KEYS.some((key) => key in document)) {
    diagnostics.add(keyPath(where), `${id} leads nowhere. Give it "next", "fork" or "ending".`);
  }
}

/** Links the `return` locations to their entries. Every `call` must have been compiled before. */
export function linkReturns(returns: readonly (readonly [Location, IdDocument])[], scope: Scope): void {
  const locations = [...scope.names.location.values()];
  const called = new Set(scope.callTargets.map(({ entry }) => locations[entry]!.id));
  for (const [location, id] of returns) {
    const where = childPath(locationPath(location), "return");
    const entry = scope.find("location", id, where);
    if (!entry) continue;
    if (called.has(entry.id)) location.returns = scope.callTarget(entry);
    else {
      const advice =
        didYouMean(entry.id, called) ||
        ` Name the location where the scene begins, and go there with "call", not "to".`;
      scope.diagnostics.add(where, `Nothing calls ${quote(entry.id)}, so there is nowhere to return to.${advice}`);
    }
  }
}
