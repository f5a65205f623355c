import type { AstNode } from "../ast/node.js";
import type { ReportLoss } from "../loss.js";
import type { Semantics } from "../parse/formats.js";
import type { TwinePassage } from "../read/story.js";

/** Each passage's syntax tree, by name. The passes rewrite it until an adventure can express all of it. */
export type Program = Map<string, AstNode[]>;

/** The passage that holds the start-up code and leads to the start. A story's names hold no control character. */
export const STARTUP = "\0startup";

export interface PassContext extends Semantics {
  report: ReportLoss;
  /** Returns the name of a new temporary variable. */
  newTemp(stem: string): string;
  /** The passage that a link's target means. */
  resolvePassage(target: string): string | undefined;
  passages: Map<string, TwinePassage>;
  start: string;
}

export function mapPassages(program: Program, change: (nodes: AstNode[], passage: string) => AstNode[]): Program {
  return new Map([...program].map(([passage, nodes]) => [passage, change(nodes, passage)]));
}

export const allNodes = (program: Program) => [...program.values()].flat();

export function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}

/** Repeats `step` until `sets` stop growing, and returns its last result. */
export function untilStable<Result>(sets: Map<unknown, { size: number }>[], step: () => Result, limit = 200): Result {
  const size = () => sets.flatMap((each) => [...each.values()]).reduce((sum, each) => sum + each.size + 1, 0);
  for (let round = 1; ; round++) {
    const [before, result] = [size(), step()];
    if (size() === before || round === limit) return result;
  }
}
