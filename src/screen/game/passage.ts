import type { Adventure } from "../../adventure/model.js";
import type { GameEvent } from "../../engine/events.js";
import { type ChangeEvent, describeChange } from "../../session/messages.js";
import { DOT, gap, type Line, prose, span } from "../text/line.js";
import { GLYPH, type Tone } from "../text/theme.js";
import { flow, hang, wrap } from "../text/wrap.js";

function toneOf(note: ChangeEvent): Tone {
  if (note.type === "roll") return note.passed ? "good" : "bad";
  if (note.type === "gain" || note.type === "join") return "good";
  if (note.type === "lose" || note.type === "leave") return "bad";
  return note.type === "variable" ? "notable" : "party";
}

/** Events as lines. Every block, the first too, begins with an empty line. `named` says whose each arrival is. */
export function passageOf(adventure: Adventure, events: readonly GameEvent[], width: number, named: boolean): Line[] {
  const blocks: Line[][] = [];
  let notes: Line[] = [];
  let headed = false;
  for (const [index, event] of events.entries()) {
    const previous = events[index - 1]?.type;
    if (event.type === "choice") {
      blocks.push([[]], hang([span(`${GLYPH.chosen} `, "accent")], prose(event.label, "accent"), width));
    } else if (event.type === "arrive") {
      headed = named || !event.continued;
      if (!headed) continue;
      const party = named && adventure.parties.find(({ id }) => id === event.party);
      const heading = [[span(event.name.toUpperCase(), "strong")], ...(party ? [[span(party.name, "party")]] : [])];
      blocks.push([[]], flow(heading, DOT, width));
    } else if (event.type === "text") {
      blocks.push(previous === "arrive" && headed ? [] : [[]], wrap(prose(event.text), width));
    } else if (event.type === "roll") {
      blocks.push(hang([gap(2)], [span(describeChange(event), toneOf(event))], width));
    } else {
      notes.push([span(describeChange(event), toneOf(event))]);
      const next = events[index + 1]?.type;
      if (next && next !== "arrive" && next !== "text") continue;
      blocks.push([[]], flow(notes, gap(3), width));
      notes = [];
    }
  }
  return blocks.flat();
}
