import { FALSE, TRUE, variable } from "../ast/expression.js";
import { type AstNode, DIALOG, type LinkNode, set, text, when } from "../ast/node.js";
import { alwaysJumps, contains, descendants, nodesOf, plainText } from "../ast/query.js";
import { mapChildren, rewrite } from "../ast/rewrite.js";
import { not } from "../ast/simplify.js";
import type { Context } from "../context.js";
import type { PageFlags } from "./page-flags.js";

/** Parts that show or click one another can multiply without end. */
export const MAX_PAGE_NODES = 20_000;
const WHOLE_PAGE = ["?page", "?passage", "?sidebar", "?link", DIALOG];

/** Finds the words or the region that each `(click:)` and each change acts on. */
export function resolveAnchors(page: AstNode[], flags: PageFlags, context: Context): AstNode[] {
  const anchored = page.reduce((nodes, node) => moveToAnchor(nodes, node, flags), page);
  const labelled = (link: LinkNode) => {
    if (!link.anchor || link.label.length > 0) return link;
    const { body = [] } = nodesOf(page, "region").find(({ name }) => name === link.anchor) ?? {};
    if (contains(body, "link")) context.reportAt(link.origin, `a link within ${link.anchor}, which is a link itself`);
    return { ...link, label: contains(body, "text", "print") ? nodesOf(body, "text", "print") : [text("Continue")] };
  };
  return rewrite(withoutMissingTargets(anchored, context), { link: labelled });
}

/** A click or a change does nothing if its target is not on the page. Where that cannot be told, it is reported. */
function withoutMissingTargets(page: AstNode[], { reportAt, isHarlowe }: Context): AstNode[] {
  const regions = new Set([...WHOLE_PAGE, ...nodesOf(page, "region").map(({ name }) => name)]);
  const shown = rewrite(page, { link: (it) => (it.anchor ? it.body : undefined) });
  const check = (node: AstNode, target: string | undefined, removes = false) => {
    if (!target) return undefined;
    const isWords = isHarlowe && !target.startsWith("?");
    const words = target.replace(/^["']|["']$/g, "").trim();
    // Harlowe acts on every copy of a target. Copies of words make no difference to a click.
    const copies = isHarlowe ? countCopies(page, target, isWords && node.kind === "change" ? words : undefined) : 0;
    if (copies > 1) {
      const kind = contains([node], "set") ? "logic" : "detail";
      reportAt(node.origin, `${target}, which is on the page more than once`, kind);
    }
    if (regions.has(target) || (isWords && plainText(shown).includes(words))) return undefined;
    const isCertain = isHarlowe && !(isWords && contains(shown, "print"));
    const kind = isCertain ? "note" : removes || contains([node], "link", "set", "goto") ? "logic" : "detail";
    reportAt(node.origin, `${target}, which is not found on the page`, kind);
    return isCertain ? [] : undefined;
  };
  return rewrite(page, {
    link: (it) => check(it, it.anchor),
    change: (it) => check(it, it.name, it.clears && it.body.length === 0),
  });
}

/** How many regions of this name, or copies of these words, stand on the page outside any hook or condition. */
function countCopies(page: AstNode[], name: string, words: string | undefined): number {
  return page.reduce((count, node) => {
    if (node.kind === "text" && words !== undefined) return count + Math.max(0, node.text.split(words).length - 1);
    return node.kind === "region" && node.name === name ? count + 1 : count;
  }, 0);
}

/** A `(click:)` can be clicked only while its words are on the page, so it goes where they are. */
function moveToAnchor(nodes: AstNode[], written: AstNode, flags: PageFlags) {
  if (written.kind !== "link" || !written.anchor) return nodes;
  // An earlier move may have rebuilt the link, but never its label.
  const link = nodes.find((node): node is LinkNode => node.kind === "link" && node.label === written.label) ?? written;
  const { anchor = "" } = link;
  // Words outside any hook or condition are always there.
  if (nodes.some((node) => node.kind === "text" && node.text.includes(anchor))) return nodes;
  // Once it has been clicked, it does not come back with the same words in another link's text.
  const isSpent = link.once ? variable(flags.of(`click ${nodes.indexOf(link)} ${anchor}`)) : FALSE;
  const spend = isSpent.name ? [set(isSpent.name, TRUE)] : [];
  const moved = alwaysJumps(link.body) ? link : flags.flagged({ ...link, body: [...spend, ...link.body] });
  let found = 0;
  const place = (node: AstNode, offer: AstNode[]): AstNode[] => {
    const within = (body: AstNode[], inner = offer) => body.flatMap((each) => place(each, inner));
    if (node.kind === "link")
      return [node.anchor === anchor ? node : { ...node, body: within(node.body, when(not(isSpent), [moved])) }];
    const isAnchor = node.kind === "text" ? node.text.includes(anchor) : node.kind === "region" && node.name === anchor;
    if (!isAnchor || ++found > 4) return [mapChildren(node, within)];
    return node.kind === "region" ? [{ ...node, body: [...node.body, ...offer] }] : [node, ...offer];
  };
  const placed = nodes.filter((node) => node !== link).flatMap((node) => place(node, [moved]));
  return found > 0 && descendants(placed).length < MAX_PAGE_NODES ? placed : nodes;
}
