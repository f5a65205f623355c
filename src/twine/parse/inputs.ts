import { call, type Expr, literalOf, variable } from "../ast/expression.js";
import { type AstNode, type LinkNode, link, print, set, text, when } from "../ast/node.js";
import { and } from "../ast/simplify.js";
import type { ParseContext } from "./scanner.js";
import { elseBranch, ifChain } from "./statements.js";

export interface InputOption {
  label: Expr;
  value: Expr;
}

const MAX_OPTIONS = 50;

/** A radio button: a way that puts its value in the variable. */
export function radio(name: string, value: Expr, label: AstNode[]): LinkNode {
  return link(label, [set(name, value), text("● "), ...label]);
}

/** A checkbox: a way that changes the variable from one value to the other. */
export function checkbox(name: string, off: Expr, on: Expr, label: AstNode[]): AstNode {
  const become = (value: Expr, sign: string) => [set(name, value), text(`${sign} `), ...label];
  return link(label, when(call("==", variable(name), on), become(off, "☐"), become(on, "☑")));
}

/**
 * A drop-down or a cycling link: a way for each option. It starts at the first, unless it `keeps` a value that the
 * variable already has. Gives nothing when the options are not written out.
 */
export function selection(
  name: string,
  options: InputOption[],
  keepsValue: boolean,
  context: ParseContext,
): AstNode[] | undefined {
  const [first, ...others] = options;
  if (!first || options.length > MAX_OPTIONS || options.some(({ value }) => literalOf(value) === undefined))
    return undefined;
  const is = (sign: string, { value }: InputOption) => call(sign, variable(name), value);
  const caption = text(`${name.replace(/^[$_]/, "").replace(/[._]/g, " ")}: `);
  const kept = keepsValue ? others : [];
  return [
    ...when(and(...kept.map((option) => is("!=", option))), [set(name, first.value)]),
    ...ifChain(
      [
        ...kept.map((option) => ({ test: is("==", option), body: [print(option.label)] })),
        elseBranch([print(first.label)]),
      ],
      context,
    ),
    ...options.map(({ label, value }) => ({ ...radio(name, value, [caption, print(label)]), detached: true })),
  ];
}

export const plainOption = (value: Expr): InputOption => ({ label: value, value });
