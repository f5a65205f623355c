/**
 * The type of each placeholder, which is the same in every message:
 * - `text` is a string or another message, and `number` can be used with `plural`;
 * - `and`, `or` and `clauses` are lists, which the translator joins in the message's language;
 * - an array lists the values that `select` can choose between.
 */
export const PLACEHOLDERS = {
  alternatives: "or",
  amount: "number",
  bonus: "text",
  chance: "text",
  clauses: "clauses",
  command: "text",
  count: "number",
  dice: "text",
  direction: "text",
  helpCommand: "text",
  kind: ["location", "variable", "item", "character", "party"],
  label: "text",
  minutes: "text",
  name: "text",
  names: "and",
  need: "number",
  newName: "text",
  number: "number",
  oldValue: "text",
  party: "text",
  path: "text",
  place: "text",
  problem: "text",
  quitCommand: "text",
  reason: "text",
  result: "text",
  side: ["compass", "up", "down", "in", "out"],
  skill: "text",
  text: "text",
  title: "text",
  total: "number",
  type: ["number", "boolean", "string"],
  undoCommand: "text",
  value: "text",
} as const;

export type Placeholder = keyof typeof PLACEHOLDERS;
