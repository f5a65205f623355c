import { type Expr, variable } from "../ast/expression.js";
import { type AstNode, print, set, text, when } from "../ast/node.js";
import { contains, descendants, writesIn } from "../ast/query.js";
import { simplify } from "../ast/simplify.js";

const LARGEST_INLINED_VALUE = 7;

/** Whether the node can print anything but white space. */
export function hasVisibleText(node: AstNode): boolean {
  return descendants([node]).some((each) => each.kind === "print" || (each.kind === "text" && each.text.trim() !== ""));
}

/** What stands for a condition that prints only white space. */
export const blank = (nodes: AstNode[]) => (contains(nodes, "text") ? [text(" ")] : []);

/** Tells whether an assignment still to come may change a value. `advance` is called at each one, in reading order. */
export function pendingWrites(nodes: AstNode[]) {
  const last = new Map(writesIn(nodes).map((name, index) => [name, index]));
  let passed = 0;
  const mayChange = (value: Expr) => value.variables().some((name) => (last.get(name) ?? -1) >= passed);
  return { mayChange, advance: () => passed++ };
}

/**
 * The text as it must read when told before any assignment: after `$gold to it + 1`, `$gold` is `gold + 1`.
 * Gives nothing when some value cannot be put that way.
 */
export function textBeforeEffects(written: AstNode[]): AstNode[] | undefined {
  /** What each variable set so far holds, in terms of the values on arrival; undefined where that is not simple. */
  const known = new Map<string, Expr | undefined>();
  const lookUp = (name: string) => (known.has(name) ? known.get(name) : variable(name));
  const onArrival = (expr: Expr) =>
    expr.variables().every(lookUp) ? simplify(expr.replace((it) => known.get(it.name))) : undefined;
  let isPossible = true;

  function walk(node: AstNode): AstNode[] {
    if (!node.expr) return [node];
    const value = onArrival(node.expr);
    if (node.kind === "set") {
      const isSimple = value && !value.has("random") && value.parts().length <= LARGEST_INLINED_VALUE;
      known.set(node.name, isSimple ? value : undefined);
      return [];
    }
    isPossible &&= value !== undefined || !hasVisibleText(node);
    if (node.kind !== "if") return [value?.is("literal") ? text(`${value.value}`) : print(value ?? node.expr)];
    // What one side of a condition sets is unknown to the other, and afterwards.
    const before = writesIn([node]).map((name) => [name, lookUp(name)] as const);
    const yes = node.yes.flatMap(walk);
    for (const [name, held] of before) known.set(name, held);
    const no = node.no.flatMap(walk);
    for (const [name] of before) known.set(name, undefined);
    return value && hasVisibleText(node) ? when(value, yes, no) : blank([...yes, ...no]);
  }

  const told = written.flatMap(walk);
  return isPossible ? told : undefined;
}

/** The block as it must be when its text is told after every assignment. `keep` names a variable to hold a value till then. */
export function textAfterEffects(written: AstNode[], keep: (node: AstNode, value: Expr) => string | undefined) {
  const ahead = pendingWrites(written);
  function walk(node: AstNode): AstNode[] {
    if (node.kind === "set") ahead.advance();
    if (node.kind !== "print" && node.kind !== "if") return [node];
    const kept = hasVisibleText(node) && ahead.mayChange(node.expr) && keep(node, node.expr);
    const value = kept ? variable(kept) : node.expr;
    const told = node.kind === "if" ? when(value, node.yes.flatMap(walk), node.no.flatMap(walk)) : [print(value)];
    return kept ? [set(kept, node.expr), ...told] : told;
  }
  return written.flatMap(walk);
}
