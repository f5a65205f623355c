import { plural } from "../adventure/printable.js";
import { arrowsOf } from "../chart/export/arrows.js";
import type { ExitBranch, NodeExit } from "../chart/export/exits.js";
import type { AdventureGraph, GraphNode } from "../chart/export/graph.js";
import type { TwineSource } from "../shelf/twine-file.js";
import type { LinkSource } from "../twine/source-map.js";
import { describeConditions } from "./twine-replay.js";

const STRING_OR_NAME = /"[^"]*"|'[^']*'|[\p{L}\p{N}_]+/gu;

/** The map of a converted story as its author wrote it: one node for each passage, and conditions in Twine's words. */
export function graphByPassage(graph: AdventureGraph, { sourceMap, document }: TwineSource): AdventureGraph {
  const sourceOf = (node: GraphNode) => sourceMap.locations.get(node.location?.id ?? "");
  const isPart = (node: GraphNode) => /^(?:part|no links)$/.test(sourceOf(node)?.role ?? "");
  const partsOf = new Map<string | undefined, GraphNode[]>();
  for (const node of graph.nodes) {
    const passage = sourceOf(node)?.passage;
    partsOf.set(passage, [...(partsOf.get(passage) ?? []), node]);
  }
  const merged = new Map([...partsOf].map(([passage, parts]) => [passage, mergedNode(parts)]));

  function mergedNode(parts: GraphNode[]): GraphNode {
    const entry = parts.find((part) => !isPart(part)) ?? parts[0]!;
    const source = sourceOf(entry);
    if (!source) return { ...entry, name: "In every passage", annotations: ["header or footer"] };
    const isMissing = source.role === "missing" || source.role === "unknown";
    const [fork, ending] = [parts.find(({ kind }) => kind === "fork"), parts.find((part) => part.location?.ending)];
    const start = parts.some((part) => part.start);
    const endingNote = fork ? "ends if no link leads on" : `${ending?.kind} ending`;
    return {
      ...entry,
      kind: (fork ?? ending ?? entry).kind,
      start,
      source: isMissing ? "no such passage" : `line ${source.line}`,
      annotations: [...(start ? ["start"] : []), ...(ending ? [isMissing ? "broken link" : endingNote] : [])],
    };
  }

  /** A condition in the story's own names. One that reads what only the importer keeps is not spelled out. */
  function inStoryNames(condition: string): string {
    const isAdded = (word: string) => Object.hasOwn(document.vars ?? {}, word) && !sourceMap.variables.has(word);
    if (condition.match(STRING_OR_NAME)?.some(isAdded)) return "in some games";
    return condition
      .replace(STRING_OR_NAME, (word) => sourceMap.variables.get(word)?.replace(/\/(.*)/, ' contains "$1"') ?? word)
      .replace(/(?<=visit(?:s|ed)\()'([^']*)'/g, (_, id: string) => `"${sourceMap.locations.get(id)?.passage}"`);
  }

  /** Follows a branch through the parts of its passage, to where it leaves the passage or stops. */
  function followed(branch: ExitBranch): ExitBranch[] {
    const { to, conditional } = branch;
    const when = branch.when && inStoryNames(branch.when);
    if (to?.kind === "road" && isPart(to)) {
      const onward = to.exits.flatMap(leaving);
      return onward.map((it) => ({ ...it, when: it.when ?? when, conditional: it.conditional || conditional }));
    }
    const kind = branch.kind === "call" ? "way" : branch.kind;
    const passage = to && !isPart(to) ? merged.get(sourceOf(to)?.passage) : undefined;
    return [
      { kind, to: passage, instead: to?.kind === "return" ? "goes back" : undefined, caption: "", when, conditional },
    ];
  }

  /** A call stands for a link to a passage with a way back, so where it goes on afterwards is no link. */
  function leaving({ branches }: NodeExit): ExitBranch[] {
    return (branches[0]?.kind === "call" ? branches.slice(0, 1) : branches).flatMap(followed);
  }

  function linkExit(exit: NodeExit, link: LinkSource | undefined): NodeExit[] {
    if (!link) return [];
    const label = exit.label.replace(/(?<!\{)\{([^{}]+)\}/g, (_, code: string) => `{${inStoryNames(code)}}`);
    const notes = link.conditions.length > 0 ? [describeConditions(link)] : [];
    return [{ ...exit, label, notes, conditional: notes.length > 0, branches: leaving(exit) }];
  }

  const someLinks = [...sourceMap.locations.values()].find(({ links }) => links.length > 0)?.links ?? [];
  for (const [passage, parts] of partsOf) {
    merged.get(passage)!.exits = parts.flatMap((part) => {
      const links = sourceOf(part)?.links ?? someLinks.slice(-part.exits.length);
      if (part.kind !== "road") return part.exits.flatMap((exit, index) => linkExit(exit, links[index]));
      const jumps = part.exits.map((exit) => ({
        ...exit,
        branches: leaving(exit).filter((it) => it.to || it.instead),
      }));
      return isPart(part) ? [] : jumps.filter(({ branches }) => branches.length > 0);
    });
  }
  const nodes = [...merged.values()];
  const passages = nodes.filter((node) => sourceOf(node)?.role === "passage").length;
  return { ...graph, summary: plural(passages, "passage"), nodes, arrows: nodes.flatMap(arrowsOf) };
}
