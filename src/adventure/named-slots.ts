import type { SourcePath } from "./locate.js";
import type { NamedSlot } from "./model.js";
import type { Scope } from "./scope.js";
import { NONE } from "./slots.js";

// Slots that have no id of their own. Each gets several names, so that a save can still find it after an edit.

interface OnceCandidate {
  once: boolean | undefined;
  id: string | number | undefined;
  /** A way's label or else its destination, or a trigger's condition. */
  name: string;
  condition?: string | undefined;
  /** Its `text`, its `do`, and then where it leads. It lets a save recognise one whose name was reworded. */
  content: unknown[];
}

/** Gives a slot to each once-only way of one fork, or each once-only trigger. The others get `NONE`. */
export function allocateOnceFlags(siblings: OnceCandidate[], location: number, scope: Scope): number[] {
  if (!siblings.some(({ once }) => once)) return siblings.map(() => NONE);
  const digests = siblings.map(({ content }) => digest(JSON.stringify(content)));
  const counts = new Map<string, number>();
  const count = (name: string) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name);
  for (const { name } of siblings) count(`name ${name}`);
  for (const it of digests) count(`does ${it}`);

  return siblings.map(({ once, id, name, condition, content: [text, effects] }, index) => {
    if (!once) return NONE;
    const byContent = `does ${digests[index]}`;
    const whole = digest(JSON.stringify([name, byContent, condition]));
    // Saves hold these strings. "id" is the author's id, "all" the whole way, "name" a name that no sibling has, "does"
    // content that no sibling has, and "twin" its position among the siblings with the same name.
    const names = [
      ...(id === undefined ? [] : [`id ${id}`]),
      `all ${whole} ${count(`all ${whole}`)}`,
      ...(counts.get(`name ${name}`) === 1 ? [`name ${name}`] : []),
      // Many different ways lead to one place, so a destination alone does not identify a way.
      ...(counts.get(byContent) === 1 && !(isEmpty(text) && isEmpty(effects)) ? [byContent] : []),
      ...(counts.get(`name ${name}`) === 1 ? [] : [`twin ${count(`twin ${name}`)} ${name}`]),
    ];
    scope.onceFlags.push({ slot: scope.size, location, names });
    return scope.size++;
  });
}

function isEmpty(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isEmpty) : value === undefined || value === "";
}

export function allocateVaryCounter(wordings: unknown, { path }: SourcePath, scope: Scope): NamedSlot {
  const owner = path[0] === "locations" ? scope.names.location.get(String(path[1])) : undefined;
  const place = `place ${JSON.stringify(path.slice(owner ? 2 : 0))}`;
  const words = `words ${digest(JSON.stringify(wordings))}`;
  const counter = { slot: scope.size++, location: owner?.index ?? NONE, names: [`${words} ${place}`, words, place] };
  scope.varyCounters.push(counter);
  return counter;
}

/** FNV-1a. Saves hold these digests, so it must never change. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
