import { type Expr, literalOf, TRUE, variable, variablesIn } from "../ast/expression.js";
import { type AstNode, alwaysJumps, destinationOf, type LinkNode, print, set, styled, when } from "../ast/node.js";
import { and, assume, isTautology, not, or } from "../ast/simplify.js";
import type { PassageScope } from "./scope.js";
import { pendingWrites } from "./writes.js";

/** The code that runs on reaching a passage or clicking a link, with its links and jumps extracted. */
export interface Block {
  draws: (AstNode & { kind: "draw" })[];
  /** Text and assignments, in reading order. */
  nodes: AstNode[];
  /** Each guard is to be asked after all the assignments. */
  links: GuardedLink[];
  jumps: GuardedJump[];
  leaves: boolean;
}

export interface GuardedLink {
  link: LinkNode;
  guard: Expr;
}

interface GuardedJump {
  to: string;
  guard: Expr;
}

interface PathCondition {
  guard: Expr;
  /** Whether the guard, asked after all the assignments, still says that this path was taken. */
  lasts: boolean;
}

/**
 * Twine evaluates the condition of a link or jump in reading order; an adventure does so after all assignments.
 * Where the two could differ, the decision is kept in a flag.
 */
export function extractBlock(written: AstNode[], setting: PassageScope, isClick: boolean): Block {
  const ahead = pendingWrites(written);
  const draws: Block["draws"] = [];
  const offers = new Map<string, GuardedLink>();
  const exits: GuardedJump[] = [];
  const clickDisturbs = (value: Expr) => variablesIn(value).some((name) => setting.clickWrites.has(name));
  const raise = (flag: string): AstNode => {
    setting.flags.add(flag);
    return set(flag, TRUE);
  };

  function walk(nodes: AstNode[], path: PathCondition): AstNode[] {
    return nodes.flatMap((node): AstNode[] => {
      const hasLeft = exits.some(({ guard }) => literalOf(guard) === true);
      switch (node.kind) {
        case "draw":
          if (!hasLeft || !setting.jumpHalts) draws.push(node);
          return [];
        case "if": {
          const lasts = path.lasts && !ahead.mayChange(node.test);
          const side = (body: AstNode[], test: Expr) => walk(body, { guard: narrowed(path.guard, test), lasts });
          return when(node.test, side(node.yes, node.test), side(node.no, not(node.test)));
        }
        case "set": {
          ahead.advance();
          const halted = or(...(setting.jumpHalts ? exits.map(({ guard }) => guard) : []));
          return when(not(path.lasts ? assume(halted, path.guard) : halted), [node]);
        }
        case "goto": {
          const flag = path.lasts ? undefined : setting.newTemp("jump", "boolean");
          exits.push({ to: destinationOf(node) ?? "", guard: flag ? variable(flag) : path.guard });
          return flag ? [raise(flag)] : [];
        }
        case "link":
          return hasLeft ? [] : offer(node, path);
        default:
          return hasLeft ? [] : [node];
      }
    });
  }

  function offer(link: LinkNode, path: PathCondition): AstNode[] {
    const words = link.detached ? [] : styled("link", link.label);
    const isIdle = link.body.every((node) => node.kind === "text" && !node.text.trim());
    if (isIdle || (path.lasts && literalOf(path.guard) === false)) return words;
    const kept: AstNode[] = [];
    const label = link.label.map((node) => {
      if (node.kind !== "print" || !(ahead.mayChange(node.value) || clickDisturbs(node.value))) return node;
      const name = setting.tempFor(node.value);
      kept.push(set(name, node.value));
      return print(variable(name));
    });
    const isPlain = path.lasts && !isClick && !clickDisturbs(path.guard) && (!link.once || alwaysJumps(link.body));
    const flag = link.flag ?? (isPlain ? undefined : setting.newTemp("link", "boolean"));
    const guard = flag ? variable(flag) : path.guard;
    // Links that look alike and do the same are one way.
    const key = flag ?? JSON.stringify([label, link.body], (name, value) => (name === "from" ? undefined : value));
    offers.set(key, {
      link: { ...link, label, ...(flag && { flag }) },
      guard: or(offers.get(key)?.guard ?? guard, guard),
    });
    return [...words, ...kept, ...(flag ? [raise(flag)] : [])];
  }

  const nodes = walk(written, { guard: TRUE, lasts: true });
  const inOrder = setting.jumpHalts ? exits : exits.toReversed();
  const sure = inOrder.findIndex(({ guard }) => literalOf(guard) === true);
  return {
    draws,
    nodes,
    links: [...offers.values()].map(({ link, guard }) => ({ link, guard: isTautology(guard) ? TRUE : guard })),
    jumps: sure < 0 ? inOrder : inOrder.slice(0, sure + 1),
    leaves: alwaysJumps(written) || isTautology(or(...exits.map(({ guard }) => guard))),
  };
}

/** Both tests, without the parts that the other implies: `a != 1 and a == 2` is `a == 2`. */
function narrowed(guard: Expr, test: Expr): Expr {
  const rest = assume(test, guard);
  return and(assume(guard, rest), rest);
}
