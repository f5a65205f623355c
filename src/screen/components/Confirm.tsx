import { Box } from "ink";
import { use } from "react";
import { LayoutContext, PagesContext } from "../contexts.js";
import { useKeys } from "../hooks/use-keys.js";
import { gap, keyHint, span, truncate, widthOf } from "../text/index.js";
import { TextLine } from "./TextLine.js";

/** A question for the footer. Only `y` agrees, so that one Enter too many destroys nothing. */
export function Confirm({ question, onYes }: { question: string; onYes(): void }) {
  const { width } = use(LayoutContext);
  const { setPrompt } = use(PagesContext);
  useKeys((key) => {
    if (key === "y" || key === "n" || key === "escape") setPrompt(null);
    if (key === "y") onYes();
  });
  const keys = [...keyHint("y", "yes"), gap(2), ...keyHint("n", "no")];
  return (
    <Box columnGap={2}>
      <TextLine line={truncate([span(question, "notice")], width - widthOf(keys) - 2)} />
      <TextLine line={keys} />
    </Box>
  );
}
