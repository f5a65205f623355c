import type { RefObject } from "react";
import { type Controls, type Play, useStateFor, useTranslator } from "../../hooks/index.js";
import { readItemNumber } from "../../session/keys.js";
import { directionForKey } from "../../session/vocabulary.js";
import { type KeyHandler, moveFocus } from "../use-keys.js";
import { isAboveFold, scrollToEnd, turnPage } from "./scrolling.js";

interface Options {
  play: Play;
  controls: Controls;
  /** Holds the buttons under the text. */
  nextStep: RefObject<HTMLElement | null>;
  dismissNote(): void;
}

/** The terminal's keys. The focus does the work of its cursor. */
export function useStoryKeys({ play, controls, nextStep, dismissNote }: Options): KeyHandler {
  const t = useTranslator();
  /** The start of a number that may not be complete. */
  const [digits, setDigits] = useStateFor(play.turn, "");
  const buttons = () => [...nextStep.current!.querySelectorAll<HTMLElement>("button:not([aria-disabled=true])")];

  const pressDigit = (typed: string) => {
    const named = readItemNumber(typed, buttons().length);
    if (!named) return controls.setFeedback(t("input.noSuchNumber"));
    const button = buttons()[named.number - 1]!;
    if (named.complete) return button.click();
    setDigits(typed);
    button.focus();
    controls.setFeedback(t("input.nextDigit", { number: named.number }));
  };

  return (key) => {
    const [first] = buttons();
    if (!first) return false;
    const hasReadAll = isAboveFold(first);
    const direction = directionForKey(key, t);
    if (digits) setDigits("");
    if (key === "enter" || key === " ") {
      if (!hasReadAll) turnPage(1);
      else if (play.status === "road") play.walk();
      else if (key === "enter") first.focus();
      else return false;
    } else if (key === "up" || key === "down") {
      const isChoosing = nextStep.current!.contains(document.activeElement);
      if (!isChoosing && (key === "up" || !hasReadAll)) return false;
      moveFocus(buttons(), key);
    } else if (key === "left" || key === "right")
      turnPage((key === "right") === (t.textDirection() === "ltr") ? 1 : -1);
    else if (key === "pageup" || key === "pagedown") turnPage(key === "pagedown" ? 1 : -1);
    else if (key === "end") {
      scrollToEnd();
      first.focus();
    } else if (key === "escape") dismissNote();
    else if (/^\d$/.test(key) && play.status !== "road") pressDigit(digits + key);
    else if (direction || /^\d$/.test(key)) controls.runTyped(direction ?? key);
    else if (key === "q") controls.runCommand("t");
    else if (/^[a-z/?]$/.test(key)) controls.runCommand(key);
    else return false;
    return true;
  };
}
