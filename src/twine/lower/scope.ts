import type { Expr } from "../ast/expression.js";
import { type AstNode, alwaysJumps, descendants } from "../ast/node.js";
import { typeOf, type VarType, type VarTypes } from "../passes/inference.js";
import { writesIn } from "./writes.js";

/** What the scenes of one passage share. */
export interface PassageScope {
  jumpHalts: boolean;
  /** The variables that a click may change while the player stays on the page. */
  clickWrites: Set<string>;
  /** The flags that must be cleared on reaching the passage. */
  flags: Set<string>;
  /** A variable of the importer's own, unused in this passage. */
  newTemp(stem: string, type: VarType): string;
  /** A variable that can keep this value. */
  tempFor(value: Expr): string;
}

export function passageScope(nodes: AstNode[], types: VarTypes, jumpHalts: boolean): PassageScope {
  const counts = new Map<string, number>();
  const helper = (stem: string, type: VarType) => {
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    const name = `#${stem}_${counts.get(stem)}`;
    types.set(name, type);
    return name;
  };
  const staying = descendants(nodes).flatMap((node) =>
    node.kind === "link" && !alwaysJumps(node.body) ? node.body : [],
  );
  return {
    jumpHalts,
    clickWrites: new Set(writesIn(staying)),
    flags: new Set(),
    newTemp: helper,
    tempFor(value) {
      const type = typeOf(value, types) ?? "number";
      return helper(type === "boolean" ? "kept" : `kept_${type}`, type);
    },
  };
}
