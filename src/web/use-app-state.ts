import { createContext, useCallback, useEffect, useState } from "react";
import { errorMessage, UserError } from "../adventure/user-error.js";
import type { Wording } from "../messages/message.js";
import type { Session } from "../session/session.js";
import type { Launcher } from "./launcher.js";

/** The game to open with, or why it could not be opened. With neither, the page opens at its cover. */
export interface Opening {
  session?: Session | undefined;
  error?: unknown;
}

interface View {
  id: number;
  playing: boolean;
  /** The game that is shown, or was last. */
  session?: Session | undefined;
  /** What went wrong, for the cover to show. */
  problem?: Wording | undefined;
}

export const AppContext = createContext<ReturnType<typeof useAppState>>(null!);

export const wordingOf = (error: unknown): Wording =>
  error instanceof UserError ? error.wording : errorMessage(error);

/** Whether the cover or a game is shown, and how to go from one to the other. */
export function useAppState(launcher: Launcher, { session: first, error }: Opening) {
  const [view, setView] = useState<View>({
    id: 0,
    playing: first !== undefined,
    session: first,
    problem: error === undefined ? undefined : wordingOf(error),
  });
  const { playing, session } = view;

  const showCover = useCallback(
    (problem?: Wording) => setView(({ id, session }) => ({ id: id + 1, playing: false, session, problem })),
    [],
  );
  const report = useCallback(
    (error: unknown) => {
      if (!(error instanceof UserError)) console.error(error);
      showCover(wordingOf(error));
    },
    [showCover],
  );
  const showGame = (session: Session) => setView(({ id }) => ({ id: id + 1, playing: true, session }));

  useEffect(() => {
    // The save's name changes if another tab takes it over.
    const remember = () => launcher.resumeOnReload(playing ? session?.saveName : undefined);
    remember();
    return playing ? session?.subscribe(remember) : undefined;
  }, [launcher, playing, session]);

  return {
    ...view,
    launcher,
    report,
    showGame,
    newGame: () => void launcher.newGame().then(showGame, report),
    leaveGame() {
      session?.close();
      showCover();
    },
  };
}
