import { cellsOf } from "../../chart/text-cells.js";
import type { Host, Page } from "../page.js";
import { isCharacter } from "../terminal/keys.js";
import { clipped, gap, span, spread, widthOf } from "../text/line.js";
import { GLYPH } from "../text/theme.js";

// Questions at the foot of another page, which stays in view.

export function askForText(host: Host, under: Page, question: string, onAnswer: (text: string) => void): void {
  let text = "";
  host.open({
    typing: true,
    view(room) {
      const lead = clipped([span(`${question} `, "selected")], room.width - 8);
      const cells = cellsOf(span(text).text).slice(widthOf(lead) + 1 - room.width);
      const line = [...lead, span(cells.join("")), span(GLYPH.caret, "accent")];
      const cancel = [span("Esc", "accent"), span(" cancel", "faint")];
      const roomy = widthOf([...line, ...cancel]) + 2 <= room.width;
      return { ...under.view(room), prompt: spread(line, roomy ? cancel : [], room.width) };
    },
    press(key) {
      if (isCharacter(key)) text += key;
      else if (key === "backspace") text = [...text].slice(0, -1).join("");
      else if (key === "ctrl+u") text = "";
      else if (key === "ctrl+w") text = text.replace(/\S*\s*$/, "");
      else if (key === "escape" || key === "enter") host.back();
      if (key === "enter" && text.trim()) onAnswer(text.trim());
    },
  });
}

/** Only `y` agrees, so that an Enter too many destroys nothing. */
export function confirm(host: Host, under: Page, question: string, onYes: () => void): void {
  const keys = [gap(2), span("y", "accent"), span(" yes  ", "faint"), span("n", "accent"), span(" no", "faint")];
  host.open({
    view: (room) => ({
      ...under.view(room),
      prompt: [...clipped([span(question, "notable")], room.width - widthOf(keys)), ...keys],
    }),
    press(key) {
      if (key === "y" || key === "n" || key === "escape") host.back();
      if (key === "y") onYes();
    },
  });
}
