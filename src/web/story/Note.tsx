import { useLayoutEffect, useRef } from "react";
import { type useHint, useTranslator } from "../../hooks/index.js";
import { describeHint } from "../../session/messages.js";
import { Button } from "../components/Button.js";
import { Icon } from "../components/Icon.js";
import { keepEndInView } from "./scrolling.js";

interface Props {
  feedback: string;
  hint: ReturnType<typeof useHint>;
  onClose(): void;
}

/** The answer to the last key, or a hint. The element is always there, so that a screen reader notices its changes. */
export function Note({ feedback, hint: { level, hint, request }, onClose }: Props) {
  const t = useTranslator();
  const element = useRef<HTMLDivElement>(null);
  const [verdict, advice] = hint ? describeHint(hint, t) : [`${t("hint.searching")}…`];
  const hintText = level === "hidden" ? "" : t.join("sentence", [verdict, level === "full" && advice]);
  const text = feedback || hintText;
  // The pressed button goes away, so the focus needs somewhere to be.
  const thenRefocus = (action: () => void) => () => {
    element.current!.focus({ preventScroll: true });
    action();
  };
  useLayoutEffect(() => {
    if (text) keepEndInView(element.current!);
  }, [text]);
  return (
    <div className={text ? "note shown" : "note"} ref={element} tabIndex={-1}>
      <p role="status">{text && <bdi>{text}</bdi>}</p>
      {!feedback && level === "brief" && advice && <Button onClick={thenRefocus(request)}>{t("story.more")}</Button>}
      {text && (
        <Button aria-label={t("web.close")} onClick={thenRefocus(onClose)}>
          <Icon name="close" />
        </Button>
      )}
    </div>
  );
}
