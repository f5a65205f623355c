import { use, useEffect, useEffectEvent } from "react";
import { keyForCharacter } from "../session/keys.js";
import { PreferencesContext } from "./use-preferences.js";

/** Returns true if it has used the key, so that the browser does nothing more with it. */
export type KeyHandler = (key: string) => boolean;

/**
 * Handles the keys that the focused control has no use for. `key` is a name as in the terminal, such as `enter` or
 * `up`, or one character in lower case.
 */
export function useKeys(onKey: KeyHandler | undefined): void {
  const { shortcuts } = use(PreferencesContext);
  const handle = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph"));
    const target = event.target as Element;
    if (!onKey || modified || event.defaultPrevented || event.isComposing || target.matches("input[type=text]")) return;
    const isCharacter = /^\S$/u.test(event.key);
    const key = isCharacter ? keyForCharacter(event.key) : event.key.replace("Arrow", "").toLowerCase();
    if ((key === "enter" || key === " ") && target.matches("button, summary, input")) {
      // A key that is held down walks along a road, and must then stop.
      if (event.repeat) event.preventDefault();
    } else if (isCharacter ? shortcuts && !event.repeat : !event.shiftKey) {
      if (onKey(key)) event.preventDefault();
    }
  });
  useEffect(() => {
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, []);
}

/** For the up and down arrows: moves the focus to the next or the previous of some controls, and round at the ends. */
export function moveFocus(controls: HTMLElement[], key: "up" | "down"): void {
  const at = controls.indexOf(document.activeElement as HTMLElement);
  controls.at(key === "down" ? (at + 1) % controls.length : Math.max(at, 0) - 1)?.focus();
}
