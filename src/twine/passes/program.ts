import type { AstNode } from "../ast/node.js";
import type { Semantics } from "../parse/formats.js";

/** Each passage's syntax tree, by name. The passes rewrite it until an adventure can express all of it. */
export type Program = Map<string, AstNode[]>;

/** The passage that holds the start-up code and leads to the start. A story's names hold no control character. */
export const STARTUP = "\0opening";

export interface PassContext extends Semantics {
  report(passage: string, construct: string, logic: boolean): void;
  /** Returns the name of a new temporary variable. */
  newTemp(stem: string): string;
  /** The passage that a link's target means. */
  resolvePassage(target: string): string | undefined;
}

export function mapPassages(program: Program, change: (nodes: AstNode[], passage: string) => AstNode[]): Program {
  return new Map([...program].map(([passage, nodes]) => [passage, change(nodes, passage)]));
}

export function allNodes(program: Program): AstNode[] {
  const all: AstNode[] = [];
  for (const nodes of program.values()) for (const node of nodes) all.push(node);
  return all;
}

export function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}
