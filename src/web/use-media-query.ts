import { useMemo, useSyncExternalStore } from "react";

export function useMediaQuery(query: string): boolean {
  const { subscribe, matches } = useMemo(() => {
    const list = matchMedia(query);
    const subscribe = (onChange: () => void) => {
      list.addEventListener("change", onChange);
      return () => list.removeEventListener("change", onChange);
    };
    return { subscribe, matches: () => list.matches };
  }, [query]);
  return useSyncExternalStore(subscribe, matches);
}

/** Whether there is room for a margin beside the story. The style sheets have the same width. */
export const useHasMargin = () => useMediaQuery("(min-width: 60rem)");
