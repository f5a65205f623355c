import { quote } from "../../adventure/printable.js";
import { call, literal, ONE, PREVIOUS, TRUE, variable } from "../ast/expression.js";
import { type AstNode, goto, type LinkNode, type NodeOf, set, styled, when } from "../ast/node.js";
import { type Program, STARTUP } from "../ast/program.js";
import {
  alwaysJumps,
  contains,
  nodesOf,
  partsIn,
  plainText,
  readsIn,
  runs,
  stayingLinks,
  unclicked,
} from "../ast/query.js";
import { replaceParts, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { addTo, untilStable } from "../sets.js";
import { destinationsOf } from "./targets.js";
import { analyzeValues } from "./values.js";

const TURNS = variable("#turns");
/** An undo link on more pages than this, and on most of them, is taken to be part of the interface. */
const FEW_PAGES = 4;

const previousOf = (passage: string) => `#before ${passage}`;
const isUndo = ({ expr }: NodeOf<"goto">) => expr.is("undo");
const ownJumps = (nodes: AstNode[]) => nodesOf(rewrite(nodes, { link: (it) => (it.shared ? [] : [it]) }), "goto");
/** Whether an undo is the only way out that the passage itself has, as in a page of help. */
const isSidePage = (nodes: AstNode[], jumps = ownJumps(nodes)) => jumps.length > 0 && jumps.every(isUndo);

/** Whether a return from `callee` may put the player back at `caller` without running that passage again. */
export type MayStay = (caller: string, callee: string, isShared?: boolean) => boolean;

/**
 * Translates what looks back on the game so far: the turn count, the previous passage, undo and restart.
 * A passage with a way back is entered by a call, and the way back becomes a jump to "return".
 */
export function resolveHistory(source: Program, context: Context): { program: Program; mayStay: MayStay } {
  const input = withoutLinksBetweenSidePages(source, context);
  const { page } = input;
  const readsTurns = partsIn(input.nodes).some((part) => part.is("turns"));
  const renamed = input.map((nodes, passage) => [
    ...(readsTurns && passage !== STARTUP ? [set(TURNS.name, call("+", TURNS, ONE))] : []),
    ...replaceParts(nodes, (it) =>
      it.is("turns") ? TURNS : it.name === PREVIOUS.name ? variable(previousOf(passage)) : undefined,
    ),
  ]);
  const { program, callersOf } = trackPrevious(renamed, context);
  const undoable = undoablePassages(input, callersOf, context.start);
  const readsHistory = (nodes: AstNode[]) => readsTurns || partsIn(nodes).some((part) => part.is("visits"));
  const isHistoryRead = readsHistory(input.nodes);
  const previousReads = (passage: string) => readsIn(page(passage)).filter((name) => name === PREVIOUS.name).length;
  const alwaysLeaves = (passage: string) => stayingLinks(page(passage)).length === 0;
  const isInert = (passage: string) => !contains(page(passage), "set") && alwaysLeaves(passage);
  const runsAgainAlike = (passage: string) => !runs(page(passage), "set", "goto") && !readsHistory(page(passage));
  const mayStay: MayStay = (caller, callee, isShared = false) =>
    alwaysLeaves(caller) && (runsAgainAlike(caller) ? isShared : undoable.has(callee) && isInert(callee));

  /** A return takes nothing back, so it equals an undo only if nothing has been assigned on the way. */
  function isExactUndo(passage: string): boolean {
    const isOther = ({ expr }: NodeOf<"goto">) =>
      expr.is("literal") && context.resolvePassage(`${expr.value}`) !== passage;
    const isHarmless = ({ body }: LinkNode) =>
      !contains(body, "set") || (alwaysJumps(body) && nodesOf(body, "goto").every(isOther));
    const isUnchanged = (caller: string) =>
      runsAgainAlike(caller) || (mayStay(caller, passage) && !runs(page(caller), "goto"));
    const callers = callersOf(passage);
    const links = nodesOf(callers.flatMap(page), "link");
    return !isHistoryRead && !contains(page(passage), "set") && links.every(isHarmless) && callers.every(isUnchanged);
  }

  /** A call can stand for the previous passage if that is only ever a target, and no caller has a way back too. */
  const isPlainReturn = (passage: string) =>
    passage !== context.start &&
    callersOf(passage).length > 1 &&
    previousReads(passage) ===
      nodesOf(page(passage), "goto").filter(({ expr }) => expr.name === PREVIOUS.name).length &&
    callersOf(passage).every((caller) => previousReads(caller) === 0 && !undoable.has(caller));

  function resolveJump({ expr, origin }: NodeOf<"goto">, passage: string): AstNode[] | undefined {
    const [first, second] = callersOf(passage);
    if (expr.name === previousOf(passage))
      return !first ? [] : isPlainReturn(passage) ? [goto(call("return"))] : undefined;
    if (expr.is("undo") && undoable.has(passage) && first) {
      if (!isExactUndo(passage)) context.reportAt(origin, `${expr.source}, which takes nothing back here`);
      return [goto(!second && runsAgainAlike(first) ? literal(first) : call("return"))];
    }
    if (!expr.is("undo", "restart")) return undefined;
    // The game has an undo and a restart of its own.
    const isAlone = expr.is("restart") && nodesOf(page(passage), "link").length <= 1;
    const isWayOut = expr.is("undo") && first && isSidePage(page(passage));
    return context.reportAt(
      origin,
      `${expr.source}, which is left out`,
      isWayOut ? "logic" : isAlone ? "note" : "detail",
    );
  }

  function markLink(link: LinkNode, passage: string): AstNode[] {
    const jumps = unclicked(link.body, "goto");
    const isPrevious = jumps.some(({ expr }) => expr.name === previousOf(passage));
    const isDropped = jumps.some(isUndo) ? !undoable.has(passage) : jumps.some(({ expr }) => expr.is("restart"));
    // A link that is left out keeps only the jump, to be reported.
    const navigation = isDropped && jumps.length === 1 && alwaysJumps(link.body);
    const isShown =
      isPrevious && passage === context.start ? call("!=", variable(previousOf(passage)), literal("")) : TRUE;
    return when(isShown, [
      { ...link, body: navigation ? jumps : link.body, isReturn: isPrevious || jumps.some(isUndo), navigation },
    ]);
  }

  const marked = program.rewrite((passage) => ({ link: (it) => markLink(it, passage) }));
  return { program: marked.rewrite((passage) => ({ goto: (it) => resolveJump(it, passage) })), mayStay };
}

/** A call remembers one place, so a header's or footer's link from one side page to another is left out. */
function withoutLinksBetweenSidePages(program: Program, context: Context): Program {
  const isSide = (passage = "") => passage !== context.start && isSidePage(program.page(passage));
  const leadsAside = ({ expr }: NodeOf<"goto">) => isSide(context.resolvePassage(`${expr.value}`));
  const without = ({ shared, label, body, origin }: LinkNode, passage: string) => {
    if (!shared || !nodesOf(body, "goto").some(leadsAside)) return undefined;
    const construct = `the link ${quote(plainText(label))} within ${quote(passage)}, which is left by an undo`;
    context.reportAt(origin, construct, contains(body, "set") ? "logic" : "detail");
    return styled("link", label);
  };
  return program.rewrite((passage) => (isSide(passage) ? { link: (it) => without(it, passage) } : {}));
}

/** Sets a variable for each passage that reads its previous passage. A way back is itself a way into a passage. */
function trackPrevious(input: Program, context: Context) {
  const reads = new Set(readsIn(input.nodes));
  const callers = new Map<string, Set<string>>();
  let program = input;
  untilStable([callers], () => {
    const values = analyzeValues(program);
    const track = (jump: NodeOf<"goto">, passage: string) => {
      const all = destinationsOf(jump.expr, values, context).filter(
        (to) => to !== passage || !context.format.skipsRepeats,
      );
      for (const to of all) addTo(callers, to, passage);
      const told = all.map(previousOf).filter((name) => reads.has(name) && name !== jump.expr.name);
      return [...told.map((name) => set(name, literal(passage))), jump];
    };
    program = input.rewrite((passage) => (passage === STARTUP ? {} : { goto: (it) => track(it, passage) }));
  });
  return { program, callersOf: (passage: string) => [...(callers.get(passage) ?? [])] };
}

/** The passages whose undo links are kept. A call remembers one place, so they cannot lie on a cycle of undos. */
function undoablePassages(program: Program, callersOf: (passage: string) => string[], start: string): Set<string> {
  const all = [...program].filter(([, nodes]) => nodesOf(nodes, "goto").some(isUndo));
  const isOnMost = all.length > Math.max(FEW_PAGES, (program.size - 1) / 2);
  const isKept = (nodes: AstNode[]) => (isOnMost ? isSidePage(nodes) : ownJumps(nodes).some(isUndo));
  const kept = all.flatMap(([passage, nodes]) => (passage !== start && isKept(nodes) ? passage : []));
  const isOnCycle = (passage: string) => {
    const reached = new Set(callersOf(passage));
    for (const each of reached) if (kept.includes(each)) for (const caller of callersOf(each)) reached.add(caller);
    return reached.has(passage);
  };
  return new Set(kept.filter((passage) => !isOnCycle(passage)));
}
