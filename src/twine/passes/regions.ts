import { FALSE, TRUE, variable } from "../ast/expression.js";
import { type AstNode, DIALOG, type NodeOf, set, text, when } from "../ast/node.js";
import { bodiesOf, contains, descendants, nodesOf, stayingLinks, unclicked } from "../ast/query.js";
import { mapChildren, rewrite } from "../ast/rewrite.js";
import { not } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { distances } from "../sets.js";
import { MAX_PAGE_NODES, resolveAnchors } from "./anchors.js";
import { type PageFlags, pageFlags } from "./page-flags.js";

/** Text that is moved to the end must not run into the words beside it. */
const apart = (nodes: AstNode[]) => [text(" "), ...nodes, text(" ")];
const nameOf = ({ name }: { name: string }) => name;

/**
 * Printed text cannot be changed, so text that Twine inserts into a region is printed at the end instead. The links
 * that such a change takes off the page are closed, each by its flag. Another flag says whether a region is on the page.
 */
export function resolveRegions(page: AstNode[], context: Context): AstNode[] {
  const flags = pageFlags(context);
  const nodes = showRegions(resolveAnchors(page, flags, context), flags, context);
  for (const { origin, name } of unclicked(nodes, "change")) {
    if (name !== DIALOG) context.reportAt(origin, `a change to ${name} while the page is being shown`, "detail");
  }

  const innerNames = (name: string) => contentsOf(name, nodes, "region").map(nameOf);
  const withInner = (names: string[]) => [...distances(names, innerNames).keys()];
  const cleared = withInner(nodesOf(nodes, "change").flatMap(({ clears, name }) => (clears ? name : [])));
  const flagLinks = (part: NodeOf<"region" | "change">) =>
    cleared.includes(part.name) ? { ...part, body: rewrite(part.body, { link: flags.flagged }) } : part;
  const marked = rewrite(nodes, { region: flagLinks, change: flagLinks });
  const close = (name: string) => {
    const names = withInner([name]);
    const links = names.flatMap((each) => contentsOf(each, marked, "link")).flatMap(({ flag }) => flag ?? []);
    return [...new Set(links), ...names.slice(1).map(flags.of)].map((flag) => set(flag, FALSE));
  };
  const closings = new Map(cleared.map((name) => [name, close(name)]));
  const regions = nodesOf(page, "region").map(nameOf);
  const doubtful = targetsInDoubt(marked, cleared).filter((name) => regions.includes(name));
  const change = ({ name, clears, body, origin }: NodeOf<"change">) => {
    const isThere = doubtful.includes(name) ? variable(flags.of(name)) : TRUE;
    if (isThere.name && context.isSugarCube)
      context.reportAt(origin, `a change to ${name}, which fails if that is not on the page`, "detail");
    return when(isThere, [...((clears && closings.get(name)) || []), ...apart(body)]);
  };
  const plain = rewrite(marked, { region: ({ name, body }) => [set(flags.of(name), TRUE), ...body], change });
  return [...flags.clear(), ...plain];
}

/** The links or regions that may come to stand in a region. What a change or a `(click:)` in it adds goes elsewhere. */
function contentsOf<Kind extends "link" | "region">(name: string, page: AstNode[], kind: Kind): NodeOf<Kind>[] {
  const bodies = nodesOf(page, "region", "change").flatMap((part) => (part.name === name ? part.body : []));
  return nodesOf(rewrite(bodies, { change: () => [], link: (it) => (it.anchor ? { ...it, body: [] } : it) }), kind);
}

/** The names that some change may not find on the page. `outer` are those of the regions that are sure to be there. */
function targetsInDoubt(nodes: AstNode[], cleared: string[], outer: string[] = []): string[] {
  const lasting = (it: AstNode): string[] =>
    it.kind === "region" ? [it.name, ...(cleared.includes(it.name) ? [] : it.body.flatMap(lasting))] : [];
  const sure = [...outer, ...nodes.flatMap(lasting)];
  const here = nodes.flatMap((it) => (it.kind === "change" && !sure.includes(it.name) ? it.name : []));
  return [...here, ...nodes.flatMap(bodiesOf).flatMap((body) => targetsInDoubt(body, cleared, sure))];
}

/** A hidden region is run where it is shown, if it is still hidden by then. `(hide:)` leaves an empty one. */
function showRegions(page: AstNode[], flags: PageFlags, { reportAt }: Context): AstNode[] {
  const regions = nodesOf(page, "region");
  const shows = nodesOf(page, "show");
  const mayRepeat =
    shows.some((it) => it.isRerun) || stayingLinks(page).some((it) => !it.once && contains(it.body, "show"));
  const isWaiting = ([only, other]: NodeOf<"region">[]) => only?.hidden && !other && page.includes(only);
  let budget = MAX_PAGE_NODES;
  const show = (nodes: AstNode[], stack: string[]): AstNode[] =>
    nodes.flatMap((node): AstNode[] => {
      if (node.kind === "region" && node.hidden)
        return [set(flags.of(`hidden ${node.name}`), TRUE), { ...node, body: [] }];
      if (node.kind !== "show") return [mapChildren(node, (children) => show(children, stack))];
      const { name, origin, isRerun } = node;
      const named = regions.filter((region) => region.name === name);
      const hidden = named.flatMap(({ body }) => body);
      budget -= descendants(hidden).length;
      const isEndless = budget <= 0 || stack.length >= 20 || stack.includes(name);
      if (isEndless) return reportAt(origin, `${name} shown within itself, or too often`);
      const runsAgain = !isRerun && named.some((it) => it.hidden && it.body.length === 0);
      if (runsAgain && nodesOf(hidden, "set", "print", "if").length + stayingLinks(hidden).length > 0)
        reportAt(origin, `(show:) after (hide:), which runs ${name} again here`);
      const flag = variable(flags.of(`hidden ${name}`));
      const shown: AstNode = { kind: "region", name, body: show(hidden, [...stack, name]) };
      const isSure = !mayRepeat && shows.filter((it) => it.name === name).length === 1 && isWaiting(named);
      return when(isSure ? TRUE : isRerun ? not(flag) : flag, [set(flag.name, FALSE), ...apart([shown])]);
    });
  return show(page, []);
}
