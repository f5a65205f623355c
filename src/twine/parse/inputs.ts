import { call, type TwineExpr, variable } from "../ast/expression.js";
import { type AstNode, type LinkNode, link, print, set, text, when } from "../ast/node.js";
import { and, not } from "../ast/simplify.js";

export interface InputOption {
  label: TwineExpr;
  value: TwineExpr;
}

const MAX_OPTIONS = 50;

/** `$playerName` as "player name". */
const captionOf = (name: string) =>
  name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[$#._]+/gu, " ")
    .trim()
    .toLowerCase();

export const plainOption = (value: TwineExpr): InputOption => ({ label: value, value });

/** A text box: a link that asks for the variable. */
export function textBox(name: string, body: AstNode[] = [], label = [text(`Type ${captionOf(name)}`)]): LinkNode {
  return { ...link(label, body), ask: name, detached: true };
}

/** A radio button: a link that puts its value in the variable. */
export function radio(name: string, value: TwineExpr, label: AstNode[]): LinkNode {
  return link(label, [set(name, value), text("● "), ...label]);
}

/** A checkbox: a link that changes the variable from one value to the other. */
export function checkbox(name: string, off: TwineExpr, on: TwineExpr, label: AstNode[]): AstNode {
  const become = (value: TwineExpr, sign: string) => [set(name, value), text(`${sign} `), ...label];
  return link(label, when(call("==", variable(name), on), become(off, "☐"), become(on, "☑")));
}

/**
 * A drop-down or a cycling link: a link for each option. It starts at the first, unless it keeps a value that the
 * variable already has. Returns undefined if the options are not literals.
 */
export function selection(name: string, options: InputOption[], keepsValue: boolean): AstNode[] | undefined {
  const [first, ...others] = options;
  if (!first || options.length > MAX_OPTIONS || options.some(({ value }) => value.kind !== "literal")) return undefined;
  const kept = (keepsValue ? others : []).map(({ label, value }) => ({
    test: call("==", variable(name), value),
    label,
  }));
  const caption = text(`${captionOf(name)}: `);
  return [
    ...when(and(...kept.map(({ test }) => not(test))), [set(name, first.value)]),
    ...kept.reduceRight((rest, { test, label }) => when(test, [print(label)], rest), [print(first.label)]),
    ...options.map(({ label, value }) => ({
      ...radio(name, value, [print(label)]),
      label: [caption, print(label)],
      detached: true,
    })),
  ];
}
