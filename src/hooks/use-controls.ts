import { withoutMarkup } from "../adventure/markup.js";
import type { Way } from "../engine/types.js";
import { type PlayerCommand, parseInput } from "../session/parse-input.js";
import type { Play } from "./use-session.js";
import { useStateFor } from "./use-state-for.js";
import { useTranslator } from "./use-translator.js";

/** The key for each command that can be typed. */
const COMMAND_KEYS: Record<PlayerCommand, string> = {
  look: "l",
  inventory: "i",
  map: "m",
  journal: "j",
  hint: "h",
  undo: "u",
  vars: "v",
  help: "?",
  quit: "q",
};

/** What a front end does for itself. */
interface Actions {
  /** Asks for the answer to a way. An empty answer keeps `current`. */
  askAnswer(way: Way, current: string): void;
  lookAround(): void;
  requestHint(): void;
  /** Opens the page for a key, and says whether there is one. */
  openByKey(key: string): boolean;
  quit(): void;
}

export type Controls = ReturnType<typeof useControls>;

/** What taking a way, pressing a command's key and typing words do. `feedback` is the answer to the last of these. */
export function useControls(play: Play, ways: readonly Way[], actions: Actions) {
  const t = useTranslator();
  const [feedback, setFeedback] = useStateFor(play.turn, play.turn.cause === "undo" ? t("story.undone") : "");

  const take = (way: Way) => {
    if (!way.open) setFeedback(t("way.notOpen", { reason: withoutMarkup(way.locked ?? "") }));
    else if (way.ask) actions.askAnswer(way, String(play.game.scene().vars[way.ask]));
    else play.take(way);
  };
  const runCommand = (key: string) => {
    if (key === "u") play.undo() || setFeedback(t("story.nothingToUndo"));
    else if (key === "l") actions.lookAround();
    else if (key === "h") actions.requestHint();
    // The front end handles "q" for all of its pages.
    else if (key === "q" || actions.openByKey(key)) return;
    else if (key === "v") setFeedback(t("watch.needed"));
    else if (/^[a-z]$/.test(key)) setFeedback(t("input.unknownKey", { text: key }));
  };
  const runTyped = (text: string) => {
    const parsed = parseInput(text, ways, t);
    if (parsed.kind === "way") take(parsed.way);
    else if (parsed.kind === "command" && parsed.command === "quit") actions.quit();
    else if (parsed.kind === "command") runCommand(COMMAND_KEYS[parsed.command]);
    else setFeedback(play.status === "road" ? t("input.noFork") : parsed.message);
  };
  return { feedback, setFeedback, take, runCommand, runTyped };
}
