import { withoutMarkup } from "../adventure/markup.js";
import type { Adventure, Location } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import type { Path } from "./question.js";
import { Replay } from "./replay.js";

/** A choice on a path, in the author's words. */
export interface Choice {
  /** Its index in the path. */
  index: number;
  location: string;
  locationName: string;
  way: number;
  label: string;
  answer: string | undefined;
  passed: boolean | undefined;
  /** Those of the roads after it too. */
  draws: number[];
}

/** Plays a path from the start of the game. Gives its choices, and the state at its end. */
export function choicesOn(adventure: Adventure, path: Path): { choices: Choice[]; slots: Slots; location: Location } {
  const game = new Replay(adventure);
  const choices: Choice[] = [];
  for (const [index, step] of path.entries()) {
    const { id, name, ways } = game.location;
    const way = ways[step.step - 1];
    if (way) {
      const label = withoutMarkup(renderTemplate(way.label, game.slots));
      const { answer, passed } = step;
      choices.push({ index, location: id, locationName: name, way: way.step, label, answer, passed, draws: [] });
    }
    choices.at(-1)?.draws.push(...(step.draws ?? []));
    if (!game.play(step)) throw new Error("A search gave a route that the game does not allow");
  }
  return { choices, slots: game.slots, location: game.location };
}
