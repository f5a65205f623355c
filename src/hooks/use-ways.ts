import { useMemo } from "react";
import type { Way } from "../engine/types.js";
import { rollHelpers } from "../engine/view.js";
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
