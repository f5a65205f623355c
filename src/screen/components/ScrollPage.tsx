import { useState } from "react";
import { clamp } from "../../chart/grid.js";
import { useKeys, useScreen } from "../hooks/index.js";
import { GLYPH, type Line, MAX_TEXT_WIDTH, scrollDistance, span } from "../text/index.js";
import { BACK } from "./KeyHints.js";
import { Lines } from "./Lines.js";
import { Page } from "./Page.js";

interface Props {
  title: string;
  /** The key that opened the page. It closes it too, as Escape does. */
  closeKey: string;
  linesFor(width: number): Line[];
}

/** A page of text that scrolls. */
export function ScrollPage({ title, closeKey, linesFor }: Props) {
  const { t, width, height, closePage } = useScreen();
  const [wantedTop, setTop] = useState(0);
  const lines = linesFor(Math.min(width, MAX_TEXT_WIDTH));
  const maxTop = Math.max(lines.length - height, 0);
  const top = clamp(wantedTop, 0, maxTop);
  useKeys((key) => {
    if (key === "escape" || key === closeKey || (key === "enter" && top === maxTop)) closePage();
    else setTop(top + scrollDistance(key === "enter" ? "pagedown" : key, height));
  });

  const status = top < maxTop ? [span(`${GLYPH.down} ${t("action.more")}`, "action")] : [];
  return (
    <Page title={title} status={status} keys={[maxTop > 0 && ["upDown", "scroll", 1], BACK]}>
      <Lines lines={lines.slice(top, top + height)} />
    </Page>
  );
}
