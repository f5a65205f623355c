import { useMemo } from "react";
import type { Way } from "../engine/types.js";
import { rollHelpers } from "../engine/view.js";
import type { Translator } from "../messages/translator.js";
import { signed } from "../session/messages.js";
import type { Play } from "./use-session.js";

/** `helpers` are the skills that help its roll, each with the member who is best at it. */
export type OfferedWay = Way & { helpers: ReturnType<typeof rollHelpers> };

/** The ways that the player is offered: the open ones in the order of their numbers, and then the locked ones. */
export function useWays({ game, status, turn }: Play): OfferedWay[] {
  return useMemo(() => {
    const { adventure, location, slots } = game;
    const ways = status === "fork" ? game.fork().ways.sort((a, b) => Number(b.open) - Number(a.open)) : [];
    return ways.map((way) => ({
      ...way,
      helpers: way.roll ? rollHelpers(adventure, location.ways[way.step - 1]!.roll!, slots) : [],
    }));
  }, [game, status, turn]);
}

/** The chance of a way's roll, and what it rests on: the skills that help and who has them, or else the dice. */
export function describeOdds({ roll, helpers }: OfferedWay, t: Translator) {
  if (!roll) return undefined;
  const dice = t("roll.needs", { need: roll.need, dice: roll.dice + (roll.bonus ? signed(roll.bonus) : "") });
  const skills = helpers.map(({ skill, character }) => t.join("item", [skill, character.name]));
  return { chance: t.percent(roll.chance), basis: t.join("clause", skills) || dice };
}
