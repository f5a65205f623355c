import { FALSE } from "../ast/expression.js";
import { type AstNode, alwaysJumps, descendants, type LinkNode, mapChildren, rewrite, set, text } from "../ast/node.js";

/** Parts that show or click one another can multiply without end. */
const MAX_NODES = 20_000;

/**
 * Printed text cannot be changed, so text that Twine inserts into a region is printed at the end instead.
 * The links that such a change takes off the page are closed, each by its flag.
 */
export function resolveRegions(page: AstNode[], report: (construct: string) => void): AstNode[] {
  let flags = 0;
  const flagged = (link: LinkNode): LinkNode => ({ ...link, flag: link.flag ?? `#offer_${++flags}` });

  const anchored = page.reduce(
    (nodes, node) => (node.kind === "link" && node.anchor ? moveToAnchor(nodes, node, flagged) : nodes),
    page,
  );
  const nodes = rewrite(showRegions(anchored, report), (node) =>
    node.kind === "link" && node.anchor && node.label.length === 0
      ? [{ ...node, label: labelFor(node.anchor, page) }]
      : undefined,
  );

  const cleared = new Set(
    descendants(nodes).flatMap((node) => (node.kind === "change" && node.clears ? node.name : [])),
  );
  const marked = rewrite(nodes, (node) =>
    isRegion(node) && cleared.has(node.name)
      ? [{ ...node, body: rewrite(node.body, (inner) => (inner.kind === "link" ? [flagged(inner)] : undefined)) }]
      : undefined,
  );
  const parts = descendants(marked).filter(isRegion);
  const flagsIn = (name: string) =>
    descendants(parts.filter((part) => part.name === name)).flatMap(
      (node) => (node.kind === "link" && node.flag) || [],
    );
  return rewrite(marked, (node) => {
    if (node.kind === "region") return node.body;
    if (node.kind !== "change") return undefined;
    return [...new Set(node.clears ? flagsIn(node.name) : [])].map((flag) => set(flag, FALSE)).concat(node.body);
  });
}

function isRegion(node: AstNode): node is AstNode & { kind: "region" | "change" } {
  return node.kind === "region" || node.kind === "change";
}

/** A `(click:)` can be clicked only while its words are on the page, so it goes where they are. */
function moveToAnchor(nodes: AstNode[], written: LinkNode, flagged: (link: LinkNode) => LinkNode): AstNode[] {
  // An earlier move may have rebuilt the link, but never its label.
  const link = nodes.find((node): node is LinkNode => node.kind === "link" && node.label === written.label) ?? written;
  const { anchor = "" } = link;
  const moved = alwaysJumps(link.body) ? link : flagged(link);
  let found = 0;
  const place = (list: AstNode[]): AstNode[] =>
    list.flatMap((node): AstNode[] => {
      if (node.kind === "link") return node.anchor === anchor ? [node] : [{ ...node, body: place(node.body) }];
      const isAnchor =
        node.kind === "text" ? node.text.includes(anchor) : node.kind === "region" && node.name === anchor;
      if (!isAnchor || ++found > 4) return [mapChildren(node, place)];
      return node.kind === "region" ? [{ ...node, body: [...node.body, moved] }] : [node, moved];
    });
  const placed = place(nodes.filter((node) => node !== link));
  return found > 0 && descendants(placed).length < MAX_NODES ? placed : nodes;
}

function labelFor(anchor: string, page: AstNode[]): AstNode[] {
  const region = descendants(page).find((node) => node.kind === "region" && node.name === anchor);
  const words = descendants(region ? [region] : []).filter(({ kind }) => kind === "text" || kind === "print");
  return words.length > 0 ? words : [text("Continue")];
}

function showRegions(page: AstNode[], report: (construct: string) => void): AstNode[] {
  const regions = descendants(page).filter((node) => node.kind === "region");
  let budget = MAX_NODES;
  const show = (nodes: AstNode[], stack: string[]): AstNode[] =>
    nodes.flatMap((node): AstNode[] => {
      if (node.kind === "region" && node.hidden) return [];
      if (node.kind !== "show") return [mapChildren(node, (children) => show(children, stack))];
      const { name } = node;
      const hidden = regions.flatMap((region) => (region.name === name ? region.body : []));
      budget -= descendants(hidden).length;
      if (budget > 0 && stack.length < 20 && !stack.includes(name)) {
        return [{ kind: "change", name, clears: false, body: show(hidden, [...stack, name]) }];
      }
      report(`${name} shown within itself, or too often`);
      return [];
    });
  return show(page, []);
}
