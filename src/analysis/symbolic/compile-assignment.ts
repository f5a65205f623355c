import type { Action, Actions, Piece } from "../diagrams/actions.js";
import { EMPTY, FULL, type Node, type Store } from "../diagrams/store.js";
import type { Assignment } from "./commands.js";
import type { Domain } from "./domains.js";
import { evaluate, type Interval } from "./intervals.js";
import type { Layout } from "./layout.js";
import type { TermDiagrams } from "./term-diagrams.js";
import { partsOf, slotsIn, type Term } from "./terms.js";

export interface CompileContext {
  store: Store;
  actions: Actions;
  layout: Layout;
  diagrams: TermDiagrams;
}

/**
 * An assignment to a tracked slot, as a choice among cases. Each case fixes the values of the parts of the term that do
 * not read the slot, which leaves a map of the slot's own level. With `opposed`, an opponent settles what is unknown.
 */
export function compileAssignment(context: CompileContext, assignment: Assignment, opposed: boolean): Action {
  const { store, actions, layout, diagrams } = context;
  const { slot, term } = assignment;
  const { level, domain } = layout.tracked.get(slot)!;
  const readsItself = slotsIn([term]).has(slot);
  const inputs = inputsOf(term, slot);
  const fixed = new Map<Term, Interval>();
  const maps = new Map<Node, Piece[][]>();

  const visit = (states: Node): void => {
    const input = nextInput(term, inputs, fixed, layout);
    if (!input) {
      store.meter.spend(readsItself ? domain.cells.length * 5 : 5);
      if (!maps.has(states)) maps.set(states, []);
      maps.get(states)!.push(piecesOf(assignment, domain, fixed, readsItself));
      return;
    }
    for (const { value, states: withValue } of diagrams.casesOf(input)) {
      const both = store.intersect(states, withValue);
      fixed.set(input, value);
      if (both !== EMPTY) visit(both);
    }
    fixed.delete(input);
  };
  visit(FULL);

  const cases = new Map<Action, Node>();
  for (const [states, options] of maps) {
    const change = actions.choice(
      readsItself
        ? options.map((pieces) => actions.map(level, pieces, opposed))
        : joinTargets(actions, level, options.flat(), opposed),
    );
    cases.set(change, store.union(cases.get(change) ?? EMPTY, states));
  }
  return actions.choice(Array.from(cases, ([change, states]) => actions.sequence([actions.filter(states), change])));
}

/** The largest parts of the term that do not read the slot, and share no draw with the rest. */
function inputsOf(term: Term, slot: number): Set<Term> {
  const drawsOutside = (part: Term) => {
    const outside = new Set(part === term ? [] : [term]);
    for (const it of outside)
      if ("operands" in it) for (const operand of it.operands) if (operand !== part) outside.add(operand);
    return [...outside].filter(({ kind }) => kind === "draw");
  };
  const standsAlone = (part: Term) => {
    const inside = partsOf([part]);
    return !slotsIn([part]).has(slot) && !drawsOutside(part).some((draw) => inside.has(draw));
  };
  const inputs = new Set<Term>();
  const pending = new Set([term]);
  for (const part of pending) {
    if (part.kind === "constant") continue;
    if (standsAlone(part)) inputs.add(part);
    else if ("operands" in part) for (const operand of part.operands) pending.add(operand);
  }
  return inputs;
}

/** The first input that is not fixed yet, and that the value can still depend on. */
function nextInput(
  part: Term,
  inputs: ReadonlySet<Term>,
  fixed: ReadonlyMap<Term, Interval>,
  layout: Layout,
): Term | undefined {
  if (inputs.has(part)) return fixed.has(part) ? undefined : part;
  if (!("operands" in part)) return undefined;
  for (const [index, operand] of part.operands.entries()) {
    if (part.kind === "conditional" && index > 0) {
      const [low, high] = evaluate(part.operands[0], (slot) => layout.rangeOf(slot), fixed);
      if (index === 1 ? high === 0n : low === 1n) continue;
    }
    const input = nextInput(operand, inputs, fixed, layout);
    if (input) return input;
  }
  return undefined;
}

function piecesOf(
  { term, range }: Assignment,
  domain: Domain,
  fixed: ReadonlyMap<Term, Interval>,
  readsItself: boolean,
): Piece[] {
  const cellFor = (value: bigint) => domain.cellOf(value < range[0] ? range[0] : value > range[1] ? range[1] : value);
  const pieces: Piece[] = [];
  for (const [from, cell] of domain.cells.entries()) {
    const [least, greatest] = evaluate(term, () => cell, fixed);
    const low = cellFor(least);
    const high = (least === greatest ? low : cellFor(greatest)) + 1;
    if (!readsItself) return [{ from: 0, to: domain.cells.length, low, high, shifts: false }];
    const last = pieces.at(-1);
    if (last?.shifts && last.high === low && high === low + 1) Object.assign(last, { to: from + 1, high });
    else if (last?.low === low && last.high === high && (!last.shifts || high === low + 1))
      Object.assign(last, { to: from + 1, shifts: false });
    else pieces.push({ from, to: from + 1, low, high, shifts: high === low + 1 });
  }
  return pieces;
}

/** Maps that set the whole level. Those whose targets the player picks, and which lie side by side, become one. */
function joinTargets(actions: Actions, level: number, targets: readonly Piece[], opposed: boolean): Action[] {
  const isOpponents = ({ low, high }: Piece) => opposed && high - low > 1;
  const joined: Piece[] = [];
  for (const target of targets.filter((it) => !isOpponents(it)).sort((a, b) => a.low - b.low)) {
    const last = joined.at(-1);
    if (last && target.low <= last.high) last.high = Math.max(last.high, target.high);
    else joined.push({ ...target });
  }
  return [
    ...joined.map((it) => actions.map(level, [it])),
    ...targets.filter(isOpponents).map((it) => actions.map(level, [it], true)),
  ];
}
