import type { EndingKind } from "../../adventure/model.js";
import type { LocationDocument, WayDocument } from "../../adventure/schema.js";
import { argumentsOf, casesOf, isCall, literalOf, type TwineExpr } from "../ast/expression.js";
import { type AstNode, containsKind, nodesOf, rewrite } from "../ast/node.js";
import { and } from "../ast/simplify.js";
import type { MayStay } from "../passes/history.js";
import type { PassContext } from "../passes/program.js";
import type { ExpressionTyper } from "../passes/type-expressions.js";
import type { LinkSource } from "../source-map.js";
import type { Block, PageScope } from "./block.js";
import { effectsIn, type NameTable, writeExpression } from "./code.js";
import { writeText } from "./paragraphs.js";
import { hasVisibleText, textAfterEffects, textBeforeEffects } from "./text-order.js";

export interface LowerContext extends PassContext {
  typer: ExpressionTyper;
  endings: Map<string, EndingKind>;
  mayStay: MayStay;
}

/** What the passages of one story share while they are written. */
export interface Lowering extends LowerContext {
  names: NameTable;
  /** The location ids that are taken. */
  ids: Set<string>;
  /** The passages that have a way back, and so are entered by a call. */
  called: Set<string>;
  linkSources: Map<WayDocument, LinkSource>;
}

/** The locations of one passage, as they are being written. They all bear its name. */
export interface PassageWriter extends Lowering {
  passage: string;
  places: Map<string, LocationDocument>;
  /** Returns the new location's id. */
  add(place: LocationDocument, suffix?: string): string;
}

/**
 * Writes a block's text and jumps into `first` and, if need be, one more location. Returns the assignments, which
 * belong in `first`, and the location where the player stands afterwards unless the block leaves.
 */
export function writeBlock(
  block: Block,
  first: LocationDocument,
  scope: PageScope,
  writer: PassageWriter,
  isToldAgain = false,
) {
  // A page that jumps away is never seen, except for its dialogs. So jumps are decided before any other text is told.
  const shown = block.leaves ? onlyDialogs(block.nodes) : block.nodes;
  const hasDialog = nodesOf(shown, "style").some(({ style }) => style === "dialog");
  const hasText = shown.some(hasVisibleText);
  const isLate = hasText && ((block.jumps.length > 0 && !hasDialog) || (isToldAgain && containsKind(shown, "set")));
  const before = isLate ? undefined : textBeforeEffects(shown);
  const nodes = before ? shown : textAfterEffects(shown, scope, writer.typer);
  const append = (from: LocationDocument) => {
    const place: LocationDocument = {};
    from.next = writer.add(place);
    return place;
  };
  const telling = before ? first : append(first);
  telling.text = writeText(before ?? nodes, writer.names);
  if (block.jumps.length === 0) return { effects: effectsIn(nodes), last: telling };

  const jumping = hasDialog ? telling : first;
  const last = block.leaves || jumping !== telling ? telling : append(telling);
  const exits = block.jumps.flatMap(({ guard, target }) =>
    casesOf(target).map(([test, to]) => ({ guard: and(guard, test), ...exitTo(to, writer) })),
  );
  const otherwise = (block.leaves && exits.pop()) || { next: String(jumping.next), call: undefined };
  // A list of destinations cannot call, so there each call gets a road of its own.
  const idOf = ({ next, call }: typeof otherwise) => (call ? writer.add({ next, call }) : next);
  const list = exits.map((exit) => ({ if: writeExpression(exit.guard, writer.names), to: idOf(exit) }));
  if (list.length > 0) jumping.next = [...list, { to: idOf(otherwise) }];
  else Object.assign(jumping, { next: otherwise.next, call: otherwise.call });
  return { effects: effectsIn(nodes), last };
}

function exitTo(
  target: TwineExpr,
  { passage, names, called, places, add }: PassageWriter,
): { next: string; call?: string } {
  const [here, to] = [names.location(passage), String(literalOf(argumentsOf(target, "location")?.[0] ?? target))];
  if (isCall(target, "location")) return { next: to };
  if (isCall(target, "return")) {
    return { next: [...places].find(([, place]) => place.return)?.[0] ?? add({ return: here }, "-return") };
  }
  return called.has(to) && to !== passage ? { next: here, call: names.location(to) } : { next: names.location(to) };
}

function onlyDialogs(nodes: AstNode[]): AstNode[] {
  let isInDialog = false;
  return rewrite(nodes, (node) => {
    if (node.kind === "style" && node.style === "dialog") isInDialog = node.on;
    return isInDialog || (node.kind !== "text" && node.kind !== "print") ? undefined : [];
  });
}
