import type { LocationDocument, WayDocument } from "../../adventure/schema.js";
import { FALSE, literalOf } from "../ast/expression.js";
import { type AstNode, alwaysJumps, containsKind, set, text } from "../ast/node.js";
import { isTautology, not, or } from "../ast/simplify.js";
import { extractBlock, type GuardedLink } from "./block.js";
import { emitBlock, type LocationBuilder } from "./builder.js";
import { conditionOf, writeEffects, writeExpression } from "./code.js";
import { writeLabel } from "./paragraphs.js";

interface LoweredLink extends GuardedLink {
  way: WayDocument;
  stays: boolean;
}

/** Makes `last` offer the links of `page`. In Twine, a page with nothing left to click is the end. */
export function writeFork(
  page: AstNode[],
  links: GuardedLink[],
  last: LocationDocument,
  builder: LocationBuilder,
): void {
  const { names, setting, add } = builder;
  let hub: string | undefined;

  /** The fork on its own, for coming to it without telling the passage again. */
  function toHub(): string {
    hub ??= add({}, "-ways");
    return hub;
  }

  /** The link's way, and those of the links that it uncovers. */
  function waysFor({ link, guard }: GuardedLink): LoweredLink[] {
    const spend = link.once && link.flag && !alwaysJumps(link.body) ? [set(link.flag, FALSE)] : [];
    const block = extractBlock([...spend, ...link.body], setting, true);
    // The way itself does what the scene's first location would.
    const first: LocationDocument = {};
    const staged = emitBlock(block, first, builder);
    staged.acting.do = writeEffects(staged.effects, names);
    if (!block.leaves && staged.last !== first) staged.last.next = toHub();
    const to = typeof first.next === "object" ? add({ next: first.next }) : first.next;
    const label = writeLabel(link.label, names) || writeLabel([text(block.jumps[0]?.to ?? "")], names);
    const outcome = first.fork?.[0] ?? { text: first.text, do: first.do, to };
    const way = { ...outcome, label: label || "Continue", ...conditionOf(guard, names) };
    return [{ way, link, guard, stays: !block.leaves }, ...(block.leaves ? [] : block.links.flatMap(waysFor))];
  }

  const found = links.flatMap(waysFor);
  const fork = found.map(({ way }) => way);
  const anyOf = (ways: LoweredLink[]) => or(...ways.map(({ guard }) => guard));
  const open = anyOf(found.filter(({ link }) => link.once || containsKind(link.body, "goto", "link")));
  const leavesAlways = () => isTautology(anyOf(found.filter(({ link, stays }) => !stays && !link.flag)));
  if (literalOf(open) !== true && !offersExit(page) && !leavesAlways()) {
    const end = add({ ending: "neutral" }, "-end");
    if (found.some(({ stays }) => stays)) fork.push({ label: "The end", ...conditionOf(not(open), names), to: end });
    else last.next = [{ if: writeExpression(open, names), to: toHub() }, { to: end }];
  }
  if (hub) last.next ??= hub;
  Object.assign(builder.all.get(hub ?? "") ?? last, { fork });
}

/** Whether, on every path, there is a link that leads away or uncovers one that does. */
function offersExit(nodes: AstNode[]): boolean {
  return nodes.some((node) => {
    if (node.kind === "if") return offersExit(node.yes) && offersExit(node.no);
    return node.kind === "link" && !node.flag && (alwaysJumps(node.body) || offersExit(node.body));
  });
}
