import { clamp } from "../../chart/grid.js";
import { useStateFor } from "../../hooks/index.js";
import { readItemNumber } from "../../session/keys.js";
import { type MenuItem, menuRows, scrollMenu } from "../text/index.js";
import { useKeyboardMode } from "./use-keyboard-mode.js";
import { useKeys } from "./use-keys.js";

interface Options {
  width: number;
  height: number;
  /** A hidden menu takes only digits. */
  hidden?: boolean;
  /** The menu goes back to its first item whenever this changes. */
  owner?: unknown;
  /** Show the details of the selected item only. */
  compact?: boolean;
  /** Called with a digit that chose nothing: `number` is the item that it has marked, if there is one. */
  onDigit?(number: number | undefined): void;
}

/** `offset` scrolls within an item that is taller than the menu. `digits` is a number that may not be complete. */
const START = { selected: 0, top: 0, offset: 0, digits: "" };

export type MenuState = ReturnType<typeof useMenu>;

/** The state and keys of a numbered list. `Menu` draws it. */
export function useMenu(items: MenuItem[], { width, height, hidden, owner, compact, onDigit }: Options) {
  const [state, setState] = useStateFor(owner, START);
  const selected = clamp(state.selected, 0, Math.max(items.length - 1, 0));
  const view = scrollMenu(menuRows(items, width, selected, compact), { ...state, selected }, height);
  const open = items.filter(({ locked }) => !locked).length;
  const select = (index: number, digits = "") => setState({ selected: index, top: view.top, offset: 0, digits });

  const pressDigit = (digits: string) => {
    const named = readItemNumber(digits, open);
    if (named) select(named.number - 1, named.complete ? "" : digits);
    if (named?.complete) items[named.number - 1]!.onChoose();
    else onDigit?.(named?.number);
  };

  useKeyboardMode("guardEnter", items.length > 0 && !hidden);
  useKeys((key) => {
    // The cursor stops at a locked item only if that is the way to scroll to it.
    const count = view.scrolls ? items.length : open;
    const offset = Math.min(state.offset, view.maxOffset);
    const scrollTo = (offset: number) => setState({ selected, top: view.top, offset, digits: "" });
    if (state.digits) scrollTo(offset);
    if (/^\d$/.test(key)) pressDigit(state.digits + key);
    else if (hidden) return;
    else if (key === "enter") items[selected]!.onChoose();
    else if (key === "down" && offset < view.maxOffset) scrollTo(offset + 1);
    else if (key === "up" && offset > 0) scrollTo(offset - 1);
    else if (key === "down" || key === "tab") select((selected + 1) % count);
    else if (key === "up") select((selected + count - 1) % count);
    // In a short list, one End too many must not move the cursor just before Enter.
    else if (!view.scrolls) return;
    else if (key === "home" || key === "end") select(key === "home" ? 0 : count - 1);
    else if (key === "pageup") select(Math.max(selected - view.itemsInView, 0));
    else if (key === "pagedown") select(Math.min(selected + view.itemsInView, count - 1));
  }, items.length > 0);

  return { ...view, width, height, selected, select };
}
