import type { Adventure, Entity } from "../adventure/model.js";
import { plural, shellWord } from "../adventure/printable.js";
import type { GameEvent } from "../engine/events.js";
import type { Ending, Hint, Value, Way } from "../engine/types.js";
import type { SaveListing } from "../saves/storage.js";
import type { Session } from "./session.js";

// Messages that the screen and the plain prompt share. They are ASCII, apart from the author's own text.

export const signed = (number: number) => (number < 0 ? String(number) : `+${number}`);

export const showValue = (value: Value) => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value));

export const ENDING_KINDS: Record<Ending["kind"], string> = {
  win: "a win",
  loss: "a loss",
  neutral: "neither won nor lost",
};

export type ChangeEvent = Exclude<GameEvent, { type: "choice" | "arrive" | "text" }>;

/** A roll or a change, in a few words. */
export function describeChange(event: ChangeEvent): string {
  switch (event.type) {
    case "roll": {
      const { faces, bonus, need, passed } = event;
      const total = faces.reduce((sum, face) => sum + face, bonus);
      const dice = faces.length > 10 ? String(total - bonus) : faces.join(" + ");
      const added = bonus ? ` (${signed(bonus)} bonus)` : "";
      const sum = faces.length > 1 || bonus ? ` = ${total}` : "";
      return `Rolled ${dice}${added}${sum}, needed ${need}: ${passed ? "passed" : "failed"}`;
    }
    case "variable": {
      const { name, from, to } = event;
      return typeof from === "number" && typeof to === "number"
        ? `${name} ${signed(to - from)}`
        : `${name}: ${showValue(to)}`;
    }
    case "gain":
      return `+ ${event.name}`;
    case "lose":
      return `- ${event.name}`;
    case "drop":
      return `Put down: ${event.name}`;
    case "join":
      return `${event.name} joins`;
    case "leave":
      return `${event.name} leaves`;
    case "split":
      return `Split off: ${event.name}`;
    case "regroup":
      return `Rejoined: ${event.name}`;
  }
}

/** Never rounds an uncertain roll to 0% or 100%. */
export function describeOdds({ chance }: NonNullable<Way["roll"]>): string {
  return `${chance === 0 || chance === 1 ? chance * 100 : Math.min(99, Math.max(1, Math.round(chance * 100)))}%`;
}

/** A hint in two steps: whether a win is still possible, and then what to do about it. */
export function describeHint({ win, way, luck, choicesBack }: Hint): [string, string | undefined] {
  if (win === "unknown") return ["There is too much ahead to tell whether a win is still possible.", undefined];
  if (win === "impossible") {
    const back = choicesBack === undefined ? undefined : `It was lost ${plural(choicesBack, "choice")} back.`;
    return ["A win is no longer possible from here.", back];
  }
  const advice = way && `${luck ? "Try" : "Take"} "${way.label}".`;
  return [`A win is still possible${luck ? ", with luck" : ""}.`, advice];
}

export function describeSkills({ skills }: Entity): string {
  return [...skills].map(([skill, value]) => `${skill} ${value}`).join(", ");
}

export function describeLength({ minutes }: Pick<Adventure, "minutes">): string | undefined {
  return minutes === undefined ? undefined : /\d$/.test(String(minutes)) ? `${minutes} min` : String(minutes);
}

/** Where a saved game stands. */
export function describeSave({ summary, problem }: SaveListing): string {
  if (!summary) return problem ?? "";
  const { adventure, place, ending, moves } = summary;
  return `${adventure.title}: ${ending ? "ended at " : ""}${place}, ${plural(moves, "move")}`;
}

/** The last line to print when the player quits. */
export function exitMessage({ saveName, saveError, game }: Session): string | undefined {
  if (saveError) return `Warning: the latest moves are not saved. ${saveError}`;
  if (saveName === undefined) return undefined;
  const purpose = game.status === "ending" ? "To go back and choose differently" : "To carry on";
  return `Saved. ${purpose}: wayfork resume ${shellWord(saveName)}`;
}
