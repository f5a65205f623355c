import { type KeyboardEvent, useId, useState } from "react";
import { answerProblem } from "../../adventure/answers.js";
import { useTranslator } from "../../hooks/index.js";
import { describeAnswerProblem } from "../../session/messages.js";
import { Button } from "../components/Button.js";
import { Prose } from "../components/Text.js";

export interface Question {
  /** With markup. */
  label: string;
  /** Shown while the field is empty. */
  placeholder?: string;
  onAnswer(text: string): void;
}

/** What Safari gives for the Enter that ends a composition, which it does not mark as part of it. */
const COMPOSING_KEY_CODE = 229;

/** One line to type. It is not a form, since a sandboxed frame may not submit one. */
export function TextField({ label, placeholder, onAnswer, onClose }: Question & { onClose(): void }) {
  const t = useTranslator();
  const id = useId();
  const [text, setText] = useState("");
  const problem = answerProblem(text);
  const submit = () => {
    if (problem) return;
    onClose();
    onAnswer(text.trim());
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing || event.keyCode === COMPOSING_KEY_CODE || event.repeat) return;
    if (event.key === "Enter") submit();
    else if (event.key === "Escape") onClose();
    else return;
    event.preventDefault();
  };
  return (
    <div className="field">
      <label htmlFor={id}>
        <Prose text={label} />
      </label>
      <input
        id={id}
        type="text"
        dir={text ? "auto" : undefined}
        value={text}
        placeholder={placeholder}
        autoComplete="off"
        enterKeyHint="go"
        aria-invalid={problem !== undefined}
        // biome-ignore lint/a11y/noAutofocus: the player has just asked for this field.
        autoFocus
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
      <span className="buttons">
        <Button kind="primary" onClick={submit}>
          {t("web.confirm")}
        </Button>
        <Button kind="outlined" onClick={onClose}>
          {t("web.cancel")}
        </Button>
      </span>
      {problem && (
        <p className="small tone-failure" role="alert">
          <bdi>{describeAnswerProblem(problem, t)}</bdi>
        </p>
      )}
    </div>
  );
}
