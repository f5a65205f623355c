import type { Action } from "./actions.js";
import { MISSING } from "./cache.js";
import { EMPTY, END, FULL, type Node, RUN, type Store } from "./store.js";

export const FORWARD = 0;
export const BACKWARD = 1;
export type Direction = typeof FORWARD | typeof BACKWARD;

/** Forward: where the action can lead from the set. Backward: from where it can be made to lead into the set. */
export function image(store: Store, action: Action, set: Node, direction: Direction): Node {
  if (set === EMPTY) return EMPTY;
  if (action.kind === "filter") return store.intersect(set, action.set);
  const operation = action.id + direction;
  const known = store.cache.get(operation, set, 0);
  if (known !== MISSING) return known;
  const level = store.levelOf(set);
  if (action.kind === "forget") return store.cache.set(operation, set, 0, forgetAt(store, action, set, level));
  if (level <= action.top) return store.cache.set(operation, set, 0, imageAtTop(store, action, set, direction));

  const begun = store.begin();
  for (let run = store.firstRun(set, level), end = 0; end !== END; run += RUN) {
    end = store.endOf(run);
    store.addRun(begun, end, image(store, action, store.childOf(run), direction));
  }
  return store.cache.set(operation, set, 0, store.finish(begun, level, set));
}

function imageAtTop(store: Store, action: Action, set: Node, direction: Direction): Node {
  const { kind, parts } = action;
  store.meter.spend(1);
  switch (kind) {
    case "sequence":
    case "product": {
      const first = kind === "sequence" && direction === BACKWARD ? 1 : 0;
      return image(store, parts[1 - first]!, image(store, parts[first]!, set, direction), direction);
    }
    case "choice": {
      let result = EMPTY;
      for (const part of parts) result = store.union(result, image(store, part, set, direction));
      return result;
    }
    case "all":
      return store.intersect(image(store, parts[0]!, set, direction), image(store, parts[1]!, set, direction));
    default:
      return direction === FORWARD ? mapForward(store, action, set) : mapBackward(store, action, set);
  }
}

function forgetAt(store: Store, action: Action, set: Node, level: number): Node {
  if (level === 0) return set;
  const below = (child: Node) => image(store, action, child, FORWARD);
  if (!action.levels.has(level)) return store.mapChildren(set, below);
  let result = EMPTY;
  for (let run = store.firstRun(set, level), end = 0; end !== END; run += RUN) {
    end = store.endOf(run);
    result = store.union(result, below(store.childOf(run)));
  }
  return result;
}

function mapBackward(store: Store, { kind, top, pieces }: Action, set: Node): Node {
  const first = store.firstRun(set, top);
  const begun = store.begin();
  let run = first;
  for (const { from, to, low, high, shifts } of pieces) {
    if (run > first && store.endOf(run - RUN) > low) run = first;
    while (store.endOf(run) <= low) run += RUN;
    let gathered = kind === "map-all" ? FULL : EMPTY;
    for (; ; run += RUN) {
      const end = Math.min(high, store.endOf(run));
      const child = store.childOf(run);
      if (shifts) store.addRun(begun, end - low + from, child);
      else gathered = kind === "map-all" ? store.intersect(gathered, child) : store.union(gathered, child);
      if (end === high) break;
    }
    if (!shifts) store.addRun(begun, to, gathered);
  }
  return store.finish(begun, top);
}

/** Writes the runs in order for as long as they land in order. Each time one lands further back, it begins another node. */
function mapForward(store: Store, { top, pieces }: Action, set: Node): Node {
  const size = pieces[pieces.length - 1]!.to;
  const begun = store.begin();
  let result = EMPTY;
  let written = 0;
  let run = store.firstRun(set, top);
  for (const { from, to, low, high, shifts } of pieces) {
    for (let start = from; start < to; ) {
      while (store.endOf(run) <= start) run += RUN;
      const end = Math.min(to, store.endOf(run));
      const child = store.childOf(run);
      if (child !== EMPTY) {
        const landing = shifts ? start - from + low : low;
        if (landing < written) {
          result = store.union(result, finishWithEmpty(store, begun, top, written < size));
          written = 0;
        }
        if (landing > written) store.addRun(begun, landing, EMPTY);
        written = shifts ? end - from + low : high;
        store.addRun(begun, written, child);
      }
      start = end;
    }
  }
  return store.union(result, finishWithEmpty(store, begun, top, written < size));
}

function finishWithEmpty(store: Store, begun: number, level: number, hasRest: boolean): Node {
  if (hasRest) store.addRun(begun, END, EMPTY);
  return store.finish(begun, level);
}
