import { useCursor } from "ink";
import { use, useState } from "react";
import { printable } from "../../adventure/printable.js";
import { LayoutContext, PagesContext } from "../contexts.js";
import { useKeys } from "../hooks/use-keys.js";
import { graphemesOf, keyHint, span, textWidth, truncate, widthOf } from "../text/index.js";
import { SplitLine } from "./SplitLine.js";

interface Props {
  label: string;
  /** Called with the trimmed text when Enter is pressed. */
  onSubmit(text: string): void;
}

/** The text on each side of the caret. */
type Value = [before: string, after: string];

function edit([before, after]: Value, key: string, typed: string): Value {
  const [last = "", next = ""] = [graphemesOf(before).at(-1), graphemesOf(after)[0]];
  const [start, end] = [before.slice(0, before.length - last.length), after.slice(next.length)];
  const edits: Record<string, Value> = {
    left: [start, last + after],
    right: [before + next, end],
    home: ["", before + after],
    end: [before + after, ""],
    backspace: [start, after],
    delete: [before, end],
    "ctrl+u": ["", after],
    "ctrl+k": [before, ""],
    "ctrl+w": [before.replace(/\S*\s*$/, ""), after],
  };
  return edits[key === "ctrl+a" ? "home" : key === "ctrl+e" ? "end" : key] ?? [before + typed, after];
}

/** A one-line editor for the footer. The terminal's cursor is at the caret, which is where an input method draws. */
export function TextField({ label, onSubmit }: Props) {
  const { width, left, rows } = use(LayoutContext);
  const { setPrompt } = use(PagesContext);
  const [value, setValue] = useState<Value>(["", ""]);
  useKeys((key, typed) => {
    if (key === "escape" || key === "enter") setPrompt(null);
    if (key === "enter") onSubmit(value.join("").trim());
    else setValue(edit(value, key, printable(typed).replace(/\n+$/, "").replaceAll("\n", " ")));
  });

  const lead = truncate([span(`${label} `, "selected")], Math.floor(width / 2));
  // A long text scrolls, to keep the caret in view.
  const room = width - widthOf(lead) - 3;
  const before = graphemesOf(span(value[0]).text).slice(-room);
  while (textWidth(before.join("")) > room) before.shift();
  const toCaret = [...lead, span(before.join(""))];
  const line = [...toCaret, span(value[1])];
  const cancel = keyHint("Esc", "cancel");
  // Ink 6 counts rows from one below a frame that fills the window, so this `y` is the last row.
  useCursor().setCursorPosition({ x: left + widthOf(toCaret), y: rows });
  return <SplitLine left={line} right={widthOf([...line, ...cancel]) + 3 <= width ? cancel : []} width={width} />;
}
