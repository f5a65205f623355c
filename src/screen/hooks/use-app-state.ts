import { useApp, useInput } from "ink";
import { useEffect, useState } from "react";
import { UserError } from "../../adventure/user-error.js";
import type { Alert } from "../../hooks/index.js";
import type { Session } from "../../session/session.js";
import type { Keyboard } from "../terminal/keyboard.js";

export interface Opening {
  /** Without a game, the app opens at the title. */
  session?: Session | undefined;
  /** The `--chooser` flags that the game was opened with. */
  choosers?: readonly string[] | undefined;
}

export interface ExitResult {
  /** The game that was last shown, unless its save has been deleted since. */
  session: Session | undefined;
  stuck: boolean;
}

export type AppState = ReturnType<typeof useAppState>;

/** Which game is shown, and what any page can ask of the app. */
export function useAppState(keyboard: Keyboard, opening: Opening) {
  const { exit } = useApp();
  const [view, setView] = useState({ ...opening, id: 0, playing: !!opening.session });
  const [message, setMessage] = useState<Alert>();
  const [loading, setLoading] = useState(false);
  const [keyCount, setKeyCount] = useState(0);
  const { id, session, playing } = view;

  const closeGame = () => playing && session?.close();
  const quit = () => {
    closeGame();
    exit({ session, stuck: playing && session?.game.status === "stuck" } satisfies ExitResult);
  };
  /** A message stays at the top of the page until the next key. */
  const notify = (text: string) => setMessage({ text, severity: "notice" });
  /** Shows a `UserError` as a message. Any other error ends the app. */
  const report = (error: unknown) =>
    error instanceof UserError ? setMessage({ text: error.message, severity: "error" }) : exit(error);
  const openGame = (open: () => Promise<Session>, choosers?: Opening["choosers"]) => {
    const show = (session: Session) => {
      closeGame();
      setView({ id: id + 1, session, choosers, playing: true });
    };
    setLoading(true);
    open()
      .then(show, report)
      .finally(() => setLoading(false));
  };
  const showTitle = () => {
    closeGame();
    if (session?.saveError) notify(`The latest moves are not saved. ${session.saveError}`);
    setView(({ session }) => ({ id: id + 1, session, playing: false }));
  };
  const saveDeleted = (name: string) => session?.saveName === name && setView({ id, playing: false });

  useInput((input, key) => {
    if (key.ctrl && (input === "c" || input === "d")) quit();
    // The page may have set another message for this same key.
    setMessage((current) => (current === message ? undefined : current));
    setKeyCount(keyCount + 1);
  });
  useEffect(() => keyboard.acknowledge(), [keyboard, keyCount]);
  useEffect(() => (loading ? keyboard.request("pause") : undefined), [keyboard, loading]);
  return { ...view, keyboard, message, quit, notify, report, openGame, showTitle, saveDeleted };
}
