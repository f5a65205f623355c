import { useMemo } from "react";
import { look, needsRedescription, readsDifferently } from "../session/status.js";
import { type Description, Story } from "./story.js";
import type { Play } from "./use-session.js";
import { useStateFor } from "./use-state-for.js";

/** Where the player begins to read. It is a new object each time that there is something else to read. */
export interface Reading {
  entry: number;
  /** `move`: it begins with the player's own move. `seen`: it has been read before, so the ways matter more. */
  kind: "move" | "seen" | "new";
  description?: Description | undefined;
}

function readingOf({ session, game, turn: { cause, historyLength } }: Play): Reading {
  if (cause === "move") return { kind: "move", entry: historyLength };
  if (cause === "undo") return { kind: "seen", entry: historyLength - 1 };
  // After an edit the history holds the old words, and the author wants to see the new ones.
  if (cause === "reload" && readsDifferently(game)) {
    const paragraphs = game.describe(game.location.text);
    return { kind: "new", entry: historyLength, description: { paragraphs, edited: true } };
  }
  // A game that was opened with a route begins at the route's last choice.
  const entry = cause === "open" && !session.resumed ? game.lastChoice : historyLength - 1;
  const arrived = game.history.slice(entry).some(({ events }) => events.some(({ type }) => type === "arrive"));
  const description = arrived || game.status === "ending" ? undefined : { paragraphs: look(game) };
  return { kind: cause === "open" ? "new" : "seen", entry, description };
}

/** The story so far, and the part of it that the player has still to read. */
export function useStory(play: Play) {
  const { game, turn } = play;
  const { length } = game.history;
  const turnReading = useMemo(() => readingOf(play), [turn]);
  const [reading, setReading] = useStateFor(turn, turnReading);
  const story = useMemo(() => {
    const due = game.status !== "ending" && needsRedescription(game);
    const current = reading.entry === length || turn.historyLength === length ? reading.description : undefined;
    return new Story(game, current ?? (due ? { paragraphs: look(game) } : undefined));
  }, [game, length, turn, reading]);

  return {
    story,
    reading,
    /** Describes the present place again. */
    lookAround: () => setReading({ kind: "new", entry: length, description: { paragraphs: look(game) } }),
  };
}
