import { type Key, useInput } from "ink";
import { use } from "react";
import { keyForCharacter } from "../../session/keys.js";
import { ActiveContext, useScreen } from "../contexts.js";
import { PASTE_MARK } from "../terminal/key-sequences.js";

/** The flags of Ink's `Key` that are keys of their own. */
const NAMED_KEY = /^(return|escape|tab|backspace|delete|home|end|page.*|.*Arrow)$/;

/**
 * Handles keys while the page is active. `key` is a name such as `enter`, `ctrl+u` or `paste`, or one character in
 * lower case and normal width. `text` is what was typed or pasted, unchanged.
 */
export function useKeys(onKey: (key: string, text: string) => void, isActive = true): void {
  const { report } = useScreen();
  const handle = (input: string, key: Key) => {
    const flag = Object.keys(key).find((flag) => key[flag as keyof Key] && NAMED_KEY.test(flag));
    const name = flag === "return" ? "enter" : flag?.replace("Arrow", "").toLowerCase();
    try {
      if (name || key.ctrl) onKey(name ?? `ctrl+${input}`, "");
      else if (input.startsWith(PASTE_MARK)) onKey("paste", input.slice(1));
      else if (/^\P{Cc}$/u.test(input)) onKey(keyForCharacter(input), input);
    } catch (error) {
      report(error);
    }
  };
  useInput(handle, { isActive: use(ActiveContext) && isActive });
}
