import type { EndingKind } from "../../adventure/model.js";
import type { LocationDocument, WayDocument } from "../../adventure/schema.js";
import type { Expr } from "../ast/expression.js";
import type { AstNode, NodeOf } from "../ast/node.js";
import { contains, nodesOf } from "../ast/query.js";
import { rewrite } from "../ast/rewrite.js";
import { and } from "../ast/simplify.js";
import type { Context } from "../context.js";
import type { MayStay } from "../passes/history.js";
import type { Typer } from "../passes/type-expressions.js";
import type { LinkSource } from "../source-map.js";
import type { Block, PageScope } from "./block.js";
import { effectsIn, writeExpression } from "./code.js";
import type { NameTable } from "./names.js";
import { writeText } from "./paragraphs.js";
import { hasVisibleText, textAfterEffects, textBeforeEffects } from "./text-order.js";

/** What the passes have found out. */
export type Findings = { context: Context; typer: Typer; endings: Map<string, EndingKind>; mayStay: MayStay };
/** What the passages share while they are written. Those in `called` have a way back, and so are entered by a call. */
export type Lowering = Findings & { names: NameTable; called: Set<string>; linkSources: Map<WayDocument, LinkSource> };

/** One page of a passage, as it is being written. All the passage's locations bear its name. */
export interface PageWriter extends Lowering, PageScope {
  passage: string;
  ending: EndingKind;
  places: Map<string, LocationDocument>;
  /** Returns the new location's id. */
  add(place: LocationDocument, suffix?: string): string;
}

/**
 * Writes a block's text and jumps into `first` and, if need be, one more location. Returns the assignments, which
 * belong in `first`, and the location where the player stands afterwards unless the block leaves.
 */
export function writeBlock(block: Block, first: LocationDocument, writer: PageWriter, isToldAgain = false) {
  const { names, add } = writer;
  // A page that jumps away is never seen, except for its dialogs. So jumps are decided before any other text is told.
  const shown = block.leaves ? onlyDialogs(block.nodes) : block.nodes;
  const hasDialog = nodesOf(shown, "style").some(({ style }) => style === "dialog");
  if (hasDialog && block.jumps.length > 0 && !block.leaves)
    writer.context.reportAt(shown[0]?.origin, "text before a jump, on a page with a dialog", "detail");
  const isLate = (block.jumps.length > 0 && !hasDialog) || (isToldAgain && contains(shown, "set"));
  const before = isLate && shown.some(hasVisibleText) ? undefined : textBeforeEffects(shown);
  const keep = ({ origin }: AstNode, value: Expr) => {
    if (!writer.typer.answers.has(value.name)) return writer.newTemp("kept", value);
    writer.context.reportAt(origin, `${value.name}, a typed answer, printed before it changes`, "detail");
    return undefined;
  };
  const nodes = before ? shown : textAfterEffects(shown, keep);
  const append = (from: LocationDocument) => {
    const place: LocationDocument = {};
    from.next = add(place);
    return place;
  };
  const telling = before ? first : append(first);
  telling.text = writeText(before ?? nodes, names);
  if (block.jumps.length === 0) return { effects: effectsIn(nodes), last: telling };

  const jumping = hasDialog ? telling : first;
  const last = block.leaves || jumping !== telling ? telling : append(telling);
  const exits = block.jumps.flatMap(({ guard, target }) =>
    target.cases().map(([test, to]) => ({ guard: and(guard, test), road: roadTo(to, writer) })),
  );
  const otherwise = (block.leaves && exits.pop()?.road) || { next: String(jumping.next) };
  // A list of destinations cannot call, so there each call gets a road of its own.
  const idOf = (road: typeof otherwise) => (road.call ? add(road) : road.next);
  const list = exits.map(({ guard, road }) => ({ if: writeExpression(guard, names), to: idOf(road) }));
  Object.assign(jumping, list.length > 0 ? { next: [...list, { to: idOf(otherwise) }] } : otherwise);
  return { effects: effectsIn(nodes), last };
}

function roadTo(target: Expr, { passage, names, called, places, add }: PageWriter): { next: string; call?: string } {
  const [here, to] = [names.location(passage), `${target.unwrap("location").value}`];
  if (target.is("location")) return { next: to };
  if (target.is("return"))
    return { next: [...places].find(([, it]) => it.return)?.[0] ?? add({ return: here }, "-return") };
  return called.has(to) && to !== passage ? { next: here, call: names.location(to) } : { next: names.location(to) };
}

function onlyDialogs(nodes: AstNode[]): AstNode[] {
  let isInDialog = false;
  const hide = () => (isInDialog ? undefined : []);
  const style = (node: NodeOf<"style">) => {
    if (node.style === "dialog") isInDialog = node.on;
    return [node];
  };
  return rewrite(nodes, { text: hide, print: hide, style });
}
