import { quote } from "../../adventure/printable.js";
import { call, type Expr, literal, ONE, PREVIOUS, variable } from "../ast/expression.js";
import { type AstNode, goto, type LinkNode, type NodeOf, set, styled, when } from "../ast/node.js";
import { type Program, STARTUP } from "../ast/program.js";
import { alwaysJumps, contains, jumpsIn, nodesOf, partsIn, plainText, runs, unclicked } from "../ast/query.js";
import { replaceParts, rewrite } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import { addTo, distances, untilStable } from "../sets.js";
import { destinationsOf } from "./targets.js";
import { analyzeValues } from "./values.js";

const TURNS = variable("#turns");
/** An undo link on more pages than this, and on most of them, is taken to be part of the interface. */
const FEW_PAGES = 4;

const previousOf = (passage: string) => variable(`#before ${passage}`);
const isPrevious = ({ name }: Expr) => name === PREVIOUS.name;
const isUndo = (target: Expr) => target.is("undo");
const ownJumps = (nodes: AstNode[]) => jumpsIn(rewrite(nodes, { link: (it) => (it.shared ? [] : it) }));
/** Whether an undo is the only way out that the passage itself has, as in a page of help. */
const isSidePage = (nodes: AstNode[]) => ownJumps(nodes).length > 0 && ownJumps(nodes).every(isUndo);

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
  const renamed = input.map((nodes, passage) => {
    const rename = (part: Expr) => (part.is("turns") ? TURNS : isPrevious(part) ? previousOf(passage) : undefined);
    const count = readsTurns && passage !== STARTUP ? [set(TURNS.name, call("+", TURNS, ONE))] : [];
    return [...count, ...replaceParts(nodes, rename)];
  });
  const { program, callersOf } = trackPrevious(renamed, context);
  const undoable = undoablePassages(input, callersOf, context.start);
  const readsHistory = (nodes: AstNode[]) => readsTurns || partsIn(nodes).some((part) => part.is("visits"));
  const isHistoryRead = readsHistory(input.nodes);
  const alwaysLeaves = (passage: string) => nodesOf(page(passage), "link").every(({ body }) => alwaysJumps(body));
  const isInert = (passage: string) => !contains(page(passage), "set") && alwaysLeaves(passage);
  const runsAgainAlike = (passage: string) => !runs(page(passage), "set", "goto") && !readsHistory(page(passage));
  const mayStay: MayStay = (caller, callee, isShared = false) =>
    alwaysLeaves(caller) && (runsAgainAlike(caller) ? isShared : undoable.has(callee) && isInert(callee));

  /** A return takes nothing back, so it equals an undo only if nothing has been assigned on the way. */
  function isExactUndo(passage: string): boolean {
    const isOther = ({ value }: Expr) => value !== undefined && context.resolvePassage(`${value}`) !== passage;
    const setters = nodesOf(callersOf(passage).flatMap(page), "link").filter(({ body }) => contains(body, "set"));
    const leadElsewhere = setters.every(({ body }) => alwaysJumps(body) && jumpsIn(body).every(isOther));
    const isAsLeft = (it: string) => runsAgainAlike(it) || (mayStay(it, passage) && !runs(page(it), "goto"));
    return !isHistoryRead && !contains(page(passage), "set") && leadElsewhere && callersOf(passage).every(isAsLeft);
  }

  /** A call can stand for the previous passage if that is only ever a target, and no caller has a way back too. */
  function isPlainReturn(passage: string): boolean {
    const [reads, jumps] = [partsIn, jumpsIn].map((find) => find(page(passage)).filter(isPrevious).length);
    const hasWayBack = (caller: string) => partsIn(page(caller)).some(isPrevious) || undoable.has(caller);
    return passage !== context.start && reads === jumps && !callersOf(passage).some(hasWayBack);
  }

  function resolveJump({ expr, origin }: NodeOf<"goto">, passage: string) {
    const [first, second] = callersOf(passage);
    if (expr.key === previousOf(passage).key)
      return first ? goto(second && isPlainReturn(passage) ? call("return") : expr) : [];
    if (isUndo(expr) && undoable.has(passage) && first) {
      if (!isExactUndo(passage)) context.reportAt(origin, `${expr.source}, which takes nothing back here`);
      return goto(!second && runsAgainAlike(first) ? literal(first) : call("return"));
    }
    if (!expr.is("undo", "restart")) return undefined;
    // The game has an undo and a restart of its own.
    const isAlone = expr.is("restart") && nodesOf(page(passage), "link").length <= 1;
    const kind = isUndo(expr) && first && isSidePage(page(passage)) ? "logic" : isAlone ? "note" : "detail";
    return context.reportAt(origin, `${expr.source}, which is left out`, kind);
  }

  function markLink(link: LinkNode, passage: string) {
    const jumps = unclicked(link.body, "goto");
    const undoes = jumpsIn(jumps).some(isUndo);
    const returns = jumps.some(({ expr }) => expr.key === previousOf(passage).key);
    const isDropped = undoes ? !undoable.has(passage) : jumps.some(({ expr }) => expr.is("restart"));
    // A link that is left out keeps only the jump, to be reported.
    const navigation = isDropped && jumps.length === 1 && alwaysJumps(link.body);
    const marked = { ...link, body: navigation ? jumps : link.body, isReturn: returns || undoes, navigation };
    if (!returns || passage !== context.start) return marked;
    context.reportAt(link.origin, "a link back from the first page, which is hidden while it leads nowhere", "detail");
    return when(call("!=", previousOf(passage), literal("")), [marked]);
  }

  return { program: program.rewrite({ link: markLink }).rewrite({ goto: resolveJump }), mayStay };
}

/** A call remembers one place, so a header's or footer's link from one side page to another is left out. */
function withoutLinksBetweenSidePages(program: Program, context: Context): Program {
  const sides = new Set([...program.keys()].filter((it) => it !== context.start && isSidePage(program.page(it))));
  const leadsAside = ({ value }: Expr) => sides.has(context.resolvePassage(`${value}`) ?? "");
  const link = ({ shared, label, body, origin }: LinkNode, passage: string) => {
    if (!shared || !sides.has(passage) || !jumpsIn(body).some(leadsAside)) return undefined;
    const construct = `the link ${quote(plainText(label))} within ${quote(passage)}, which is left by an undo`;
    context.reportAt(origin, construct, contains(body, "set") ? "logic" : "detail");
    return styled("link", label);
  };
  return program.rewrite({ link });
}

/** Sets a variable for each passage that reads its previous passage. A way back is itself a way into a passage. */
function trackPrevious(input: Program, context: Context) {
  const reads = new Set(partsIn(input.nodes).map(({ name }) => name));
  const callers = new Map<string, Set<string>>();
  let program = input;
  untilStable([callers], () => {
    const values = analyzeValues(program);
    const track = (jump: NodeOf<"goto">, passage: string) => {
      const counts = (to: string) => passage !== STARTUP && (to !== passage || !context.isSugarCube);
      const all = destinationsOf(jump.expr, values, context).filter(counts);
      for (const to of all) addTo(callers, to, passage);
      const told = all.map(previousOf).filter(({ name }) => reads.has(name) && name !== jump.expr.name);
      return [...told.map(({ name }) => set(name, literal(passage))), jump];
    };
    program = input.rewrite({ goto: track });
  });
  return { program, callersOf: (passage: string) => [...(callers.get(passage) ?? [])] };
}

/** The passages whose undo links are kept. A call remembers one place, so they cannot lie on a cycle of undos. */
function undoablePassages(program: Program, callersOf: (passage: string) => string[], start: string): Set<string> {
  const all = [...program].filter(([, nodes]) => jumpsIn(nodes).some(isUndo));
  const isOnMost = all.length > Math.max(FEW_PAGES, (program.size - 1) / 2);
  const isKept = (nodes: AstNode[]) => (isOnMost ? isSidePage(nodes) : ownJumps(nodes).some(isUndo));
  const kept = all.flatMap(([passage, nodes]) => (passage !== start && isKept(nodes) ? passage : []));
  const undoTargets = (passage: string) => (kept.includes(passage) ? callersOf(passage) : []);
  return new Set(kept.filter((passage) => !distances(callersOf(passage), undoTargets).has(passage)));
}
