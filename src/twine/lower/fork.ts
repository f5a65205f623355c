import type { LocationDocument, WayDocument } from "../../adventure/schema.js";
import { type Expr, FALSE } from "../ast/expression.js";
import { type AstNode, type LinkNode, set, text } from "../ast/node.js";
import { alwaysJumps, contains, jumpTargets, unclicked } from "../ast/query.js";
import { and, isTautology, not, or } from "../ast/simplify.js";
import { extractBlock, type GuardedLink } from "./block.js";
import { writeEffects, writeExpression } from "./code.js";
import { writeLabel } from "./paragraphs.js";
import { type PageWriter, writeBlock } from "./writer.js";

type LoweredLink = Pick<GuardedLink, "link" | "guard"> & { way: WayDocument; stays: boolean };

/** Makes `last` offer the links of `page`. In Twine, a page with nothing left to click is the end. */
export function writeFork(page: AstNode[], links: GuardedLink[], last: LocationDocument, writer: PageWriter) {
  const { names, passage, add } = writer;
  const conditionOf = (guard: Expr) => (guard.value === true ? undefined : writeExpression(guard, names));
  /** The fork on its own, for coming to it without telling the passage again. */
  let hub: string | undefined;
  const toHub = () => {
    hub ??= add({}, "-ways");
    return hub;
  };

  const written = new Set<string>();

  /** The link's way, and those of the links that it uncovers. */
  function waysFor({ link, guard, conditions, key }: GuardedLink): LoweredLink[] {
    // A link with a flag may be put on the page in several places, and is one way.
    if (link.flag && written.has(key)) return [];
    written.add(key);
    const spend = link.once && link.flag && !alwaysJumps(link.body) ? [set(link.flag, FALSE)] : [];
    const block = extractBlock([...spend, ...link.body], writer, true);
    // The way itself does what the block's first location would.
    const first: LocationDocument = {};
    const { effects, last: after } = writeBlock(block, first, writer);
    if (!block.leaves && after !== first) after.next = toHub();
    const [target = ""] = jumpTargets(unclicked(link.body, "goto"));
    const label = writeLabel(link.label, names) || writeLabel([text(target)], names) || "Continue";
    const to = first.call && writer.mayStay(passage, target, link.shared) ? undefined : first.next;
    const ask = link.ask && names.variable(link.ask);
    const way = { label, ask, text: first.text, do: writeEffects(effects, names), call: first.call, to };
    const { passage: owner = passage, line = 1 } = link.origin ?? {};
    writer.linkSources.set(way, { passage: owner, line, label, conditions, isShared: link.shared === true });
    const uncovered = block.leaves ? [] : block.links.flatMap(waysFor);
    return [{ way, link, guard, stays: !block.leaves }, ...uncovered];
  }

  const found = links.flatMap(waysFor);
  const anyOf = (isWanted: (each: LoweredLink) => unknown) => or(...found.filter(isWanted).map(({ guard }) => guard));
  const noDialog = not(anyOf(({ link }) => link.isModal));
  for (const { way, link, guard } of found) way.if = conditionOf(link.isModal ? guard : and(guard, noDialog));
  const fork = found.map(({ way }) => way);
  const mustRead = (link: LinkNode) => link.isModal || (link.once && !writer.endings.has(passage));
  const open = anyOf(({ link }) => !link.navigation && (mustRead(link) || contains(link.body, "goto")));
  const leaving = anyOf(({ link, stays }) => !stays && !link.flag && !link.navigation);
  if (open.value !== true && !offersExit(page) && !isTautology(leaving)) {
    const end = add({ ending: writer.ending }, "-end");
    if (found.some(({ link, stays }) => stays || link.navigation))
      fork.push({ label: "The end", if: conditionOf(not(open)), to: end });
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
