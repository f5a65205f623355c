import { compileTemplate } from "./compile-template.js";
import { compileEffects } from "./effects.js";
import { compileCall, compileDestinations, NO_DESTINATIONS } from "./exits.js";
import { compileCondition, compileExpectation, compileExpression } from "./expression/compile.js";
import { Context } from "./expression/context.js";
import { LIMITS } from "./limits.js";
import { childPath, keyPath, type SourcePath } from "./locate.js";
import { type Location, type Outcome, type Roll, SHARED, type Split, type Variable, type Way } from "./model.js";
import { allocateOnceFlags } from "./named-slots.js";
import { oneLine, quote } from "./printable.js";
import type { IdDocument, WayDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { NONE } from "./slots.js";
import { compileText, NO_TEXT } from "./text.js";
import type { DeepPartial } from "./validate.js";

type Document = DeepPartial<WayDocument>;

const EMPTY_OUTCOME: Outcome = { text: NO_TEXT, effects: undefined, destinations: NO_DESTINATIONS, call: undefined };

export function compileOutcome(document: Document["fail"], where: SourcePath, scope: Scope): Outcome {
  if (!document) return EMPTY_OUTCOME;
  return {
    text: compileText(document.text, childPath(where, "text"), scope),
    effects: compileEffects(document.do, where, scope),
    destinations: compileDestinations(document.to, "to", where, scope),
    call: compileCall(document.call, where, scope),
  };
}

/** What an outcome tells and does, as it is written. Saves hold a digest of it, so keys are only added when present. */
export function contentOf({ text, do: effects, to, call, ask }: Document = {}): unknown[] {
  return call === undefined && ask === undefined ? [text, effects, to] : [text, effects, to, call, ask];
}

/** The id of the location that names a way with no label. */
function mainDestination({ to, split, call }: Document): IdDocument | undefined {
  return (Array.isArray(to) ? to.at(-1)?.to : to) ?? split?.to ?? call;
}

/** Compiles the ways of a fork, or with no `fork` the shared ways. */
export function compileWays(
  documents: (Document | undefined)[],
  fork: Location | undefined,
  list: SourcePath,
  scope: Scope,
): Way[] {
  const ways = documents.map((way) => way ?? { label: "?" });
  const onceFlags = allocateOnceFlags(
    ways.map((way) => ({
      once: way.once,
      id: way.id,
      name: way.label ?? String(mainDestination(way) ?? way.direction),
      condition: way.if,
      content: contentOf(way),
    })),
    fork?.index ?? SHARED,
    scope,
  );
  const ids = new Set<string>();
  return ways.map((way, index) => {
    const where = childPath(list, index);
    const line = (key: string, source: string) => compileTemplate(oneLine(source), childPath(where, key), scope);
    checkKeys(way, !fork, where, scope);
    if (way.id !== undefined && ids.size === ids.add(String(way.id)).size) {
      const siblings = fork ? "ways of this fork" : "shared ways";
      scope.diagnostics.add(childPath(where, "id"), `Two ${siblings} have the id ${quote(String(way.id))}.`);
    }
    const { text, effects, destinations, call } = compileOutcome(way, where, scope);
    const defaultLabel = () => scope.names.location.get(String(mainDestination(way)))?.name ?? way.direction ?? "";
    const actingEnd = "to" in way ? destinations[0]?.to : fork?.index;
    return {
      text,
      effects,
      destinations,
      call,
      step: index + 1,
      shared: fork ? undefined : index + 1,
      label: way.label === undefined ? defaultLabel() : line("label", way.label),
      labelSource: oneLine(way.label ?? defaultLabel()),
      direction: way.direction,
      condition: compileCondition(way.if, where, scope),
      locked: way.locked === undefined ? undefined : line("locked", way.locked),
      once: onceFlags[index] ?? NONE,
      ask: way.ask === undefined ? undefined : findTypedVariable(way.ask, childPath(where, "ask"), scope),
      roll: way.roll && compileRoll(way.roll, childPath(where, "roll"), scope),
      fail: compileOutcome(way.fail, childPath(where, "fail"), scope),
      split: way.split && compileSplit(way.split, actingEnd, childPath(where, "split"), scope),
      expectation: compileExpectation(way.expect, childPath(where, "expect"), scope),
    };
  });
}

/** Appends the shared ways to every fork, with steps that follow on from its own. */
export function addSharedWays(shared: readonly Way[], where: SourcePath, scope: Scope): void {
  if (shared.length === 0) return;
  const forks = [...scope.names.location.values()].filter(({ kind }) => kind === "fork");
  if (forks.length * shared.length > LIMITS.sharedWayUses) {
    scope.diagnostics.stop(
      keyPath(where),
      "The number of shared ways times that of forks is past the limit of 5,000,000.",
    );
  }
  const byOwnCount = new Map<number, Way[]>();
  for (const fork of forks) {
    const own = fork.ways.length;
    const renumbered = byOwnCount.get(own) ?? shared.map((way) => ({ ...way, step: own + way.step }));
    byOwnCount.set(own, renumbered);
    fork.ways = [...fork.ways, ...renumbered];
  }
}

function checkKeys(way: Document, isShared: boolean, where: SourcePath, { diagnostics, warnings }: Scope): void {
  const refuse = (key: string, message: string) => diagnostics.add(keyPath(childPath(where, key)), message);
  if (!["label", "to", "split", "call", "direction"].some((key) => key in way)) {
    diagnostics.add(where, 'A way with no "to" needs a "label".');
  }
  if (way.label !== undefined && /^[\s\p{Cf}]*$/u.test(way.label)) {
    const message = "This label is empty, so the player sees a way with no words.";
    warnings.push({ severity: "note", code: "empty-label", message, where: childPath(where, "label") });
  }
  if (way.fail && !("roll" in way)) refuse("fail", '"fail" needs a "roll" that can fail.');
  if (!way.split) return;
  if (isShared) refuse("split", 'A shared way cannot have a "split". Put this way in a fork.');
  if (way.roll) refuse("roll", 'A way with "split" cannot have a "roll".');
  if (way.call !== undefined) refuse("call", 'A way with "split" cannot have a "call". Call from a road after it.');
  if (Array.isArray(way.to)) refuse("to", 'A way with "split" cannot have a list in "to". Decide on a road after it.');
}

function findTypedVariable(id: string, where: SourcePath, scope: Scope): Variable | undefined {
  const variable = scope.find("variable", id, where);
  if (variable && !variable.typed && !scope.untyped.has(variable)) {
    const declaration = `"${id}": { "start": "", "typed": true }`;
    scope.diagnostics.add(
      where,
      `"ask" needs a typed variable, and ${quote(id)} is not one. Declare it as ${declaration}.`,
    );
  }
  return variable;
}

function compileRoll(roll: NonNullable<Document["roll"]>, where: SourcePath, scope: Scope): Roll {
  const { dice, bonus, need = 0, quiet = false } = roll;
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
  const context = new Context(scope, childPath(where, "bonus"), "forbidden");
  const added = bonus === undefined ? undefined : compileExpression(String(bonus), "number", context);
  return { count, sides, bonus: added, need, quiet };
}

function compileSplit(
  split: NonNullable<Document["split"]>,
  actingEnd: number | undefined,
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
  return { party, taken: findEntities(split, where, scope).map(({ entity }) => entity.slot), to };
}

type Ids = (IdDocument | undefined)[] | undefined;

/** Resolves the `members` and `items` of a party or a split. */
export function findEntities({ members, items }: { members?: Ids; items?: Ids }, owner: SourcePath, scope: Scope) {
  const find = (kind: "item" | "character", key: string, ids: Ids = []) =>
    ids.flatMap((id, index) => {
      const where = childPath(owner, key, index);
      const entity = scope.find(kind, id, where);
      return entity ? [{ entity, where }] : [];
    });
  return [...find("character", "members", members), ...find("item", "items", items)];
}
