import { call, type Expr, variable } from "../ast/expression.js";
import { type AstNode, ifChain, link, print, set, text, when } from "../ast/node.js";
import { and, not } from "../ast/simplify.js";

export type InputOption = { label: Expr; value: Expr };

const MAX_OPTIONS = 50;
const WORD_BREAK = /(?<=\p{Ll})(?=\p{Lu})|[$#._]+/gu;

/** `$playerName` as "player name". */
const captionOf = (name: string) => name.replace(WORD_BREAK, " ").trim().toLowerCase();
export const plainOption = (value: Expr): InputOption => ({ label: value, value });
/** What a click on a box or a button does. */
const mark = (name: string, to: Expr, sign: string, label: AstNode[]) => [set(name, to), text(sign), ...label];
export const radio = (name: string, value: Expr, label: AstNode[]) => link(label, mark(name, value, "● ", label));

/** A text box: a link that asks for the variable. */
export function textBox(name: string, body: AstNode[] = [], label = [text(`Type ${captionOf(name)}`)]): AstNode {
  return link(label, body, { ask: name, detached: true });
}

/** A checkbox: a link that changes the variable from one value to the other. */
export function checkbox(name: string, off: Expr, on: Expr, label: AstNode[]): AstNode {
  return link(label, when(call("==", variable(name), on), mark(name, off, "☐ ", label), mark(name, on, "☑ ", label)));
}

/**
 * A drop-down or a cycling link: a link for each option. It starts at the first, unless it keeps a value that the
 * variable already has. Returns undefined if the options are not literals.
 */
export function selection(name: string, options: InputOption[], keepsValue: boolean): AstNode[] | undefined {
  const [first, ...others] = options;
  if (!first || options.length > MAX_OPTIONS || !options.every(({ value }) => value.is("literal"))) return undefined;
  const shown = ({ label, value }: InputOption) => ({ test: call("==", variable(name), value), body: [print(label)] });
  const kept = keepsValue ? others.map(shown) : [];
  const button = ({ label, value }: InputOption) =>
    link([text(`${captionOf(name)}: `), print(label)], mark(name, value, "● ", [print(label)]), { detached: true });
  const start = when(and(...kept.map(({ test }) => not(test))), [set(name, first.value)]);
  return [...start, ...ifChain(kept, [print(first.label)]), ...options.map(button)];
}
