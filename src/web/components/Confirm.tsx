import { useId } from "react";
import { useTranslator } from "../../hooks/index.js";
import { useKeys } from "../use-keys.js";
import { Button } from "./Button.js";

interface Props {
  question: string;
  /** The label of the button that says yes. */
  action: string;
  onYes(): void;
  onNo(): void;
}

/** A question before something is lost. The focus begins on the safe answer. */
export function Confirm({ question, action, onYes, onNo }: Props) {
  const t = useTranslator();
  const id = useId();
  useKeys((key) => {
    if (key === t("key.yes") || key === "y") onYes();
    else if (key === t("key.no") || key === "n" || key === "escape") onNo();
    else return false;
    return true;
  });
  return (
    <div className="confirm">
      <bdi id={id}>{question}</bdi>
      <span className="buttons">
        <Button kind="primary" aria-describedby={id} onClick={onYes}>
          {action}
        </Button>
        <Button kind="outlined" aria-describedby={id} onClick={onNo} autoFocus>
          {t("web.cancel")}
        </Button>
      </span>
    </div>
  );
}
