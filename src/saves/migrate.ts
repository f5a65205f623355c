import type { GameEvent } from "../engine/events.js";
import type { Fact, Save, SavedEntry } from "./document.js";

/** The history of a save in any format, as the current format would hold it. */
export function migrateHistory({ summary, history }: Save): SavedEntry[] {
  return summary.version === 1 ? addVisitCounts(history) : history;
}

/** Format 1 only marks a location as visited. The journal shows how many times it was left. */
function addVisitCounts(history: readonly SavedEntry[]): SavedEntry[] {
  const counts = new Map<string, number>();
  return history.map((entry) => {
    const marked = entry.facts.flatMap((fact) => (fact[0] === "visited" ? [fact[1]] : []));
    // A departure from a location that was never marked is from one that an edit has since removed.
    const left = departures(entry.events).filter((id) => counts.has(id) || marked.includes(id));
    for (const id of left) counts.set(id, (counts.get(id) ?? 0) + 1);
    for (const id of marked) counts.set(id, counts.get(id) ?? 1);
    const visits = [...new Set([...marked, ...left])].map((id): Fact => ["visits", id, counts.get(id)!]);
    return { ...entry, facts: [...entry.facts.filter(([kind]) => kind !== "visited"), ...visits] };
  });
}

/** The locations that were left, in order. Two parties that split and both leave count as one departure. */
function departures(events: readonly GameEvent[]): string[] {
  const left: string[] = [];
  let split: { newParty: string; counted: boolean } | undefined;
  for (const event of events) {
    if (event.type === "split") split = { newParty: event.party, counted: false };
    if (event.type !== "arrive" || event.from === undefined) continue;
    if (!split?.counted) left.push(event.from);
    if (event.party === split?.newParty) split = undefined;
    else if (split) split.counted = true;
  }
  return left;
}
