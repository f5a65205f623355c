import { isRandom, nameOf, replace, subexpressions, type TwineExpr, variable, variablesIn } from "../ast/expression.js";
import { type AstNode, descendants, print, set, text, when } from "../ast/node.js";
import { simplify } from "../ast/simplify.js";
import type { ExpressionTyper } from "../passes/type-expressions.js";
import type { PageScope } from "./block.js";
import { pendingWrites, writesIn } from "./writes.js";

const LARGEST_INLINED_VALUE = 7;

/** What each variable set so far holds, in terms of the values on arrival; `undefined` where that is not simple. */
type Known = Map<string, TwineExpr | undefined>;

/**
 * The text as it must read when told before any assignment: after `$gold to it + 1`, `$gold` is `gold + 1`.
 * Gives nothing when some value cannot be put that way.
 */
export function textBeforeEffects(written: AstNode[]): AstNode[] | undefined {
  const known: Known = new Map();
  let isPossible = true;

  function walk(nodes: AstNode[]): AstNode[] {
    const onArrival = (value: TwineExpr) =>
      variablesIn(value).some((name) => known.has(name) && !known.get(name))
        ? undefined
        : simplify(replace(value, (part) => known.get(nameOf(part) ?? "")));
    const needed = (value: TwineExpr) => {
      const result = onArrival(value);
      isPossible &&= result !== undefined;
      return result ?? value;
    };
    return nodes.flatMap((node) => {
      if (node.kind === "set") {
        const value = onArrival(node.value);
        const isSimple = value && !isRandom(value) && subexpressions(value).length <= LARGEST_INLINED_VALUE;
        known.set(node.name, isSimple ? value : undefined);
        return [];
      }
      if (node.kind === "print") {
        const value = needed(node.value);
        return [value.kind === "literal" ? text(String(value.value)) : print(value)];
      }
      if (node.kind !== "if") return [node];
      const [yes, no] = [branch(node.yes), branch(node.no)];
      const told = hasVisibleText(node) ? when(needed(node.test), yes, no) : blank(yes, no);
      for (const name of writesIn([node])) known.set(name, undefined);
      return told;
    });
  }

  /** What one side of a condition sets is unknown to the other. */
  function branch(nodes: AstNode[]): AstNode[] {
    const before = writesIn(nodes).map((name) => [name, known.has(name) ? known.get(name) : variable(name)] as const);
    const told = walk(nodes);
    for (const [name, value] of before) known.set(name, value);
    return told;
  }

  const told = walk(written);
  return isPossible ? told : undefined;
}

/** The block as it must be when its text is told after every assignment: values that will change are kept aside. */
export function textAfterEffects(written: AstNode[], scope: PageScope, typer: ExpressionTyper): AstNode[] {
  const ahead = pendingWrites(written);

  function walk(nodes: AstNode[]): AstNode[] {
    return nodes.flatMap((node) => {
      if (node.kind === "set") ahead.advance();
      if (node.kind !== "print" && node.kind !== "if") return [node];
      const value = node.kind === "if" ? node.test : node.value;
      const isStale = hasVisibleText(node) && ahead.mayChange(value);
      if (isStale && typer.isAnswer(value))
        typer.report(`${nameOf(value)}, a typed answer, printed before it changes`, "detail");
      const kept = isStale && !typer.isAnswer(value) ? scope.newTemp("kept", value) : undefined;
      const lasting = kept ? variable(kept) : value;
      return [
        ...(kept ? [set(kept, value)] : []),
        ...(node.kind === "if" ? when(lasting, walk(node.yes), walk(node.no)) : [print(lasting)]),
      ];
    });
  }

  return walk(written);
}

/** Whether the node can print anything but white space. */
export function hasVisibleText(node: AstNode): boolean {
  return descendants([node]).some((each) => each.kind === "print" || (each.kind === "text" && each.text.trim() !== ""));
}

/** Replaces a condition that prints only white space with one space. */
export function blank(yes: AstNode[], no: AstNode[]): AstNode[] {
  return descendants([...yes, ...no]).some(({ kind }) => kind === "text") ? [text(" ")] : [];
}
