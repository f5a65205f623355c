import type { LocationDocument, WayDocument } from "../../adventure/schema.js";
import { FALSE, literalOf } from "../ast/expression.js";
import { type AstNode, alwaysJumps, containsKind, set, text, withoutLinks } from "../ast/node.js";
import { and, isTautology, not, or } from "../ast/simplify.js";
import { jumpTargets } from "../passes/targets.js";
import { extractBlock, type GuardedLink, type PageScope } from "./block.js";
import { conditionOf, writeEffects, writeExpression } from "./code.js";
import { writeLabel } from "./paragraphs.js";
import { type PassageWriter, writeBlock } from "./writer.js";

interface LoweredLink extends GuardedLink {
  way: WayDocument;
  stays: boolean;
}

/** Makes `last` offer the links of `page`. In Twine, a page with nothing left to click is the end. */
export function writeFork(
  page: AstNode[],
  links: GuardedLink[],
  last: LocationDocument,
  scope: PageScope,
  writer: PassageWriter,
): void {
  const { names, passage, add } = writer;
  const ending = writer.endings.get(passage) ?? "neutral";
  /** The fork on its own, for coming to it without telling the passage again. */
  let hub: string | undefined;
  const toHub = () => {
    hub ??= add({}, "-ways");
    return hub;
  };

  /** The link's way, and those of the links that it uncovers. */
  function waysFor({ link, guard, conditions }: GuardedLink): LoweredLink[] {
    const spend = link.once && link.flag && !alwaysJumps(link.body) ? [set(link.flag, FALSE)] : [];
    const block = extractBlock([...spend, ...link.body], scope, true);
    // The way itself does what the block's first location would.
    const first: LocationDocument = {};
    const { effects, last: after } = writeBlock(block, first, scope, writer);
    if (!block.leaves && after !== first) after.next = toHub();
    const [target = ""] = jumpTargets(withoutLinks(link.body));
    const label = writeLabel(link.label, names) || writeLabel([text(target)], names) || "Continue";
    const to = first.call && writer.mayStay(passage, target, link.shared === true) ? undefined : first.next;
    const ask = link.ask && names.variable(link.ask);
    const way = { label, ask, text: first.text, do: writeEffects(effects, names), call: first.call, to };
    const { passage: owner = passage, line = 1 } = link.origin ?? {};
    writer.linkSources.set(way, { passage: owner, line, label, conditions, isShared: link.shared === true });
    return [
      { way, link, guard, conditions, stays: !block.leaves },
      ...(block.leaves ? [] : block.links.flatMap(waysFor)),
    ];
  }

  if (links.every(({ link }) => link.navigation)) {
    last.ending = ending;
    return;
  }
  const found = links.flatMap(waysFor);
  const anyOf = (isWanted: (each: LoweredLink) => unknown) => or(...found.filter(isWanted).map(({ guard }) => guard));
  const noDialog = not(anyOf(({ link }) => link.isModal));
  const fork: WayDocument[] = found.map(({ way, link, guard }) =>
    Object.assign(way, conditionOf(link.isModal ? guard : and(guard, noDialog), names)),
  );
  const open = anyOf(({ link }) => !link.navigation && (link.once || containsKind(link.body, "goto", "link")));
  const alwaysLeaves = () => isTautology(anyOf(({ link, stays }) => !stays && !link.flag && !link.navigation));
  if (literalOf(open) !== true && !offersExit(page) && !alwaysLeaves()) {
    const end = add({ ending }, "-end");
    if (found.some(({ link, stays }) => stays || link.navigation))
      fork.push({ label: "The end", ...conditionOf(not(open), names), to: end });
    else last.next = [{ if: writeExpression(open, names), to: toHub() }, { to: end }];
  }
  if (hub) last.next ??= hub;
  const again = hub && fork.some((way) => way.call && !way.to) ? last.text : undefined;
  Object.assign(writer.places.get(hub ?? "") ?? last, { again, fork });
}

/** Whether, on every path, there is a link that leads away or uncovers one that does. */
function offersExit(nodes: AstNode[]): boolean {
  return nodes.some((node) => {
    if (node.kind === "if") return offersExit(node.yes) && offersExit(node.no);
    const isKept = node.kind === "link" && !node.navigation && (!node.flag || node.isModal);
    return isKept && (alwaysJumps(node.body) || offersExit(node.body));
  });
}
