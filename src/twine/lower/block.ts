import { type Expr, TRUE, variable } from "../ast/expression.js";
import { type AstNode, type LinkNode, set, styled, when } from "../ast/node.js";
import { alwaysJumps, isIdle } from "../ast/query.js";
import { and, assume, isTautology, not, or } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { pendingWrites } from "./text-order.js";

export interface GuardedLink {
  link: LinkNode;
  /** To be evaluated after all the assignments. */
  guard: Expr;
  /** The conditions around the link, as the author wrote them. */
  conditions: string[];
  /** Equal for links that look alike and do the same. */
  key: string;
}

/** `lasts` says whether the guard, evaluated after all the assignments, still tells that this path was taken. */
type Path = { guard: Expr; conditions: string[]; lasts: boolean };

/** What the blocks of one page share. */
export interface PageScope {
  context: Context;
  /** The variables that a click may change while the player stays on the page. */
  clickWrites: Set<string>;
  /** The flags that must be cleared on reaching the page. */
  flags: Set<string>;
  /** Returns a new variable that can hold this value. */
  newTemp(stem: string, value: Expr): string;
}

export type Block = ReturnType<typeof extractBlock>;

/**
 * Takes the links and jumps out of the code that runs on reaching a page or clicking a link, leaving text and assignments.
 * Twine evaluates the condition of a link or jump in reading order; an adventure does so after all assignments.
 * Where the two could differ, the decision is kept in a flag.
 */
export function extractBlock(code: AstNode[], scope: PageScope, isClick: boolean) {
  const jumpHalts = !scope.context.isSugarCube;
  const ahead = pendingWrites(code);
  const offers = new Map<string, GuardedLink>();
  const jumps: { target: Expr; guard: Expr }[] = [];
  const raise = (flag: string | undefined) => {
    if (flag) scope.flags.add(flag);
    return flag ? [set(flag, TRUE)] : [];
  };
  const hasLeft = () => jumps.some(({ guard }) => guard.value === true);

  function walk(node: AstNode, path: Path): AstNode[] {
    if (node.kind === "link") return hasLeft() ? [] : offer(node, path);
    if (node.kind === "set") {
      ahead.advance();
      const halted = or(...(jumpHalts ? jumps.map(({ guard }) => guard) : []));
      return when(not(path.lasts ? assume(halted, path.guard) : halted), [node]);
    }
    if (node.kind === "goto") {
      const flag = path.lasts ? undefined : scope.newTemp("jump", TRUE);
      jumps.push({ target: node.expr, guard: flag ? variable(flag) : path.guard });
      return raise(flag);
    }
    if (node.kind !== "if") return jumpHalts && hasLeft() ? [] : [node];
    const lasts = path.lasts && !ahead.mayChange(node.expr);
    const source = node.origin?.condition;
    const side = (body: AstNode[], test: Expr, prefix: string) => {
      const isNew = source && !path.conditions.some((each) => each.endsWith(source));
      const conditions = isNew ? [...path.conditions, prefix + source] : path.conditions;
      // Each test loses the parts that the other implies: `a != 1 and a == 2` is `a == 2`.
      const rest = assume(test, path.guard);
      const guard = lasts ? and(assume(path.guard, rest), rest) : TRUE;
      return body.flatMap((each) => walk(each, { guard, lasts, conditions }));
    };
    return when(node.expr, side(node.yes, node.expr, ""), side(node.no, not(node.expr), "not "));
  }

  function offer(link: LinkNode, path: Path): AstNode[] {
    const words = link.detached ? [] : styled("link", link.label);
    if (isIdle(link) && !link.navigation) scope.context.reportAt(link.origin, "a link that does nothing", "detail");
    if (isIdle(link) || path.guard.value === false) return words;
    const isDisturbed = isClick || path.guard.variables().some((name) => scope.clickWrites.has(name));
    const isPlain = path.lasts && !isDisturbed && (!link.once || alwaysJumps(link.body));
    const flag = link.flag ?? (isPlain ? undefined : scope.newTemp("link", TRUE));
    const guard = flag ? variable(flag) : path.guard;
    // Links that look alike and do the same are one way.
    const key = JSON.stringify([flag, link.ask, link.label, link.body], (name, it) => (name === "origin" ? 0 : it));
    const { conditions } = offers.get(key) ?? path;
    offers.set(key, { link: { ...link, flag }, guard: or(offers.get(key)?.guard ?? guard, guard), conditions, key });
    return [...words, ...raise(flag)];
  }

  const nodes = code.flatMap((node) => walk(node, { guard: TRUE, lasts: true, conditions: [] }));
  const links = [...offers.values()].map((each) => (isTautology(each.guard) ? { ...each, guard: TRUE } : each));
  const leaves = alwaysJumps(code) || isTautology(or(...jumps.map(({ guard }) => guard)));
  const inOrder = jumpHalts ? jumps : jumps.toReversed();
  const sure = inOrder.findIndex(({ guard }) => guard.value === true);
  return { nodes, links, leaves, jumps: sure < 0 ? inOrder : inOrder.slice(0, sure + 1) };
}
