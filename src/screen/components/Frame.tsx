import { Box } from "ink";
import { type ReactElement, use } from "react";
import { excerpt } from "../../adventure/printable.js";
import type { Alert } from "../../hooks/index.js";
import { ActiveContext, AppContext, FrameContext } from "../contexts.js";
import { useKeys, usePageStack, useWindowSize } from "../hooks/index.js";
import { alertLines, layoutOf, MIN_COLUMNS, MIN_ROWS, span, wrap } from "../text/index.js";
import { Lines } from "./Lines.js";
import { ScrollPage } from "./ScrollPage.js";
import { TextField } from "./TextField.js";

/** Fills the window with a page, or with the pages opened over it, which close whenever `owner` changes. */
export function Frame({ page, alerts = [], owner }: { page: ReactElement; alerts?: Alert[]; owner?: unknown }) {
  const { columns, rows } = useWindowSize();
  const { t, message, notify, quit } = use(AppContext);
  const stack = usePageStack(owner);
  const { pages, prompt } = stack;
  const shown = pages.at(-1)?.key === "messages" ? [] : [message ?? [], alerts].flat();
  const layout = layoutOf(columns, rows, shown);

  useKeys((key, text) => {
    if (key === "q") quit();
    else if (key === "!" && shown.length > 0 && !prompt) {
      const linesFor = (width: number) => alertLines(shown, width);
      stack.openPage(<ScrollPage key="messages" closeKey="!" title={t("screen.messages")} linesFor={linesFor} />);
    } else if (/^[^ -~]$/u.test(key)) notify(t("input.unknownLetter", { text: excerpt(text) }));
  }, prompt?.type !== TextField);

  // Hidden pages keep their state. In a window that is too small, the top one keeps its keys too.
  const tooSmall = columns < MIN_COLUMNS || rows < MIN_ROWS;
  return (
    <FrameContext value={{ ...layout, ...stack }}>
      {tooSmall && <Lines lines={wrap([span(t("screen.tooSmall"))], columns - 1)} />}
      <Box display={tooSmall ? "none" : "flex"} flexDirection="column" marginLeft={layout.left} width={layout.width}>
        {[page, ...pages].map((page, at) => (
          <Box key={at} display={at === pages.length ? "flex" : "none"} flexDirection="column">
            <ActiveContext value={at === pages.length && !prompt}>{page}</ActiveContext>
          </Box>
        ))}
        {prompt}
      </Box>
    </FrameContext>
  );
}
