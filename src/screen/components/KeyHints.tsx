import type { MessageKey } from "../../messages/message.js";
import { useScreen } from "../hooks/index.js";
import { keyHint, keyName, truncate, widthOf } from "../text/index.js";
import { Lines } from "./Lines.js";

type Action = { [Key in MessageKey]: Key extends `action.${infer Name}` ? Name : never }[MessageKey];

/** A key and what it does. In a narrow window, the hints with the highest `dropOrder` are left out first. */
export type KeyHint = [key: string, action: Action, dropOrder?: number] | false;

export const BACK: KeyHint = ["escape", "back"];
export const QUIT: KeyHint = ["q", "quit"];

export function KeyHints({ keys: given, width }: { keys: KeyHint[]; width: number }) {
  const { t } = useScreen();
  const keys = given.filter((hint) => hint !== false);
  const hints = keys.map(([key, action]) => keyHint(keyName(key, t), t(`action.${action}`)));
  const spacing = [3, 2].find((spacing) => widthOf(hints.flat()) + spacing * (hints.length - 1) <= width);
  if (!spacing && keys.length > 1) {
    const orders = keys.map(([, , order = 0]) => order);
    return <KeyHints keys={keys.toSpliced(orders.lastIndexOf(Math.max(...orders)), 1)} width={width} />;
  }
  return <Lines lines={hints.map((hint) => truncate(hint, width))} flexDirection="row" columnGap={spacing} />;
}
