import { FALSE } from "../ast/expression.js";
import {
  type AstNode,
  alwaysJumps,
  containsKind,
  DIALOG,
  descendants,
  type LinkNode,
  mapChildren,
  mapLinks,
  nodesOf,
  plainText,
  rewrite,
  set,
  text,
  withoutLinks,
} from "../ast/node.js";
import type { ReportLoss } from "../loss.js";
import type { PassContext } from "./program.js";

/** Parts that show or click one another can multiply without end. */
const MAX_NODES = 20_000;
const WHOLE_PAGE = ["?page", "?passage", "?sidebar", "?link"];

/**
 * Printed text cannot be changed, so text that Twine inserts into a region is printed at the end instead.
 * The links that such a change takes off the page are closed, each by its flag.
 */
export function resolveRegions(page: AstNode[], context: PassContext): AstNode[] {
  let flags = 0;
  const flagged = (link: LinkNode): LinkNode => ({ ...link, flag: link.flag ?? `#offer_${++flags}` });

  const anchored = page.reduce(
    (nodes, node) => (node.kind === "link" && node.anchor ? moveToAnchor(nodes, node, flagged) : nodes),
    page,
  );
  const nodes = mapLinks(showRegions(withoutMissingTargets(anchored, context), context.report), (link) =>
    link.anchor && link.label.length === 0 ? [{ ...link, label: labelFor(link.anchor, page) }] : undefined,
  );
  for (const { origin, name } of nodesOf(withoutLinks(nodes), "change")) {
    if (name !== DIALOG) context.report(origin, `a change to ${name} while the page is being shown`, "detail");
  }

  const cleared = new Set(nodesOf(nodes, "change").flatMap(({ clears, name }) => (clears ? name : [])));
  const marked = rewrite(nodes, (node) =>
    (node.kind === "region" || node.kind === "change") && cleared.has(node.name)
      ? [{ ...node, body: mapLinks(node.body, (inner) => [flagged(inner)]) }]
      : undefined,
  );
  const parts = nodesOf(marked, "region", "change");
  const linksIn = (name: string) => parts.flatMap((part) => (part.name === name ? nodesOf(part.body, "link") : []));
  const flagsIn = (name: string) => linksIn(name).flatMap(({ flag }) => flag ?? []);
  return rewrite(marked, (node) => {
    if (node.kind === "region") return node.body;
    if (node.kind !== "change") return undefined;
    return [...new Set(node.clears ? flagsIn(node.name) : [])].map((flag) => set(flag, FALSE)).concat(node.body);
  });
}

/** A click or a change does nothing if its target is not on the page. Where that cannot be told, it is reported. */
function withoutMissingTargets(page: AstNode[], { report, isJavaScript }: PassContext): AstNode[] {
  const regions = new Set([...WHOLE_PAGE, ...nodesOf(page, "region").map(({ name }) => name)]);
  const shown = mapLinks(page, (each) => (each.anchor ? each.body : undefined));
  return rewrite(page, (node) => {
    const target = node.kind === "link" ? node.anchor : node.kind === "change" ? node.name : undefined;
    if (!target || regions.has(target) || target === DIALOG) return undefined;
    const isWords = !isJavaScript && !target.startsWith("?");
    if (isWords && plainText(shown).includes(target.replace(/^["']|["']$/g, "").trim())) return undefined;
    const isCertain = !isJavaScript && !(isWords && containsKind(shown, "print"));
    const isLogic =
      node.kind === "link" ||
      containsKind([node], "link", "set", "goto") ||
      (node.kind === "change" && node.clears && node.body.length === 0);
    report(node.origin, `${target}, which is not found on the page`, isCertain ? "note" : isLogic ? "logic" : "detail");
    return isCertain ? [] : undefined;
  });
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
  const region = nodesOf(page, "region").find(({ name }) => name === anchor);
  const words = nodesOf(region?.body ?? [], "text", "print");
  return words.length > 0 ? words : [text("Continue")];
}

function showRegions(page: AstNode[], report: ReportLoss): AstNode[] {
  const regions = nodesOf(page, "region");
  let budget = MAX_NODES;
  const show = (nodes: AstNode[], stack: string[]): AstNode[] =>
    nodes.flatMap((node): AstNode[] => {
      if (node.kind === "region" && node.hidden) return [];
      if (node.kind !== "show") return [mapChildren(node, (children) => show(children, stack))];
      const { name } = node;
      const hidden = regions.flatMap((region) => (region.name === name ? region.body : []));
      budget -= descendants(hidden).length;
      if (budget > 0 && stack.length < 20 && !stack.includes(name)) {
        return [{ kind: "region", name, hidden: false, body: show(hidden, [...stack, name]) }];
      }
      report(node.origin, `${name} shown within itself, or too often`);
      return [];
    });
  return show(page, []);
}
