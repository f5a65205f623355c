import { useEffect, useState } from "react";
import type { Hint } from "../engine/types.js";
import type { Play } from "./use-session.js";
import { useStateFor } from "./use-state-for.js";

/** A hint for the present turn. The first request shows whether a win is possible, and the second adds which way. */
export function useHint({ session, turn, onError }: Play) {
  const [level, setLevel] = useStateFor<"hidden" | "brief" | "full">(turn, "hidden");
  const [found, setFound] = useState<{ hint: Hint; turn: unknown }>();
  const wanted = level !== "hidden";

  useEffect(() => {
    if (!wanted) return;
    const search = new AbortController();
    const { signal } = search;
    session
      .hint(signal)
      .then((hint) => signal.aborted || setFound({ hint, turn }))
      .catch((error) => signal.aborted || onError(error));
    return () => search.abort();
  }, [wanted, session, turn, onError]);

  return {
    level,
    /** Undefined while the search runs. */
    hint: found?.turn === turn ? found.hint : undefined,
    request: () => setLevel(wanted ? "full" : "brief"),
    dismiss: () => setLevel("hidden"),
  };
}
