import { useCallback, useEffect, useReducer, useRef, useState } from "react";
import type { GameEvent } from "../engine/events.js";
import type { Way } from "../engine/types.js";
import type { Session } from "../session/session.js";
import { alertsOf } from "./alerts.js";
import { useTranslator } from "./use-translator.js";

/** A new object each time that the player acts or the adventure is reloaded. Use it to reset state. */
export interface Turn {
  cause: "open" | "move" | "undo" | "reload";
  /** The length of the game's history when the turn began. */
  historyLength: number;
}

interface Options {
  /** Whether each road step waits for `walk`. */
  paced: boolean;
  /** Must keep its identity between renders. */
  onError(error: unknown): void;
}

/** A way at a fork, `true` on a road, or `false` to start again from where the game stands. */
type Reply = Way | boolean;

const BUSY_REFRESH_MS = 100;
/** Road steps that show nothing are walked without waiting, up to this many in a row. */
const SILENT_STEPS = 20;

export type Play = ReturnType<typeof useSession>;

/** Runs a session with the player as its chooser. Give the component a new `key` for a new session. */
export function useSession(session: Session, { paced, onError }: Options) {
  const { game } = session;
  const t = useTranslator();
  const [turn, setTurn] = useState<Turn>({ cause: "open", historyLength: game.history.length });
  const [busy, setBusy] = useState(!paced);
  const [notices, setNotices] = useState(() => session.takeNotices());
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  const resolveReply = useRef<(reply: Reply) => void>(undefined);

  const beginTurn = useCallback(
    (cause: Turn["cause"], reply: Reply) => {
      setTurn({ cause, historyLength: session.game.history.length });
      setBusy(true);
      if (cause !== "undo") setNotices([]);
      resolveReply.current?.(reply);
    },
    [session],
  );

  useEffect(() => {
    let stopped = false;
    let waitedAt = session.game.history.length === 1 ? 0 : Infinity;
    const waitForPlayer = () =>
      new Promise<Reply>((resolve) => {
        if (stopped) return resolve(false);
        resolveReply.current = resolve;
        // The opening roads of a new game are walked without a turn, so nothing else would draw where they led.
        if (waitedAt === 0 && session.game.history.length > 1) refresh();
        waitedAt = session.game.history.length;
        setBusy(false);
      });
    const choose = async () => {
      const reply = await waitForPlayer();
      return typeof reply === "boolean" ? undefined : reply;
    };
    const nothingNew = () => {
      const steps = session.game.history.slice(waitedAt);
      // A road with no text may only pick a destination, or lead into a scene of its own name. Its heading can wait.
      const { location, adventure } = session.game;
      const [next, other] = location.destinations;
      const isLeadIn = other !== undefined || (next && adventure.locations[next.to]?.name) === location.name;
      const showsNothing = (it: GameEvent) =>
        it.type === "arrive" ? !it.description && (it.continued || isLeadIn) : it.type === "choice" && isLeadIn;
      const silent = steps.every(({ events }) => events.every(showsNothing));
      return silent && steps.length > 0 && steps.length < SILENT_STEPS;
    };
    const pace = paced ? async () => nothingNew() || (await waitForPlayer()) === true : undefined;
    const run = async () => {
      while (!stopped) if ((await session.play({ choose }, pace)) !== "declined") await waitForPlayer();
    };
    const unsubscribe = session.subscribe((change) => {
      // Bots never wait for the player, so only an error can stop them.
      if (stopped && change === "moved") throw new Error("The game was closed.");
      if (change === "reloaded") beginTurn("reload", false);
      if (change === "moved") return;
      const added = session.takeNotices();
      // After a broken edit, the notice of the last good one is out of date.
      setNotices((old) => (session.loadError ? added : [...old, ...added]));
    });
    run()
      .catch((error) => stopped || onError(error))
      .finally(unsubscribe);
    return () => {
      stopped = true;
      resolveReply.current?.(false);
    };
  }, [session, paced, onError, beginTurn]);

  // Bots can move far more often than a page can be drawn.
  useEffect(() => {
    const timer = busy ? setInterval(refresh, BUSY_REFRESH_MS) : undefined;
    return () => clearInterval(timer);
  }, [busy]);

  return {
    session,
    game,
    turn,
    onError,
    alerts: alertsOf(session, notices, t),
    status: busy ? ("busy" as const) : game.status,
    /** A way that was offered before a reload is ignored. */
    take: (way: Way) => game === session.game && beginTurn("move", way),
    walk: () => beginTurn("move", true),
    /** Returns false if there is nothing to undo. */
    undo() {
      const undone = session.undo();
      if (undone) beginTurn("undo", false);
      return undone;
    },
    /** Goes back to just before an entry of the history. */
    rewind(entry: number) {
      session.game.rewind(entry);
      beginTurn("undo", false);
    },
  };
}
