import { useCursor } from "ink";
import { useState } from "react";
import { answerProblem } from "../../adventure/answers.js";
import { oneLine } from "../../adventure/printable.js";
import { graphemesOf, textWidth } from "../../chart/text-cells.js";
import { describeAnswerProblem } from "../../session/messages.js";
import { useKeyboardMode, useKeys, useScreen } from "../hooks/index.js";
import { keyHint, muted, span, truncate, widthOf } from "../text/index.js";
import { SplitLine } from "./SplitLine.js";

interface Props {
  label: string;
  /** Shown while the field is empty. */
  placeholder?: string;
  /** Called with the trimmed text when Enter is pressed. */
  onSubmit(text: string): void;
}

/** A longer text is refused at once. A text that is only a little too long can be shortened by hand. */
const MAX_EDITABLE = 500;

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
export function TextField({ label, placeholder = "", onSubmit }: Props) {
  const { t, width, left, rows, setPrompt, notify } = useScreen();
  const [value, setValue] = useState<Value>(["", ""]);
  useKeyboardMode("guardEnter", true);
  useKeys((key, typed) => {
    const edited = edit(value, key, typed.replace(/[\r\n]+$/, ""));
    const text = edited.join("");
    const problem = text.length > MAX_EDITABLE ? "too-long" : answerProblem(text);
    if (text.length <= MAX_EDITABLE) setValue(edited);
    if (key === "escape") setPrompt(null);
    else if (problem) notify(describeAnswerProblem(problem, t));
    else if (key === "enter") {
      setPrompt(null);
      onSubmit(text.trim());
    }
  });

  const lead = truncate([span(`${label} `, "selected")], Math.floor(width / 2));
  // A long text scrolls, to keep the caret in view.
  const room = width - widthOf(lead) - 3;
  const [typedBefore, typedAfter] = value.map((text) => oneLine(span(text).text));
  const before = graphemesOf(typedBefore!).slice(-room);
  while (textWidth(before.join("")) > room) before.shift();
  const toCaret = [...lead, span(before.join(""))];
  const line = [...toCaret, typedBefore || typedAfter ? span(typedAfter!) : muted(placeholder)];
  const cancel = keyHint(t("key.escape"), t("action.cancel"));
  // Ink 6 counts rows from one below a frame that fills the window, so this `y` is the last row.
  useCursor().setCursorPosition({ x: left + widthOf(toCaret), y: rows });
  return <SplitLine left={line} right={widthOf([...line, ...cancel]) + 3 <= width ? cancel : []} width={width} />;
}
