import { compileEffects } from "./effects.js";
import { compileCondition } from "./expression/compile.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import type { Destination, Location } from "./model.js";
import { listWords, quote } from "./printable.js";
import type { LocationDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { NONE } from "./slots.js";
import { compileText } from "./text.js";
import type { DeepPartial } from "./validate.js";
import { compileFork } from "./ways.js";

type Document = DeepPartial<LocationDocument>;

export function locationPath({ source, id }: Location): SourcePath {
  return { source, path: ["locations", id] };
}

/** Fills in a location that has been declared. */
export function compileLocation(location: Location, document: Document, scope: Scope): void {
  const where = locationPath(location);
  const given = (["next", "fork", "ending"] as const).filter((key) => document[key] !== undefined);
  if (given.length > 1) {
    const message = `${quote(location.id)} has ${listWords(given.map(quote))}, but a location has only one of them.`;
    scope.diagnostics.add(keyPath(where), message);
  } else if (!("next" in document || "fork" in document || "ending" in document)) {
    scope.diagnostics.add(keyPath(where), `${quote(location.id)} leads nowhere. Give it "next", "fork" or "ending".`);
  }
  location.text = compileText(document.text, childPath(where, "text"), scope);
  location.again =
    document.again === undefined ? location.text : compileText(document.again, childPath(where, "again"), scope);
  location.effects = compileEffects(document.do, childPath(where, "do"), scope);
  if (document.next !== undefined) location.destinations = compileRoad(document.next, childPath(where, "next"), scope);
  if (document.fork) location.ways = compileFork(document.fork, location, childPath(where, "fork"), scope);
}

function compileRoad(next: NonNullable<Document["next"]>, road: SourcePath, scope: Scope): Destination[] {
  if (!Array.isArray(next)) return [{ condition: undefined, to: scope.find("location", next, road)?.index ?? NONE }];
  return next.flatMap((turning, index) => {
    if (!turning) return [];
    const where = childPath(road, index);
    if (index < next.length - 1 && !("if" in turning)) {
      scope.diagnostics.add(
        where,
        'Only the last entry of "next" has no "if": those after this one would never be taken.',
      );
    } else if (index === next.length - 1 && turning.if !== undefined) {
      scope.diagnostics.add(
        childPath(where, "if"),
        'The last entry of "next" has no "if", so that the road always leads on.',
      );
    }
    const condition = compileCondition(turning.if, childPath(where, "if"), scope);
    return [{ condition, to: scope.find("location", turning.to, childPath(where, "to"))?.index ?? NONE }];
  });
}
