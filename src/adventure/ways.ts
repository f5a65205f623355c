import { compileEffects } from "./effects.js";
import { compileCondition, compileExpression } from "./expression/compile.js";
import { LIMITS } from "./limits.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import type { Location, Outcome, Roll, Split, Way } from "./model.js";
import { allocateOnceFlags } from "./once-flags.js";
import { oneLine, quote } from "./printable.js";
import type { IdDocument, WayDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { NONE } from "./slots.js";
import { compileTemplate, compileText, NO_TEXT } from "./text.js";
import type { DeepPartial } from "./validate.js";

type Document = DeepPartial<WayDocument>;

const EMPTY_OUTCOME: Outcome = { text: NO_TEXT, effects: undefined, to: NONE };

export function compileOutcome(document: Document["fail"], where: SourcePath, scope: Scope): Outcome {
  if (!document) return EMPTY_OUTCOME;
  return {
    text: compileText(document.text, childPath(where, "text"), scope),
    effects: compileEffects(document.do, childPath(where, "do"), scope),
    to: scope.find("location", document.to, childPath(where, "to"))?.index ?? NONE,
  };
}

export function compileFork(
  documents: (Document | undefined)[],
  location: Location,
  fork: SourcePath,
  scope: Scope,
): Way[] {
  const ways = documents.map((way) => way ?? { label: "" });
  const nameOf = (way: Document) =>
    scope.names.location.get(String(way.to ?? way.split?.to))?.name ?? way.direction ?? "";
  const marks = allocateOnceFlags(
    ways.map((way) => ({
      once: way.once,
      id: way.id,
      name: way.label ?? String(way.to ?? way.split?.to ?? way.direction),
      condition: way.if,
      content: [way.text, way.do, way.to],
    })),
    location.index,
    scope,
  );
  const ids = new Set<string>();
  return ways.map((way, index) => {
    const where = childPath(fork, index);
    const line = (key: string, source: string) => compileTemplate(oneLine(source), childPath(where, key), scope);
    checkKeys(way, where, scope);
    if (way.id !== undefined && ids.size === ids.add(String(way.id)).size) {
      scope.diagnostics.add(childPath(where, "id"), `Two ways of this fork have the id ${quote(String(way.id))}.`);
    }
    const { text, effects, to } = compileOutcome(way, where, scope);
    return {
      text,
      effects,
      to,
      step: index + 1,
      label: way.label === undefined ? nameOf(way) : line("label", way.label),
      labelSource: oneLine(way.label ?? nameOf(way)),
      direction: way.direction,
      condition: compileCondition(way.if, childPath(where, "if"), scope),
      locked: way.locked === undefined ? undefined : line("locked", way.locked),
      once: marks[index] ?? NONE,
      roll: way.roll && compileRoll(way.roll, childPath(where, "roll"), scope),
      fail: compileOutcome(way.fail, childPath(where, "fail"), scope),
      split: way.split && compileSplit(way.split, "to" in way ? to : location.index, childPath(where, "split"), scope),
    };
  });
}

function checkKeys(way: Document, where: SourcePath, { diagnostics: mistakes }: Scope): void {
  if (!["label", "to", "split", "direction"].some((key) => key in way)) {
    mistakes.add(where, 'A way with no "to" needs a "label".');
  }
  if (way.fail && !("roll" in way))
    mistakes.add(keyPath(childPath(where, "fail")), '"fail" needs a "roll" that can fail.');
  if (way.split && way.roll)
    mistakes.add(keyPath(childPath(where, "roll")), 'A way with "split" cannot have a "roll".');
}

function compileRoll({ dice, bonus, need = 0 }: NonNullable<Document["roll"]>, where: SourcePath, scope: Scope): Roll {
  const match = /^\s*(\d*)d(\d+)\s*$/i.exec(dice ?? "d6");
  const count = Number(match?.[1] || 1);
  const sides = Number(match?.[2] ?? 0);
  if (count < 1 || sides < 1) {
    scope.diagnostics.add(
      childPath(where, "dice"),
      'Dice are written like "2d6". Anything added to them goes in "bonus".',
    );
  } else if (count > LIMITS.dice || sides > LIMITS.sides) {
    scope.diagnostics.add(childPath(where, "dice"), "This is past the limit of 100 dice of 1,000 sides.");
  }
  const added =
    bonus === undefined ? undefined : compileExpression(String(bonus), "number", childPath(where, "bonus"), scope);
  return { count, sides, bonus: added, need };
}

function compileSplit(
  split: NonNullable<Document["split"]>,
  actingEnd: number,
  where: SourcePath,
  scope: Scope,
): Split {
  const party = scope.find("party", split.party, childPath(where, "party"))?.index ?? NONE;
  const to = scope.find("location", split.to, childPath(where, "to"))?.index ?? NONE;
  if (to !== NONE && to === actingEnd) {
    scope.diagnostics.add(
      childPath(where, "to"),
      "The new party must go somewhere other than where the acting party ends up.",
    );
  }
  return { party, taken: findEntities(split, where, scope).map(({ slot }) => slot), to };
}

type Ids = (IdDocument | undefined)[] | undefined;

/** Resolves the `members` and `items` of a party or a split. */
export function findEntities({ members, items }: { members?: Ids; items?: Ids }, where: SourcePath, scope: Scope) {
  const find = (kind: "item" | "character", key: string, ids: Ids = []) =>
    ids.flatMap((id, index) => {
      const at = childPath(where, key, index);
      const thing = scope.find(kind, id, at);
      return thing ? [{ id: thing.id, slot: thing.slot, where: at }] : [];
    });
  return [...find("character", "members", members), ...find("item", "items", items)];
}
