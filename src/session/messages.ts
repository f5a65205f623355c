import type { AnswerProblem } from "../adventure/answers.js";
import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Entity } from "../adventure/model.js";
import { shellWord } from "../adventure/printable.js";
import { program } from "../adventure/program.js";
import type { GameEvent } from "../engine/events.js";
import type { Hint, Value } from "../engine/types.js";
import type { Translator } from "../messages/translator.js";
import type { SaveListing } from "../saves/storage.js";
import type { Session } from "./session.js";

// Puts the game's data into words, for every front end. The results are plain text, with no markup.

export const signed = (number: number) => (number < 0 ? String(number) : `+${number}`);

export function showValue(value: Value, t: Translator): string {
  if (typeof value === "boolean") return t(value ? "value.yes" : "value.no");
  return typeof value === "number" ? t.number(value) : value;
}

export type ChangeEvent = Exclude<GameEvent, { type: "choice" | "arrive" | "text" }>;

/** A roll or a change, in a few words. */
export function describeChange(event: ChangeEvent, t: Translator): string {
  if (event.type === "roll") return describeRoll(event, t);
  const { name } = event;
  if (event.type !== "variable") return t(`change.${event.type}`, { name });
  const { from, to } = event;
  if (typeof from !== "number" || typeof to !== "number") return t("change.set", { name, value: showValue(to, t) });
  return t(to < from ? "change.decrease" : "change.increase", { name, amount: Math.abs(to - from) });
}

/** What kind of news a roll or a change is, for a front end to colour it by. */
export function toneOf(event: ChangeEvent): "success" | "failure" | "notice" | "party" {
  if (event.type === "roll") return event.passed ? "success" : "failure";
  if (event.type === "gain" || event.type === "join") return "success";
  if (event.type === "lose" || event.type === "leave") return "failure";
  return event.type === "variable" || event.type === "drop" ? "notice" : "party";
}

function describeRoll({ faces, bonus, need, passed }: ChangeEvent & { type: "roll" }, t: Translator): string {
  const total = faces.reduce((sum, face) => sum + face, bonus);
  const dice = faces.length > 10 ? String(total - bonus) : faces.join(" + ");
  const values = { dice, total, need, bonus: signed(bonus), result: t(passed ? "roll.passed" : "roll.failed") };
  return t(bonus ? "roll.withBonus" : faces.length > 1 ? "roll.manyDice" : "roll.oneDie", values);
}

export function describeAnswerProblem(problem: AnswerProblem, t: Translator): string {
  return problem === "too-long" ? t("answer.tooLong", { count: LIMITS.answer }) : t("answer.controlCharacter");
}

/** A hint in two steps: whether a win or an ending can still be reached, and then what to do about it. */
export function describeHint(hint: Hint, t: Translator): [verdict: string, advice: string | undefined] {
  const { win, way, luck, chance, goal, choicesBack } = hint;
  if (win === "unknown") return [t(goal ? "hint.endingUnknown" : "hint.winUnknown"), undefined];
  if (win === "impossible") {
    const back = choicesBack === undefined ? undefined : t("hint.choicesBack", { count: choicesBack });
    return [t(goal ? "hint.endingImpossible" : "hint.winImpossible"), back];
  }
  const target = goal === "new-ending" ? "newEnding" : (goal ?? "win");
  const verdict = t.join("sentence", [
    t(`hint.${target}${luck ? "WithLuck" : "Possible"}`),
    chance !== undefined && t("hint.chance", { chance: t.percent(chance) }),
  ]);
  if (!way) return [verdict, undefined];
  const advice = t(luck ? "hint.try" : "hint.take", { label: way.label });
  return [verdict, t.join("sentence", [advice, way.answer && t("hint.answer", { text: way.answer })])];
}

export function describeSkills({ skills }: Entity, t: Translator): string {
  return t.join(
    "item",
    [...skills].map(([skill, value]) => `${skill} ${t.number(value)}`),
  );
}

export function describeLength({ minutes }: Pick<Adventure, "minutes">, t: Translator): string | undefined {
  if (minutes === undefined) return undefined;
  const text = showValue(minutes, t);
  return /\p{Nd}$/u.test(text) ? t("title.minutes", { minutes: text }) : text;
}

/** Where a saved game stands. */
export function describeSave({ summary, problem }: SaveListing, t: Translator): string {
  if (!summary) return t.format(problem ?? "");
  const { adventure, place, ending, moves } = summary;
  return t(ending ? "save.summaryEnded" : "save.summary", { title: adventure.title, place, count: moves });
}

/** The last line to print when the player quits. */
export function exitMessage({ saveName, saveError, game }: Session, t: Translator): string | undefined {
  if (saveError) return t("save.failedOnQuitting", { problem: saveError });
  if (saveName === undefined) return undefined;
  const command = `${program.command} resume ${shellWord(saveName)}`;
  return t(game.status === "ending" ? "save.rewindWith" : "save.resumeWith", { command });
}
