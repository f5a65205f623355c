import { type Expr, isRandom, variable, variablesIn } from "../ast/expression.js";
import { type AstNode, descendants, renameVariables, set } from "../ast/node.js";
import type { ParseContext } from "../parse/scanner.js";

export const isCopy = (name: string) => name.startsWith("#value_");

/** A widget's arguments are worked out once, before it runs. One that might differ later is kept in a variable. */
export function passArguments(
  args: Expr[],
  widget: AstNode[],
  context: ParseContext,
): { before: AstNode[]; values: Expr[] } {
  const inside = args.length > 0 ? descendants(widget) : [];
  const mayChange = (name: string) =>
    inside.some(
      (node) => node.kind === "include" || node.kind === "link" || (node.kind === "set" && node.name === name),
    );
  const before: AstNode[] = [];
  const values = args.map((arg) => {
    if (!isRandom(arg) && !variablesIn(arg).some(mayChange)) return arg;
    const name = context.newTemp("value");
    before.push(set(name, arg));
    return variable(name);
  });
  return { before, values };
}

/** `<<capture>>` gives its body copies of its own. */
export function capture(names: string[], body: AstNode[], context: ParseContext): AstNode[] {
  const copies = new Map(names.map((name) => [name, context.newTemp("value")]));
  const copyOf = (name: string) => name.replace(/^[^.]+/, (owner) => copies.get(owner) ?? owner);
  return [...[...copies].map(([name, copy]) => set(copy, variable(name))), ...renameVariables(body, copyOf)];
}
