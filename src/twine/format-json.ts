const WIDTH = 100;
/** The order in which a location or a way reads best. */
const KEY_ORDER =
  "name label if ask start typed vary order text again do else expect call to next fork return ending".split(" ");
/** These tables are keyed by id, and keep their order. */
const COLLECTIONS = ["vars", "locations"];

/** Formats JSON as a person would: a value that fits on one line is not split. */
export function formatJson(document: object): string {
  return `${write(document, "", "", true)}\n`;
}

function write(value: unknown, indent: string, key: string, isTop = false): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const keepsOrder = isTop || (indent.length === 2 && COLLECTIONS.includes(key));
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (!isList && !keepsOrder) entries.sort(([one], [other]) => KEY_ORDER.indexOf(one) - KEY_ORDER.indexOf(other));
  const inner = `${indent}  `;
  const items = entries.map(([name, item]) => (isList ? "" : `${JSON.stringify(name)}: `) + write(item, inner, name));
  const line = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  const isMultiline = keepsOrder || (indent.length === 4 && !("start" in value)) || (key === "fork" && isList);
  if (!isMultiline && !line.includes("\n") && indent.length + key.length + line.length < WIDTH) return line;
  return `${isList ? "[" : "{"}\n${items.map((item) => inner + item).join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
