import type { Value } from "./types.js";

/**
 * What the player is told of a move, in order. Events carry names as well as ids, so that a journal still reads as it
 * did after the adventure has been edited. `party` is the party that the event is about.
 */
export type GameEvent =
  /** `answer` is what the player typed. It is plain text, with no markup. */
  | { type: "choice"; party: string; location: string; step: number; label: string; answer?: string | undefined }
  | { type: "roll"; faces: number[]; bonus: number; need: number; passed: boolean }
  | {
      type: "arrive";
      party: string;
      location: string;
      name: string;
      from?: string | undefined;
      /** It needs no heading: the location has none, or the party came from another location of the same name. */
      continued?: boolean | undefined;
      via?: "call" | "return" | undefined;
      /** Only if a return put the party back, so that no `text` follows: the place, described as for `look`. */
      description?: string[] | undefined;
    }
  | { type: "text"; text: string }
  /** Only for variables with a label, which is the `name`, and never for quiet ones. */
  | { type: "variable"; id: string; name: string; from: Value; to: Value }
  | { type: "gain" | "lose" | "drop" | "join" | "leave"; party: string; id: string; name: string }
  /** `party` has been formed, or has merged into another. */
  | { type: "split" | "regroup"; party: string; name: string };

/** The adventure's own paragraphs among these events. */
export function textIn(events: readonly GameEvent[]): string[] {
  const text: string[] = [];
  for (const event of events) if (event.type === "text") text.push(event.text);
  return text;
}
