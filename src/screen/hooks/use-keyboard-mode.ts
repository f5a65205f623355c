import { use, useEffect } from "react";
import { ActiveContext, useScreen } from "../contexts.js";
import type { KeyboardMode } from "../terminal/keyboard.js";

/** Keeps the keyboard in a mode while `wanted` is true and the page is active. */
export function useKeyboardMode(mode: KeyboardMode, wanted: boolean): void {
  const { keyboard } = useScreen();
  const on = use(ActiveContext) && wanted;
  useEffect(() => (on ? keyboard.request(mode) : undefined), [keyboard, mode, on]);
}
