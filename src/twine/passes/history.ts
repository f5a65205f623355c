import { quote } from "../../adventure/printable.js";
import { call, isCall, literal, literalOf, nameOf, PREVIOUS, TRUE, variable } from "../ast/expression.js";
import {
  type AstNode,
  allSubexpressions,
  alwaysJumps,
  containsKind,
  goto,
  type LinkNode,
  mapLinks,
  type NodeOf,
  nodesOf,
  plainText,
  readsIn,
  replaceParts,
  rewrite,
  set,
  stayingLinks,
  styled,
  when,
  withoutLinks,
} from "../ast/node.js";
import { addTo, allNodes, mapPassages, type PassContext, type Program, STARTUP, untilStable } from "./program.js";
import { destinationsOf } from "./targets.js";
import { analyzeValues } from "./values.js";

const TURNS = "#turns";
/** An undo link on more pages than this, and on most of them, is taken to be part of the interface. */
const FEW_PAGES = 4;

const previousOf = (passage: string) => `#before ${passage}`;
const isUndo = ({ target }: NodeOf<"goto">) => isCall(target, "undo");
const withoutSharedLinks = (nodes: AstNode[]) => mapLinks(nodes, (link) => (link.shared ? [] : undefined));
const ownJumps = (nodes: AstNode[]) => nodesOf(withoutSharedLinks(nodes), "goto");

/** Whether an undo is the only way out that the passage itself has, as in a page of help. */
function isSidePage(nodes: AstNode[]): boolean {
  const jumps = ownJumps(nodes);
  return jumps.length > 0 && jumps.every(isUndo);
}

/** Whether a return from `callee` may put the player back at `caller` without running that passage again. */
export type MayStay = (caller: string, callee: string, isShared: boolean) => boolean;

/**
 * Translates what looks back on the game so far: the turn count, the previous passage, undo and restart.
 * A passage with a way back is entered by a call, and the way back becomes a jump to "return".
 */
export function resolveHistory(source: Program, context: PassContext): { program: Program; mayStay: MayStay } {
  const input = withoutLinksBetweenSidePages(source, context);
  const readsTurns = allSubexpressions(allNodes(input)).some((part) => isCall(part, "turns"));
  const countTurn = readsTurns ? [set(TURNS, call("+", variable(TURNS), literal(1)))] : [];
  const renamed = mapPassages(input, (nodes, passage) => [
    ...(passage === STARTUP ? [] : countTurn),
    ...replaceParts(nodes, (part) =>
      isCall(part, "turns") ? variable(TURNS) : nameOf(part) === PREVIOUS ? variable(previousOf(passage)) : undefined,
    ),
  ]);
  const { program, predecessors } = trackPrevious(renamed, context);
  const callersOf = (passage: string) => [...(predecessors.get(passage) ?? [])];
  const page = (passage: string) => input.get(passage) ?? [];
  const readsHistory = (nodes: AstNode[]) =>
    readsTurns || allSubexpressions(nodes).some((part) => isCall(part, "visits"));
  const previousReads = (passage: string) => readsIn(page(passage)).filter((name) => name === PREVIOUS).length;
  const undoable = undoablePassages(input, predecessors, context);

  const isInert = (passage: string) => !containsKind(page(passage), "set") && stayingLinks(page(passage)).length === 0;
  const runsAgainAlike = (passage: string) =>
    !containsKind(withoutLinks(page(passage)), "set", "goto") && !readsHistory(page(passage));
  const mayStay: MayStay = (caller, callee, isShared) =>
    stayingLinks(page(caller)).length === 0 &&
    (runsAgainAlike(caller) ? isShared : undoable.has(callee) && isInert(callee));

  const leadsElsewhere = ({ body }: LinkNode, passage: string) =>
    alwaysJumps(body) &&
    nodesOf(body, "goto").every(
      ({ target }) => target.kind === "literal" && context.resolvePassage(`${target.value}`) !== passage,
    );

  /** A return takes nothing back, so it equals an undo only if nothing has been assigned on the way. */
  const isHistoryRead = readsHistory(allNodes(input));
  const isExactUndo = (passage: string) =>
    !isHistoryRead &&
    !containsKind(page(passage), "set") &&
    callersOf(passage).every(
      (caller) =>
        !containsKind(
          nodesOf(page(caller), "link").filter((link) => !leadsElsewhere(link, passage)),
          "set",
        ) &&
        (runsAgainAlike(caller) ||
          (mayStay(caller, passage, false) && !containsKind(withoutLinks(page(caller)), "goto"))),
    );

  /** A call can stand for the previous passage if that is only ever a target, and no caller has a way back too. */
  const isPlainReturn = (passage: string) =>
    passage !== context.start &&
    callersOf(passage).length > 1 &&
    previousReads(passage) ===
      nodesOf(page(passage), "goto").filter(({ target }) => nameOf(target) === PREVIOUS).length &&
    callersOf(passage).every((caller) => previousReads(caller) === 0 && !undoable.has(caller));

  function resolveJump({ target, origin }: NodeOf<"goto">, passage: string): AstNode[] | undefined {
    const [only, ...others] = callersOf(passage);
    if (nameOf(target) === previousOf(passage))
      return only === undefined ? [] : isPlainReturn(passage) ? [goto(call("return"))] : undefined;
    if (target.kind !== "call" || !isCall(target, "undo", "restart")) return undefined;
    const isKept = target.name === "undo" && undoable.has(passage) && only !== undefined;
    if (isKept && !isExactUndo(passage)) context.report(origin, `${target.source}, which takes nothing back here`);
    if (isKept) return [goto(others.length === 0 && runsAgainAlike(only) ? literal(only) : call("return"))];
    // The game has an undo and a restart of its own.
    const isAlone = target.name === "restart" && nodesOf(page(passage), "link").length <= 1;
    const isWayOut = target.name === "undo" && only !== undefined && isSidePage(page(passage));
    context.report(origin, `${target.source}, which is left out`, isWayOut ? "logic" : isAlone ? "note" : "detail");
    return [];
  }

  const resolved = mapPassages(program, (nodes, passage) => {
    const marked = mapLinks(nodes, (link) => {
      const targets = nodesOf(withoutLinks(link.body), "goto").map(({ target }) => target);
      const isPrevious = targets.some((target) => nameOf(target) === previousOf(passage));
      const undoes = targets.some((target) => isCall(target, "undo"));
      const isDropped = undoes ? !undoable.has(passage) : targets.some((target) => isCall(target, "restart"));
      // A link that is left out keeps only the jump, which is reported below.
      const body = isDropped && targets.length === 1 && alwaysJumps(link.body) ? targets.map(goto) : link.body;
      const isShown =
        isPrevious && passage === context.start ? call("!=", variable(previousOf(passage)), literal("")) : TRUE;
      return when(isShown, [{ ...link, body, isReturn: isPrevious || undoes, navigation: body !== link.body }]);
    });
    return rewrite(marked, (node) => (node.kind === "goto" ? resolveJump(node, passage) : undefined));
  });
  return { program: resolved, mayStay };
}

/**
 * A call remembers one place, so a header's or footer's link from one side page to another is left out.
 * The player can go back, and take it from there.
 */
function withoutLinksBetweenSidePages(program: Program, context: PassContext): Program {
  const isSide = (passage = "") => passage !== context.start && isSidePage(program.get(passage) ?? []);
  const leadsAside = ({ target }: NodeOf<"goto">) => isSide(context.resolvePassage(String(literalOf(target))));
  return mapPassages(program, (nodes, passage) => {
    if (!isSide(passage)) return nodes;
    return mapLinks(nodes, (link) => {
      if (!link.shared || !nodesOf(link.body, "goto").some(leadsAside)) return undefined;
      const construct = `the link ${quote(plainText(link.label))} within ${quote(passage)}, which is left by an undo`;
      context.report(link.origin, construct, containsKind(link.body, "set") ? "logic" : "detail");
      return styled("link", link.label);
    });
  });
}

/** Sets a variable for each passage that reads its previous passage. A way back is itself a way into a passage. */
function trackPrevious(input: Program, context: PassContext) {
  const readers = new Set(
    [...input].flatMap(([passage, nodes]) => (readsIn(nodes).includes(previousOf(passage)) ? passage : [])),
  );
  const predecessors = new Map<string, Set<string>>();
  let program = input;
  untilStable([predecessors], () => {
    const values = analyzeValues(program);
    program = mapPassages(input, (nodes, passage) =>
      rewrite(nodes, (node) => {
        if (node.kind !== "goto" || passage === STARTUP) return undefined;
        const all = destinationsOf(node.target, values, context).filter(
          (to) => context.followsItself || to !== passage,
        );
        for (const to of all) addTo(predecessors, to, passage);
        const told = all.filter((to) => readers.has(to) && nameOf(node.target) !== previousOf(to));
        return [...told.map((to) => set(previousOf(to), literal(passage))), node];
      }),
    );
  });
  return { program, predecessors };
}

/** The passages whose undo links are kept. A call remembers one place, so they cannot lie on a cycle of undos. */
function undoablePassages(program: Program, predecessors: Map<string, Set<string>>, context: PassContext): Set<string> {
  const all = [...program].filter(([, nodes]) => nodesOf(nodes, "goto").some(isUndo));
  const isOnMost = all.length > Math.max(FEW_PAGES, (program.size - 1) / 2);
  const kept = all.flatMap(([passage, nodes]) => {
    const own = ownJumps(nodes);
    return passage !== context.start && own.some(isUndo) && (!isOnMost || isSidePage(nodes)) ? passage : [];
  });
  const isOnCycle = (passage: string) => {
    const reached = new Set(predecessors.get(passage));
    for (const each of reached)
      if (kept.includes(each)) for (const earlier of predecessors.get(each) ?? []) reached.add(earlier);
    return reached.has(passage);
  };
  return new Set(kept.filter((passage) => !isOnCycle(passage)));
}
