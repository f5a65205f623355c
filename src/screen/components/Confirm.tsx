import { useKeys, useScreen } from "../hooks/index.js";
import { gap, keyHint, span, truncate, widthOf } from "../text/index.js";
import { TextLine } from "./TextLine.js";

/** A question for the footer. Only `y` or its translation agrees, so that one Enter too many destroys nothing. */
export function Confirm({ question, onYes }: { question: string; onYes(): void }) {
  const { t, width, setPrompt } = useScreen();
  const [yes, no] = [t("key.yes"), t("key.no")];
  useKeys((key) => {
    const agrees = key === yes || (key === "y" && key !== no);
    if (agrees || key === no || key === "n" || key === "escape") setPrompt(null);
    if (agrees) onYes();
  });
  const keys = [...keyHint(yes, t("value.yes")), gap(2), ...keyHint(no, t("value.no"))];
  return <TextLine line={[...truncate([span(question, "notice")], width - widthOf(keys) - 2), gap(2), ...keys]} />;
}
