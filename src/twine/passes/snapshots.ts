import {
  argumentsOf,
  isCall,
  literal,
  nameOf,
  replace,
  subexpressions,
  type TwineExpr,
  variable,
  variablesIn,
} from "../ast/expression.js";
import {
  type AstNode,
  allSubexpressions,
  descendants,
  goto,
  type LinkNode,
  mapLinks,
  type NodeOf,
  nodesOf,
  readsIn,
  renameVariables,
  replaceParts,
  rewrite,
  set,
  stayingLinks,
  text,
  when,
  writtenBy,
} from "../ast/node.js";
import { property } from "../parse/operators.js";
import { addTo, type PassContext } from "./program.js";
import { ANY_ANSWER, type ValueAnalysis } from "./values.js";

// Twine evaluates some things when a link is shown and uses them when it is clicked. The importer copies the
// variables involved into `#value` temporaries, and then removes the copies that make no difference.

const MAX_LABEL_CONDITIONS = 4;

function copiesOf(names: string[], context: PassContext): { copies: Map<string, string>; assignments: AstNode[] } {
  const copies = new Map([...new Set(names)].map((name) => [name, context.newTemp("value")]));
  return { copies, assignments: [...copies].map(([name, copy]) => set(copy, variable(name))) };
}

function readCopies(expr: TwineExpr, copies: Map<string, string>): TwineExpr {
  return replace(expr, (part) => (part.kind === "variable" ? variable(copies.get(part.name) ?? part.name) : undefined));
}

/** `<<capture>>` gives its body copies of its own. */
export function capture(names: string[], body: AstNode[], context: PassContext): AstNode[] {
  const { copies, assignments } = copiesOf(names, context);
  return [...assignments, ...renameVariables(body, copies)];
}

/** A jump is made after the rest of the passage has run, to the target that it had when it was met. */
export function withSnapshot(jump: NodeOf<"goto">, context: PassContext): AstNode[] {
  const { copies, assignments } = copiesOf(variablesIn(jump.target), context);
  return [...assignments, goto(readCopies(jump.target, copies))];
}

/** Fixes a link's label and target at the moment when it is shown. What the label does comes before the link. */
export function freezeLink(node: LinkNode, context: PassContext & { values: ValueAnalysis }): AstNode[] {
  const keep = (kinds: AstNode["kind"][], gap: AstNode[]) =>
    rewrite(node.label, (each) => {
      if (each.kind === "if") return when(each.test, each.yes, each.no);
      if (each.kind === "link") return each.label;
      return each.kind === "region" ? each.body : kinds.includes(each.kind) ? undefined : gap;
    });
  const label = keep(["text", "print", "style"], [text(" ")]);
  const early = allSubexpressions(node.body).flatMap((part) => argumentsOf(part, "early") ?? []);
  // A draw in the target is made by the click.
  const targetReads = early.flatMap(variablesIn).filter((name) => !name.startsWith("#roll"));
  const canBeCopied = (name: string) => !context.values.valuesOf(variable(name)).includes(ANY_ANSWER);
  const { copies, assignments } = copiesOf([...readsIn(label), ...targetReads].filter(canBeCopied), context);
  const frozen = {
    ...node,
    label: replaceParts(label, (part) => readCopies(part, copies)),
    body: replaceParts(node.body, (part) => argumentsOf(part, "early")?.map((it) => readCopies(it, copies))[0]),
  };
  // A link within a label can be clicked by itself.
  const inner = nodesOf(node.label, "link").map((link) => ({ ...link, detached: true }));
  if (inner.length > 0) context.report(node.origin, "a link within the label of another", "detail");
  return [...keep(["set"], []), ...assignments, ...splitOnLabel(frozen), ...inner];
}

/** A way has one label, so a link whose label has conditions becomes one link for each wording. */
function splitOnLabel(node: LinkNode, budget = MAX_LABEL_CONDITIONS): AstNode[] {
  const at = node.label.findIndex(({ kind }) => kind === "if");
  const condition = node.label[at];
  if (condition?.kind !== "if" || budget === 0) return [node];
  const side = (words: AstNode[]) =>
    splitOnLabel({ ...node, label: node.label.toSpliced(at, 1, ...words) }, budget - 1);
  return when(condition.test, side(condition.yes), side(condition.no));
}

/** Later passes put conditions of their own in labels. Links that share a flag cannot be told apart, so they stay. */
export const splitOnLabels = (nodes: AstNode[]) =>
  mapLinks(nodes, (each) => (each.flag ? undefined : splitOnLabel(each)));

/** Gives a piece of code that is about to be repeated its own temporaries. */
export function renewTemps(nodes: AstNode[], context: PassContext): AstNode[] {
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
  for (const [position, node] of all.entries()) addTo(writes, rootOf(writtenBy(node) ?? ""), [node, position]);
  /** A link that leaves the page can only disturb a copy that it reads itself. */
  const isStable = (name: string, copy: string, copiedAt: number) =>
    [...(writes.get(rootOf(name)) ?? [])].every(([node, position]) => {
      if (repeated.has(node) && !name.startsWith("#")) return false;
      const link = linkOf.get(node);
      return position < copiedAt || (link && !readsIn(link.body).some((read) => rootOf(read) === copy));
    });

  const originals = new Map<string, TwineExpr>();
  const resolve = (part: TwineExpr) => {
    const [root = "", ...path] = nameOf(part)?.split(".") ?? [];
    const original = originals.get(root);
    return original && path.reduce((owner, key) => property(owner, literal(key)), original);
  };
  for (const [position, node] of all.entries()) {
    if (node.kind !== "set" || !/^#value_\d+$/.test(node.name) || writes.get(node.name)?.size !== 1) continue;
    const value = replace(node.value, resolve);
    const isPure = !subexpressions(value).some((part) => isCall(part, "random", "unknown"));
    if (isPure && variablesIn(value).every((name) => isStable(name, node.name, position)))
      originals.set(node.name, value);
  }
  return replaceParts(
    rewrite(nodes, (node) => (node.kind === "set" && originals.has(node.name) ? [] : undefined)),
    resolve,
  );
}
