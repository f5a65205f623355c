import { FALSE } from "../ast/expression.js";
import { type AstNode, DIALOG, type LinkNode, type NodeOf, set, text } from "../ast/node.js";
import { alwaysJumps, contains, descendants, nodesOf, plainText, unclicked } from "../ast/query.js";
import { mapChildren, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";

/** Parts that show or click one another can multiply without end. */
const MAX_NODES = 20_000;
const WHOLE_PAGE = ["?page", "?passage", "?sidebar", "?link", DIALOG];

/**
 * Printed text cannot be changed, so text that Twine inserts into a region is printed at the end instead.
 * The links that such a change takes off the page are closed, each by its flag.
 */
export function resolveRegions(page: AstNode[], context: Context): AstNode[] {
  let flags = 0;
  const flagged = (link: LinkNode): LinkNode => ({ ...link, flag: link.flag ?? `#offer_${++flags}` });
  const anchored = page.reduce((nodes, node) => moveToAnchor(nodes, node, flagged), page);
  const labelled = (link: LinkNode) => {
    if (!link.anchor || link.label.length > 0) return link;
    const region = nodesOf(page, "region").find(({ name }) => name === link.anchor);
    const words = nodesOf(region?.body ?? [], "text", "print");
    return { ...link, label: words.length > 0 ? words : [text("Continue")] };
  };
  const nodes = rewrite(showRegions(withoutMissingTargets(anchored, context), context), { link: labelled });
  for (const { origin, name } of unclicked(nodes, "change")) {
    if (name !== DIALOG) context.reportAt(origin, `a change to ${name} while the page is being shown`, "detail");
  }

  const cleared = new Set(nodesOf(nodes, "change").flatMap(({ clears, name }) => (clears ? name : [])));
  const flagLinks = (part: NodeOf<"region" | "change">) =>
    cleared.has(part.name) ? { ...part, body: rewrite(part.body, { link: flagged }) } : part;
  const marked = rewrite(nodes, { region: flagLinks, change: flagLinks });
  const parts = nodesOf(marked, "region", "change");
  const close = (name: string) => {
    const links = parts.flatMap((part) => (part.name === name ? nodesOf(part.body, "link") : []));
    return [...new Set(links.flatMap(({ flag }) => flag ?? []))].map((flag) => set(flag, FALSE));
  };
  return rewrite(marked, {
    region: (it) => it.body,
    change: (it) => [...(it.clears ? close(it.name) : []), ...it.body],
  });
}

/** A click or a change does nothing if its target is not on the page. Where that cannot be told, it is reported. */
function withoutMissingTargets(page: AstNode[], { reportAt, isHarlowe }: Context): AstNode[] {
  const regions = new Set([...WHOLE_PAGE, ...nodesOf(page, "region").map(({ name }) => name)]);
  const shown = rewrite(page, { link: (it) => (it.anchor ? it.body : undefined) });
  const check = (node: AstNode, target: string | undefined, removes = false) => {
    if (!target || regions.has(target)) return undefined;
    const isWords = isHarlowe && !target.startsWith("?");
    if (isWords && plainText(shown).includes(target.replace(/^["']|["']$/g, "").trim())) return undefined;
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

/** A `(click:)` can be clicked only while its words are on the page, so it goes where they are. */
function moveToAnchor(nodes: AstNode[], written: AstNode, flagged: (link: LinkNode) => LinkNode): AstNode[] {
  if (written.kind !== "link" || !written.anchor) return nodes;
  // An earlier move may have rebuilt the link, but never its label.
  const link = nodes.find((node): node is LinkNode => node.kind === "link" && node.label === written.label) ?? written;
  const { anchor = "" } = link;
  const moved = alwaysJumps(link.body) ? link : flagged(link);
  let found = 0;
  const place = (node: AstNode): AstNode[] => {
    if (node.kind === "link") return [node.anchor === anchor ? node : { ...node, body: node.body.flatMap(place) }];
    const isAnchor = node.kind === "text" ? node.text.includes(anchor) : node.kind === "region" && node.name === anchor;
    if (!isAnchor || ++found > 4) return [mapChildren(node, (children) => children.flatMap(place))];
    return node.kind === "region" ? [{ ...node, body: [...node.body, moved] }] : [node, moved];
  };
  const placed = nodes.filter((node) => node !== link).flatMap(place);
  return found > 0 && descendants(placed).length < MAX_NODES ? placed : nodes;
}

function showRegions(page: AstNode[], context: Context): AstNode[] {
  const regions = nodesOf(page, "region");
  let budget = MAX_NODES;
  const show = (nodes: AstNode[], stack: string[]): AstNode[] =>
    nodes.flatMap((node): AstNode[] => {
      if (node.kind === "region" && node.hidden) return [];
      if (node.kind !== "show") return [mapChildren(node, (children) => show(children, stack))];
      const { name, origin } = node;
      const hidden = regions.flatMap((region) => (region.name === name ? region.body : []));
      budget -= descendants(hidden).length;
      const isEndless = budget <= 0 || stack.length >= 20 || stack.includes(name);
      if (isEndless) return context.reportAt(origin, `${name} shown within itself, or too often`);
      return [{ kind: "region", name, body: show(hidden, [...stack, name]) }];
    });
  return show(page, []);
}
