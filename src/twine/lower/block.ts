import { literalOf, TRUE, type TwineExpr, variable, variablesIn } from "../ast/expression.js";
import { type AstNode, alwaysJumps, type LinkNode, set, styled, when } from "../ast/node.js";
import { and, assume, isTautology, not, or } from "../ast/simplify.js";
import { pendingWrites } from "./writes.js";

/** The code that runs on reaching a page or clicking a link, with its links and jumps extracted. */
export interface Block {
  /** Text and assignments, in reading order. */
  nodes: AstNode[];
  /** Each guard is to be evaluated after all the assignments. */
  links: GuardedLink[];
  jumps: { target: TwineExpr; guard: TwineExpr }[];
  leaves: boolean;
}

export interface GuardedLink {
  link: LinkNode;
  guard: TwineExpr;
  /** The conditions around it, as the author wrote them. */
  conditions: string[];
}

/** What the blocks of one page share. */
export interface PageScope {
  jumpHalts: boolean;
  /** The variables that a click may change while the player stays on the page. */
  clickWrites: Set<string>;
  /** The flags that must be cleared on reaching the page. */
  flags: Set<string>;
  /** Returns a new variable that can hold this value. */
  newTemp(stem: string, value: TwineExpr): string;
}

interface PathCondition extends Omit<GuardedLink, "link"> {
  /** Whether the guard, evaluated after all the assignments, still says that this path was taken. */
  lasts: boolean;
}

/**
 * Twine evaluates the condition of a link or jump in reading order; an adventure does so after all assignments.
 * Where the two could differ, the decision is kept in a flag.
 */
export function extractBlock(code: AstNode[], scope: PageScope, isClick: boolean): Block {
  const ahead = pendingWrites(code);
  const offers = new Map<string, GuardedLink>();
  const jumps: Block["jumps"] = [];
  const raise = (flag: string): AstNode => {
    scope.flags.add(flag);
    return set(flag, TRUE);
  };

  function walk(nodes: AstNode[], path: PathCondition): AstNode[] {
    return nodes.flatMap((node): AstNode[] => {
      const hasLeft = jumps.some(({ guard }) => literalOf(guard) === true);
      switch (node.kind) {
        case "if": {
          const [lasts, source] = [path.lasts && !ahead.mayChange(node.test), node.origin?.condition];
          const side = (body: AstNode[], test: TwineExpr, prefix: string) => {
            const isNew = source && !path.conditions.some((each) => each.endsWith(source));
            const conditions = isNew ? [...path.conditions, prefix + source] : path.conditions;
            return walk(body, { guard: lasts ? narrowed(path.guard, test) : TRUE, lasts, conditions });
          };
          return when(node.test, side(node.yes, node.test, ""), side(node.no, not(node.test), "not "));
        }
        case "set": {
          ahead.advance();
          const halted = or(...(scope.jumpHalts ? jumps.map(({ guard }) => guard) : []));
          return when(not(path.lasts ? assume(halted, path.guard) : halted), [node]);
        }
        case "goto": {
          const flag = path.lasts ? undefined : scope.newTemp("jump", TRUE);
          jumps.push({ target: node.target, guard: flag ? variable(flag) : path.guard });
          return flag ? [raise(flag)] : [];
        }
        case "link":
          return hasLeft ? [] : offer(node, path);
        default:
          return hasLeft && scope.jumpHalts ? [] : [node];
      }
    });
  }

  function offer(link: LinkNode, path: PathCondition): AstNode[] {
    const words = link.detached ? [] : styled("link", link.label);
    const isIdle = !link.ask && !link.isModal && link.body.every((node) => node.kind === "text" && !node.text.trim());
    if (isIdle || literalOf(path.guard) === false) return words;
    const isDisturbed = isClick || variablesIn(path.guard).some((name) => scope.clickWrites.has(name));
    const isPlain = path.lasts && !isDisturbed && (!link.once || alwaysJumps(link.body));
    const flag = link.flag ?? (isPlain ? undefined : scope.newTemp("link", TRUE));
    const guard = flag ? variable(flag) : path.guard;
    // Links that look alike and do the same are one way.
    const key = JSON.stringify([flag, link.ask, link.label, link.body], (name, value) =>
      name === "origin" ? 0 : value,
    );
    const { conditions } = offers.get(key) ?? path;
    offers.set(key, { link: { ...link, flag }, guard: or(offers.get(key)?.guard ?? guard, guard), conditions });
    return [...words, ...(flag ? [raise(flag)] : [])];
  }

  const nodes = walk(code, { guard: TRUE, lasts: true, conditions: [] });
  const inOrder = scope.jumpHalts ? jumps : jumps.toReversed();
  const sure = inOrder.findIndex(({ guard }) => literalOf(guard) === true);
  return {
    nodes,
    links: [...offers.values()].map((each) => (isTautology(each.guard) ? { ...each, guard: TRUE } : each)),
    jumps: sure < 0 ? inOrder : inOrder.slice(0, sure + 1),
    leaves: alwaysJumps(code) || isTautology(or(...jumps.map(({ guard }) => guard))),
  };
}

/** Both tests, without the parts that the other implies: `a != 1 and a == 2` is `a == 2`. */
function narrowed(guard: TwineExpr, test: TwineExpr): TwineExpr {
  const rest = assume(test, guard);
  return and(assume(guard, rest), rest);
}
