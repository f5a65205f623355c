import { type Expr, literal, variable } from "../ast/expression.js";
import { type AstNode, type LinkNode, set, text, when } from "../ast/node.js";
import { descendants, nodesOf, partsIn, readsIn, stayingLinks, writtenBy } from "../ast/query.js";
import { renameVariables, replaceParts, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { property } from "../parse/operators.js";
import { addTo } from "../sets.js";
import { ANY_ANSWER, type ValueAnalysis } from "./values.js";

// Twine evaluates some things when a link is shown and uses them when it is clicked. The importer copies the
// variables involved into `#value` temporaries, and then removes the copies that make no difference.

const MAX_LABEL_CONDITIONS = 4;

function copiesOf(names: string[], context: Context) {
  const copies = new Map([...new Set(names)].map((name) => [name, context.newTemp("value")]));
  return { copies, assignments: [...copies].map(([name, copy]) => set(copy, variable(name))) };
}

/** Gives the body copies of its own of these variables. */
export function capture(names: string[], body: AstNode[], context: Context): AstNode[] {
  const { copies, assignments } = copiesOf(names, context);
  return [...assignments, ...renameVariables(body, copies)];
}

/** Only these kinds of node from a label, with `gap` in place of the others. */
function fromLabel(label: AstNode[], kinds: AstNode["kind"][], gap: AstNode[]): AstNode[] {
  return label.flatMap((node) => {
    if (node.kind === "if")
      return when(node.expr, fromLabel(node.yes, kinds, gap), fromLabel(node.no, kinds, gap), node.origin);
    if (node.kind === "link" || node.kind === "region")
      return fromLabel("label" in node ? node.label : node.body, kinds, gap);
    return kinds.includes(node.kind) ? node : node.kind === "set" ? [] : gap;
  });
}

/** Fixes a link's label and target at the moment when it is shown. What the label does comes before the link. */
export function freezeLink(node: LinkNode, values: ValueAnalysis, context: Context): AstNode[] {
  const label = fromLabel(node.label, ["text", "print", "style"], [text(" ")]);
  const early = partsIn(node.body).flatMap((part) => (part.is("early") ? part.variables() : []));
  // A draw in the target is made by the click, and a typed answer cannot be copied.
  const reads = [...readsIn(label), ...early.filter((name) => !name.startsWith("#roll"))];
  const copied = reads.filter((name) => !values.mayHold(variable(name), ANY_ANSWER.op));
  const { copies, assignments } = copiesOf(copied, context);
  const read = (expr: Expr) => expr.replace(({ name }) => (name ? variable(copies.get(name) ?? name) : undefined));
  const body = replaceParts(node.body, (part) => (part.is("early") ? read(part.first) : undefined));
  // A link within a label can be clicked by itself.
  const inner = nodesOf(node.label, "link").map((link) => ({ ...link, detached: true }));
  if (inner.length > 0) context.report("a link within the label of another", "detail");
  const frozen = splitOnLabel({ ...node, label: replaceParts(label, read), body });
  return [...fromLabel(node.label, ["set"], []), ...assignments, ...frozen, ...inner];
}

/** A way has one label, so a link whose label has conditions becomes one link for each wording. */
function splitOnLabel(node: LinkNode, budget = MAX_LABEL_CONDITIONS): AstNode[] {
  const at = node.label.findIndex(({ kind }) => kind === "if");
  const condition = node.label[at];
  if (condition?.kind !== "if" || budget === 0) return [node];
  const side = (words: AstNode[]) =>
    splitOnLabel({ ...node, label: node.label.toSpliced(at, 1, ...words) }, budget - 1);
  return when(condition.expr, side(condition.yes), side(condition.no));
}

/** Later passes put conditions of their own in labels. Links that share a flag cannot be told apart, so they stay. */
export const splitOnLabels = (nodes: AstNode[]) =>
  rewrite(nodes, { link: (it) => (it.flag ? [it] : splitOnLabel(it)) });

/** Gives a piece of code that is about to be repeated its own temporaries. */
export function renewTemps(nodes: AstNode[], context: Context): AstNode[] {
  const names = nodesOf(nodes, "set", "each").flatMap(({ name }) => (/^#[a-z]+_\d+$/.test(name) ? name : []));
  return renameVariables(nodes, new Map(names.map((name) => [name, context.newTemp(name.replace(/^#|_\d+$/g, ""))])));
}

/** Replaces each copy by its original, unless the original may be assigned while the copy is in use. */
export function propagateCopies(nodes: AstNode[]): AstNode[] {
  const rootOf = (name: string) => name.replace(/\..*/, "");
  const all = descendants(nodes);
  const linkOf = new Map(nodesOf(nodes, "link").flatMap((link) => descendants(link.body).map((node) => [node, link])));
  const repeated = new Set(descendants([...stayingLinks(nodes), ...nodesOf(nodes, "each")]));
  const writes = new Map<string, Set<[AstNode, number]>>();
  for (const [position, node] of all.entries()) addTo(writes, rootOf(writtenBy(node)), [node, position]);
  /** A link that leaves the page can only disturb a copy that it reads itself. */
  const isStable = (name: string, copy: string, copiedAt: number) =>
    [...(writes.get(rootOf(name)) ?? [])].every(([node, position]) => {
      if (repeated.has(node) && !name.startsWith("#")) return false;
      const link = linkOf.get(node);
      return position < copiedAt || (link && !readsIn(link.body).some((read) => rootOf(read) === copy));
    });

  const originals = new Map<string, Expr>();
  const resolve = ({ name }: Expr) => {
    const original = originals.get(rootOf(name));
    return original && name.split(".").slice(1).map(literal).reduce(property, original);
  };
  for (const [position, node] of all.entries()) {
    if (node.kind !== "set" || !/^#value_\d+$/.test(node.name) || writes.get(node.name)?.size !== 1) continue;
    const value = node.expr.replace(resolve);
    const isConstant = value.variables().every((name) => isStable(name, node.name, position));
    if (isConstant && !value.has("random", "unknown")) originals.set(node.name, value);
  }
  return replaceParts(rewrite(nodes, { set: ({ name }) => (originals.has(name) ? [] : undefined) }), resolve);
}
