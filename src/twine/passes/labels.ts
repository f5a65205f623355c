import { type AstNode, type LinkNode, rewrite, text, when } from "../ast/node.js";

/** Leaves a link with a label that a way can have. What the label does as it is shown comes before the link. */
export function normalizeLabel(link: LinkNode): AstNode[] {
  const effects = only(link.label, ["set", "draw"], []);
  return [...effects, ...branchOnLabel({ ...link, label: only(link.label, ["text", "print", "style"], [text(" ")]) })];
}

/** The nodes of these kinds, under their conditions, with `gap` in place of each of the others. */
function only(label: AstNode[], kinds: AstNode["kind"][], gap: AstNode[]): AstNode[] {
  return rewrite(label, (node) => {
    if (node.kind === "if") return when(node.test, node.yes, node.no);
    if (node.kind === "region") return node.body;
    return kinds.includes(node.kind) ? undefined : gap;
  });
}

/** A way has one label, so a link whose label varies becomes one link for each wording. */
function branchOnLabel(link: LinkNode, room = 4): AstNode[] {
  const at = link.label.findIndex((node) => node.kind === "if");
  const choice = link.label[at];
  if (choice?.kind !== "if") return [link];
  const side = (words: AstNode[]) =>
    branchOnLabel({ ...link, label: [...link.label.slice(0, at), ...words, ...link.label.slice(at + 1)] }, room - 1);
  return room > 0 ? when(choice.test, side(choice.yes), side(choice.no)) : side(choice.no);
}
