import { useApp, useInput } from "ink";
import { useEffect, useState } from "react";
import { UserError } from "../../adventure/user-error.js";
import type { Alert } from "../../hooks/index.js";
import { loadTranslatorFor, loadView, type ViewData } from "../../launch/title.js";
import type { Translator } from "../../messages/translator.js";
import { exitMessage } from "../../session/messages.js";
import type { Session } from "../../session/session.js";
import type { Keyboard } from "../terminal/keyboard.js";

export interface Opening {
  /** Without a game, the app opens at the title. */
  session?: Session | undefined;
  /** The `--chooser` flags that the game was opened with. */
  choosers?: readonly string[] | undefined;
}

export interface ExitResult {
  /** What to print about the game that was last shown, unless its save has been deleted since. */
  lastLine: string | undefined;
  stuck: boolean;
}

export interface AppProps {
  keyboard: Keyboard;
  opening: Opening;
  firstView: ViewData;
}

export type AppState = ReturnType<typeof useAppState>;

/** Which game is shown, and what any page can ask of the app. */
export function useAppState({ keyboard, opening, firstView }: AppProps) {
  const { exit } = useApp();
  const [view, setView] = useState({ ...opening, ...firstView, id: 0, playing: !!opening.session });
  const [message, setMessage] = useState<Alert>();
  const [loading, setLoading] = useState(false);
  const [keyCount, setKeyCount] = useState(0);
  const { id, session, playing, t, shelf } = view;

  const closeGame = () => playing && session?.close();
  const quit = () => {
    closeGame();
    const stuck = playing && session?.game.status === "stuck";
    exit({ lastLine: session && exitMessage(session, t), stuck } satisfies ExitResult);
  };
  /** A message stays at the top of the page until the next key. */
  const notify = (text: string) => setMessage({ text, severity: "notice" });
  /** Shows a `UserError` as a message. Any other error ends the app. */
  const report = (error: unknown) =>
    error instanceof UserError ? setMessage({ text: t.format(error.wording), severity: "error" }) : exit(error);
  /** Keys wait while the next view loads, with the catalogue for its language. */
  const show = (load: () => Promise<void>) => {
    setLoading(true);
    load()
      .catch(report)
      .finally(() => setLoading(false));
  };
  const openGame = (open: () => Promise<Session>, choosers?: Opening["choosers"]) =>
    show(async () => {
      const session = await open();
      const loaded = await loadView(session);
      closeGame();
      setView({ id: id + 1, session, choosers, ...loaded, playing: true });
    });
  const showTitle = () => {
    const showWith = (loaded: ViewData) => {
      closeGame();
      if (session?.saveError) notify(loaded.t("save.failedOnLeaving", { problem: session.saveError }));
      setView(({ session }) => ({ id: id + 1, session, ...loaded, playing: false }));
    };
    if (playing) show(() => loadView().then(showWith));
    else showWith({ t, shelf });
  };
  const saveDeleted = (name: string) => session?.saveName === name && setView({ id, t, shelf, playing: false });

  // An edit may change the language or the words of a game that is being watched.
  useEffect(() => {
    const update = (t: Translator) => setView((view) => (view.id === id ? { ...view, t } : view));
    return session?.subscribe((change) => change === "reloaded" && loadTranslatorFor(session).then(update, exit));
  }, [session, id, exit]);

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
