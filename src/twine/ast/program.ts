import type { AstNode } from "./node.js";
import { rewrite, type Visitor } from "./rewrite.js";

/** The passage that holds the start-up code and leads to the start. A story's names hold no control character. */
export const STARTUP = "\0startup";

/** Each passage's syntax tree, by name. The passes rewrite it until an adventure can express all of it. */
export class Program extends Map<string, AstNode[]> {
  get nodes(): AstNode[] {
    return [...this.values()].flat();
  }

  readonly page = (passage: string) => this.get(passage) ?? [];

  map(change: (nodes: AstNode[], passage: string) => AstNode[]): Program {
    return new Program([...this].map(([passage, nodes]) => [passage, change(nodes, passage)]));
  }

  rewrite(visitor: Visitor): Program {
    return this.map((nodes, passage) => rewrite(nodes, visitor, passage));
  }
}
