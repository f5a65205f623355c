import { useMemo } from "react";
import type { Game } from "../engine/game.js";
import type { Way } from "../engine/types.js";
import { partiesOf } from "../session/status.js";
import type { Play } from "./use-session.js";

export interface OfferedWay extends Way {
  /** The skill that helps its roll, and the member who is best at it. */
  help?: { skill: string; member: string | undefined } | undefined;
}

function helpFor(game: Game, { step }: Way): OfferedWay["help"] {
  const source = game.location.ways[step - 1]?.roll?.bonus?.source ?? "";
  const skill = /\bskill\(\s*["']?([^"')\s]+)/.exec(source)?.[1];
  if (skill === undefined) return undefined;
  const members = partiesOf(game).find(({ acting }) => acting)?.members ?? [];
  const [best] = members
    .filter(({ skills }) => skills.has(skill))
    .sort((a, b) => b.skills.get(skill)! - a.skills.get(skill)!);
  return { skill, member: best?.name };
}

/** The ways that the player is offered: the open ones in the order of their numbers, and then the locked ones. */
export function useWays({ game, status, turn }: Play): OfferedWay[] {
  return useMemo(() => {
    const ways = status === "fork" ? game.fork().ways : [];
    return ways.sort((a, b) => Number(b.open) - Number(a.open)).map((way) => ({ ...way, help: helpFor(game, way) }));
  }, [game, status, turn]);
}
