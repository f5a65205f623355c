import { EMPTY, END, FULL, type Node, RUN, type Store } from "./store.js";

/** A number for each level. */
export type Point = Int32Array;

export interface Run {
  from: number;
  /** The first number after it. */
  to: number;
  child: Node;
}

/** The runs of a node at a level that has `size` numbers. It is for code that is not hot. */
export function runsOf(store: Store, node: Node, level = store.levelOf(node), size = END): Run[] {
  const runs: Run[] = [];
  for (let run = store.firstRun(node, level), from = 0; from < size; from = store.endOf(run), run += RUN)
    runs.push({ from, to: Math.min(size, store.endOf(run)), child: store.childOf(run) });
  store.meter.spend(runs.length);
  return runs;
}

export function childAt(store: Store, node: Node, level: number, value: number): Node {
  let run = store.firstRun(node, level);
  while (store.endOf(run) <= value) run += RUN;
  return store.childOf(run);
}

export function contains(store: Store, set: Node, point: Point): boolean {
  let node = set;
  for (let level = store.levelOf(node); level > 0; level = store.levelOf(node))
    node = childAt(store, node, level, point[level]!);
  return node === FULL;
}

/** The set that has only one of the `size` numbers of this level, and `below` under it. */
export function onlyAt(store: Store, level: number, size: number, number: number, below: Node): Node {
  const begun = store.begin();
  if (number > 0) store.addRun(begun, number, EMPTY);
  store.addRun(begun, number + 1, below);
  if (number + 1 < size) store.addRun(begun, END, EMPTY);
  return store.finish(begun, level);
}

/** A point of a set that is not empty. Where the set leaves a level free, it has the number of `near`. */
export function pickPoint(store: Store, set: Node, near: Point): Point {
  const point = near.slice();
  for (let node = set; node !== FULL; ) {
    const { from, child } = runsOf(store, node).find((run) => run.child !== EMPTY)!;
    point[store.levelOf(node)] = from;
    node = child;
  }
  return point;
}

/** Every node of a diagram once, with parents before their children. */
export function nodesIn(store: Store, root: Node): Node[] {
  const found = new Set([root]);
  for (const node of found) if (store.levelOf(node) > 0) for (const { child } of runsOf(store, node)) found.add(child);
  // A node is always made after its children.
  return [...found].sort((a, b) => b - a);
}

/** The number of points in a set, which may be rounded or infinite. A level whose size is not given counts as one number. */
export function countPoints(store: Store, set: Node, sizes: ReadonlyMap<number, number>): number {
  const counts = new Map([
    [EMPTY, 0n],
    [FULL, [...sizes.values()].reduce((count, size) => count * BigInt(size), 1n)],
  ]);
  for (const node of nodesIn(store, set).reverse()) {
    if (counts.has(node)) continue;
    const level = store.levelOf(node);
    const size = sizes.get(level) ?? 1;
    // A child's count includes every value of this level, so it is divided by their number.
    const runs = runsOf(store, node, level, size);
    const total = runs.reduce((sum, { from, to, child }) => sum + BigInt(to - from) * counts.get(child)!, 0n);
    counts.set(node, total / BigInt(size));
  }
  return Number(counts.get(set));
}

/** Combines a list in pairs, which keeps the partial results small. The list must not be empty. */
export function reduceInPairs(nodes: readonly Node[], combine: (a: Node, b: Node) => Node): Node {
  if (nodes.length === 1) return nodes[0]!;
  const half = nodes.length >> 1;
  return combine(reduceInPairs(nodes.slice(0, half), combine), reduceInPairs(nodes.slice(half), combine));
}

/** The diagram with `change` made to each leaf. */
export function mapLeaves(store: Store, root: Node, change: (leaf: Node) => Node): Node {
  const results = new Map<Node, Node>();
  const visit = (node: Node): Node => {
    const result = results.get(node) ?? (store.levelOf(node) === 0 ? change(node) : store.mapChildren(node, visit));
    results.set(node, result);
    return result;
  };
  return visit(root);
}

export function unionOf(store: Store, sets: readonly Node[]): Node {
  return reduceInPairs([EMPTY, ...sets], (a, b) => store.union(a, b));
}
