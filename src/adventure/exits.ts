import { compileCondition } from "./expression/compile.js";
import { childPath, type SourcePath } from "./locate.js";
import type { CallTarget, Destination } from "./model.js";
import type { DestinationsDocument, IdDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { NONE } from "./slots.js";
import type { DeepPartial } from "./validate.js";

export const NO_DESTINATIONS: readonly Destination[] = [];

/** Compiles the `next` or the `to` of the object at `owner`. */
export function compileDestinations(
  document: DeepPartial<DestinationsDocument> | undefined,
  key: "next" | "to",
  owner: SourcePath,
  scope: Scope,
): readonly Destination[] {
  if (document === undefined) return NO_DESTINATIONS;
  const indexOf = (id: IdDocument | undefined, where: SourcePath) => scope.find("location", id, where)?.index ?? NONE;
  if (!Array.isArray(document)) return [{ condition: undefined, to: indexOf(document, childPath(owner, key)) }];
  return document.flatMap((entry, index) => {
    if (!entry) return [];
    const where = childPath(owner, key, index);
    const isLast = index === document.length - 1;
    if (!isLast && !("if" in entry)) {
      scope.diagnostics.add(
        where,
        `Only the last entry of "${key}" has no "if": those after this one would never be taken.`,
      );
    } else if (isLast && entry.if !== undefined) {
      const reason = key === "next" ? "the road always leads on" : "the party always has somewhere to go";
      scope.diagnostics.add(childPath(where, "if"), `The last entry of "${key}" has no "if", so that ${reason}.`);
    }
    return [
      { condition: compileCondition(entry.if, where, scope, "allowed"), to: indexOf(entry.to, childPath(where, "to")) },
    ];
  });
}

/** Compiles the `call` of the object at `owner`. */
export function compileCall(id: IdDocument | undefined, owner: SourcePath, scope: Scope): CallTarget | undefined {
  const entry = id === undefined ? undefined : scope.find("location", id, childPath(owner, "call"));
  return entry && scope.callTarget(entry);
}
