import type { LocationDocument, VariableDocument } from "../../adventure/schema.js";
import type { LiteralValue } from "../ast/expression.js";
import { type AstNode, descendants, destinationOf, readsIn } from "../ast/node.js";
import type { VarType, VarTypes } from "../passes/inference.js";
import { type PassContext, type Program, STARTUP } from "../passes/program.js";
import { type NameTable, storableString } from "./code.js";
import { lowerPassage } from "./locations.js";
import { locationIds, variableNames } from "./names.js";
import { writesIn } from "./writes.js";

const UNSET_VALUES: Record<VarType, LiteralValue> = { boolean: false, number: 0, string: "" };
const PLACEHOLDER = "*This passage is missing from the story.*";

interface Lowered {
  start: string;
  vars: Record<string, VariableDocument> | undefined;
  locations: Record<string, LocationDocument>;
}

export function lowerProgram(
  program: Program,
  types: VarTypes,
  caps: Map<string, number>,
  context: PassContext,
): Lowered {
  const ids = new Set<string>();
  const [idFor, nameFor] = [locationIds(ids), variableNames()];
  const used = new Set<string>();
  const names: NameTable = {
    location: (passage) => idFor(program.has(passage) ? passage : `missing ${passage}`),
    variable(name) {
      used.add(name);
      return nameFor(name);
    },
  };
  const order = readingOrder(program);
  // The story's own names are given out first, so that they stay as they were.
  for (const passage of [...order.filter((each) => each !== STARTUP), STARTUP]) names.location(passage);
  for (const name of types.keys()) if (name.startsWith("$") && !name.includes("/")) nameFor(name);

  const { starts, rest } = startValues(program.get(STARTUP) ?? []);
  const lowering = { names, types, ids, context };
  const places = order.flatMap((passage): [string, LocationDocument][] => {
    const nodes = passage === STARTUP ? rest : program.get(passage);
    if (!nodes) return [[names.location(passage), { name: passage, text: PLACEHOLDER, ending: "neutral" }]];
    return [...lowerPassage(passage, passage === STARTUP ? "Opening" : passage, nodes, lowering)];
  });
  const [id = "", opening] = places[0] ?? [];
  const isIdle = !opening?.text && !opening?.do && typeof opening?.next === "string";

  const vars = [...new Set([...starts.keys(), ...used])].map((name): [string, VariableDocument] => {
    const start = starts.get(name) ?? UNSET_VALUES[types.get(name) ?? "number"];
    const max = caps.get(name);
    return [nameFor(name), max === undefined ? start : { start: 0, min: 0, max }];
  });
  return {
    start: isIdle ? String(opening.next) : id,
    vars: vars.length > 0 ? Object.fromEntries(vars) : undefined,
    locations: Object.fromEntries(places.slice(isIdle ? 1 : 0)),
  };
}

/** Passages as a reader meets them, missing ones too; then those that no link leads to. */
function readingOrder(program: Program): string[] {
  const order = new Set<string>();
  for (const root of program.keys()) {
    const reached = new Set(order.has(root) ? [] : [root]);
    for (const passage of reached) {
      order.add(passage);
      const targets = descendants(program.get(passage) ?? []).flatMap((node) => destinationOf(node) ?? []);
      for (const target of targets) if (!order.has(target)) reached.add(target);
    }
  }
  return [...order];
}

/** A fixed value that start-up code gives a variable, before anything looks at it, is that variable's start. */
function startValues(opening: AstNode[]): { starts: Map<string, LiteralValue>; rest: AstNode[] } {
  const starts = new Map<string, LiteralValue>();
  const touched = new Set<string>();
  const rest = opening.filter((node) => {
    if (node.kind === "set" && node.value.kind === "literal" && !touched.has(node.name)) {
      const { value } = node.value;
      starts.set(node.name, typeof value === "string" ? storableString(value) : value);
      return false;
    }
    for (const name of [...readsIn([node]), ...writesIn([node])]) touched.add(name);
    return true;
  });
  return { starts, rest };
}
