import { uniformInt } from "pure-rand/distribution/uniformInt";
import { LIMITS } from "../adventure/limits.js";
import type { Expectation, Text, VariedText } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import { createRandom } from "./dice.js";

export interface TextOptions {
  /** The game's seed, for `vary` in random order. */
  seed: number;
  /** Moves each `vary` on to its next wording. Otherwise it gives the one that was told last, and nothing changes. */
  advance?: boolean;
  onExpectation?: (expectation: Expectation) => void;
}

/** The paragraphs that a text tells in this state, with the markup still in them. */
export function renderText(text: Text, slots: Slots, options: TextOptions, paragraphs: string[] = []): string[] {
  for (const part of text) {
    if (typeof part !== "object") {
      const paragraph = renderTemplate(part, slots);
      if (paragraph.trim()) paragraphs.push(paragraph);
    } else if (part.kind === "first") {
      const branch = part.branches.find(({ condition }) => condition?.run(slots) !== 0);
      if (branch) renderText(branch.text, slots, options, paragraphs);
    } else if (part.kind === "expect") {
      options.onExpectation?.(part.expectation);
      renderText(part.text, slots, options, paragraphs);
    } else {
      const { slot } = part.counter;
      if (options.advance) slots[slot] = (slots[slot]! % LIMITS.number) + 1;
      renderText(wordingAt(part, Math.max(0, slots[slot]! - 1), options.seed), slots, options, paragraphs);
    }
  }
  return paragraphs;
}

/** The wording for the telling with this number, from 0. */
function wordingAt({ order, wordings, path }: VariedText, telling: number, seed: number): Text {
  const count = wordings.length;
  if (order === "last") return wordings[Math.min(telling, count - 1)]!;
  if (order === "cycle") return wordings[telling % count]!;

  // Each round tells every wording once, in a shuffled order. It does not begin with the one that ended the round before.
  const stream = [...path].reduce((hash, it) => Math.imul(hash, 31) + it.charCodeAt(0), 0);
  const round = count < 3 ? 0 : Math.floor(telling / count);
  const shuffled = (number: number) => shuffle(wordings, seed, stream + number);
  const current = shuffled(round);
  if (round > 0 && current[0] === shuffled(round - 1).at(-1)) [current[0], current[1]] = [current[1]!, current[0]!];
  return current[telling % count]!;
}

function shuffle<T>(list: readonly T[], seed: number, stream: number): T[] {
  const random = createRandom(seed, stream | 0);
  const shuffled = [...list];
  for (let index = shuffled.length - 1; index > 0; index--) {
    const other = uniformInt(random, 0, index);
    [shuffled[index], shuffled[other]] = [shuffled[other]!, shuffled[index]!];
  }
  return shuffled;
}
