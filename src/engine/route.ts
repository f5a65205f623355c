import type { Adventure, Way } from "../adventure/model.js";
import { listWords, plural, quote } from "../adventure/printable.js";
import { NONE, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/text.js";
import { UserError } from "../adventure/user-error.js";
import { canFail, canPass } from "./dice.js";
import type { Game } from "./game.js";
import { isOpen } from "./rules.js";
import { parseStep, STEP_FORM, type Step } from "./step.js";
import { type RouteChooser, travel } from "./travel.js";

/** Why a step cannot be taken at the game's present fork, or nothing if it can. */
export function whyStepFails({ adventure, location, slots }: Game, { step, fixed }: Step): string | undefined {
  const way = location.ways[step - 1];
  if (!way)
    return `There is no way ${step} at ${quote(location.id)}, which has ${plural(location.ways.length, "way")}.`;
  const name = `Way ${step} at ${quote(location.id)}, ${quote(renderTemplate(way.label, slots))},`;
  if (!isOpen(way, slots)) return `${name} is not open: ${whyClosed(adventure, way, slots)}.`;
  if (fixed === undefined) return undefined;
  if (!way.roll) return `${name} has no roll to fix.`;
  const possible = (fixed ? canPass : canFail)(way.roll, slots);
  return possible ? undefined : `${name} cannot ${fixed ? "pass" : "fail"}: the dice do not allow it.`;
}

export function whyClosed(
  { characters, items, parties }: Adventure,
  { once, condition, locked, split }: Way,
  slots: Slots,
): string {
  if (once !== NONE && slots[once] === 1) return "it can be taken only once, and has been";
  if (condition?.run(slots) === 0) {
    return `it needs ${condition.source}${locked ? ` (${renderTemplate(locked, slots)})` : ""}`;
  }
  const party = parties[split?.party ?? NONE];
  if (party && slots[party.slot] !== NONE) return `the party ${quote(party.id)} is already on the map`;
  const missing = [...characters, ...items].filter(
    ({ slot }) => split?.taken.includes(slot) && slots[slot] !== slots[TURN],
  );
  return `it splits off ${listWords(missing.map(({ id }) => quote(id)))}, which this party lacks`;
}

/** Plays a route, and the roads after it. Throws at a step that cannot be taken. */
export async function followRoute(game: Game, route: string): Promise<void> {
  const written = route.trim() ? route.split(",") : [];
  const fault = (index: number, why: string) =>
    new UserError(`Step ${index + 1} of the route, ${quote(written[index]?.trim() ?? "")}, cannot be played. ${why}`);
  const steps = written.map((text, index) => {
    const step = parseStep(text);
    if (!step) throw fault(index, STEP_FORM);
    return step;
  });
  let taken = 0;
  const chooser: RouteChooser = {
    choose(fork) {
      const next = steps[taken];
      if (!next) return undefined;
      const why = whyStepFails(game, next);
      if (why) throw fault(taken, why);
      taken++;
      return fork.ways.find(({ step }) => step === next.step);
    },
    fixedRoll: () => steps[taken - 1]?.fixed,
  };
  const stop = await travel(game, { chooserFor: () => chooser });
  if (taken < steps.length) {
    throw fault(
      taken,
      `The game ${stop === "stuck" ? "is stuck" : "has already ended"} at ${quote(game.location.id)}.`,
    );
  }
}
