import { expect, it } from "vitest";
import { orderSlots } from "../../src/analysis/symbolic/ordering.js";
import { randomness } from "../support/generate.js";

/** The most slots that, at any one place in the order, share a group with a later one. */
function mostOpen(order, groups) {
  const isOpen = (slot, cut) =>
    groups.some((it) => it.includes(slot) && it.some((other) => order.indexOf(other) > cut));
  return Math.max(...order.map((_, cut) => order.slice(0, cut + 1).filter((slot) => isOpen(slot, cut)).length));
}

it.each([1, 2, 3])("keeps a tree of topics narrow, when a counter ties every third together (%i)", (seed) => {
  const { int } = randomness(seed);
  const [topics, counter] = [60, 60];
  const slots = Array.from({ length: topics + 1 }, (_, slot) => slot);
  const groups = slots
    .slice(0, topics)
    .map((topic) => [topic, ...(topic < 12 ? [] : [topic - int(1, 11)]), ...(topic % 3 === 0 ? [counter] : [])]);
  const order = orderSlots(slots, groups, (slot) => (slot === counter ? 5 : 1), []);
  expect(order.toSorted((a, b) => a - b)).toEqual(slots);
  expect(mostOpen(order, groups)).toBeLessThan(8);
});
