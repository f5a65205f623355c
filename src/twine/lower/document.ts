import type { LocationDocument, VariableDocument, WayDocument } from "../../adventure/schema.js";
import { isCall, type LiteralValue, literalOf } from "../ast/expression.js";
import { type AstNode, nodesOf, readsIn, renameVariables } from "../ast/node.js";
import { mayStrand } from "../passes/endings.js";
import { type Program, STARTUP } from "../passes/program.js";
import { jumpTargets, UNKNOWN_PASSAGE } from "../passes/targets.js";
import type { ExpressionTyper } from "../passes/type-expressions.js";
import { DEFAULT_VALUES } from "../passes/types.js";
import type { SourceMap } from "../source-map.js";
import { type NameTable, storableString } from "./code.js";
import { locationIds, variableNames } from "./names.js";
import { lowerPassage, typedTemp } from "./passage.js";
import type { LowerContext, Lowering } from "./writer.js";
import { writesIn } from "./writes.js";

const PLACEHOLDER = "*This passage is missing from the story.*";

/** Writes a program that an adventure can express as the tables of one. */
export function lowerProgram(program: Program, context: LowerContext) {
  const { typer } = context;
  const [ids, used] = [new Set<string>(), new Set<string>()];
  const [idFor, nameFor] = [locationIds(ids), variableNames()];
  const names: NameTable = {
    location: (passage) => idFor(program.has(passage) ? passage : `missing ${passage}`),
    variable(name) {
      used.add(name);
      return nameFor(name);
    },
    definitions: {},
  };
  const order = readingOrder(program);
  // The story's own names are given out first, so that they stay as they were.
  for (const passage of [...order.slice(1), STARTUP]) names.location(passage);
  const own = [...typer.types.keys()].filter((name) => !/^#|\//.test(name));
  own.sort((one, other) => Number(one[0] === "_") - Number(other[0] === "_"));
  const variables = new Map(own.map((name) => [nameFor(name), name]));

  const { starts, rest } = startValues(program.get(STARTUP) ?? []);
  const returns = (passage: string) =>
    nodesOf(program.get(passage) ?? [], "goto").some((it) => isCall(it.target, "return"));
  const lowering: Lowering = { ...context, names, ids, called: new Set(order.filter(returns)), linkSources: new Map() };
  const locations = new Map<string, LocationDocument>();
  const sourceMap: SourceMap = { locations: new Map(), variables };
  for (const passage of order) {
    const nodes = passage === STARTUP ? rest : program.get(passage);
    // The expectation makes `check` fail if a player can get there.
    const missing = { name: passage, text: PLACEHOLDER, expect: "false", ending: "neutral" } as const;
    const places = nodes
      ? lowerPassage(passage, shareTemps(nodes, typer), lowering)
      : new Map([[names.location(passage), missing]]);
    const { name = passage, line = 1 } = context.passages.get(passage === STARTUP ? context.start : passage) ?? {};
    const mayBeLeft = nodes && !context.endings.has(passage) && mayStrand(nodes);
    for (const [id, place] of places) {
      const isFirst = id === names.location(passage) && passage !== STARTUP;
      const ownRole = isFirst ? "passage" : place.ending && mayBeLeft ? "no links" : "part";
      const role = nodes ? ownRole : passage === UNKNOWN_PASSAGE ? "unknown" : "missing";
      ids.add(id);
      locations.set(id, place);
      sourceMap.locations.set(id, { passage: name, line, role, links: [] });
    }
  }

  // A way back in a passage that nothing leads to has nowhere to go.
  const callees = new Set(
    [...locations.values()].flatMap((place) => [place, ...(place.fork ?? [])].map((it) => it.call)),
  );
  for (const place of locations.values()) {
    if (place.return && !callees.has(place.return)) Object.assign(place, { return: undefined, ending: "neutral" });
  }
  const ways = extractSharedWays([...locations.values()], (way) => lowering.linkSources.get(way)?.isShared === true);
  for (const [id, source] of sourceMap.locations) {
    const fork = locations.get(id)?.fork;
    source.links = fork ? [...fork, ...ways].map((way) => lowering.linkSources.get(way)) : [];
  }
  let start = names.location(STARTUP);
  const opening = locations.get(start);
  if (!opening?.text && !opening?.do && typeof opening?.next === "string" && locations.delete(start))
    start = opening.next;

  for (const name of used) if (/^[^#].*\//.test(name) && !name.endsWith("/length")) variables.set(nameFor(name), name);
  const storyFirst = [...used].sort((one, other) => Number(one.startsWith("#")) - Number(other.startsWith("#")));
  const vars = storyFirst.map((name): [string, VariableDocument] => {
    const value = starts.get(name) ?? DEFAULT_VALUES[typer.types.get(name) ?? "boolean"];
    return [nameFor(name), typer.answers.has(name) ? { start: String(value), typed: true } : value];
  });
  return {
    start,
    vars: vars.length > 0 ? Object.fromEntries(vars) : undefined,
    define: Object.keys(names.definitions).length > 0 ? names.definitions : undefined,
    ways: ways.length > 0 ? ways : undefined,
    locations: Object.fromEntries(locations),
    sourceMap,
  };
}

/** Passages as a reader meets them, missing ones too; then those that no link leads to. */
function readingOrder(program: Program): string[] {
  const order = new Set<string>();
  for (const root of program.keys()) {
    const reached = new Set(order.has(root) ? [] : [root]);
    for (const passage of reached) {
      order.add(passage);
      for (const target of jumpTargets(program.get(passage) ?? [])) if (!order.has(target)) reached.add(target);
    }
  }
  return [...order];
}

/** A fixed value that start-up code gives a variable, before anything looks at it, is that variable's start. */
function startValues(opening: AstNode[]): { starts: Map<string, LiteralValue>; rest: AstNode[] } {
  const starts = new Map<string, LiteralValue>();
  const touched = new Set<string>();
  const rest = opening.filter((node) => {
    const value = node.kind === "set" ? literalOf(node.value) : undefined;
    if (node.kind === "set" && value !== undefined && !touched.has(node.name) && !LOCAL_TEMP.test(node.name)) {
      starts.set(node.name, typeof value === "string" ? storableString(value) : value);
      return false;
    }
    for (const name of [...readsIn([node]), ...writesIn([node])]) touched.add(name);
    return true;
  });
  return { starts, rest };
}

const LOCAL_TEMP = /^#(value|roll|shown|item)_\d+$/;

function shareTemps(nodes: AstNode[], typer: ExpressionTyper): AstNode[] {
  const [counts, renamed] = [new Map<string, number>(), new Map<string, string>()];
  for (const { name } of nodesOf(nodes, "set")) {
    const [stem, type] = [LOCAL_TEMP.exec(name)?.[1], typer.types.get(name)];
    if (stem && type && !renamed.has(name)) renamed.set(name, typedTemp(stem, type, counts, typer));
  }
  return renameVariables(nodes, renamed);
}

/** Takes the header and footer ways that every fork has out of the forks, and returns them. */
function extractSharedWays(locations: LocationDocument[], isShared: (way: WayDocument) => boolean): WayDocument[] {
  const forks = locations.flatMap(({ fork }) => (fork ? [fork] : []));
  const indexIn = (fork: WayDocument[], way: WayDocument) =>
    fork.findIndex((each) => isShared(each) && JSON.stringify(each) === JSON.stringify(way));
  return [...(forks.length > 1 ? (forks[0] ?? []) : [])].filter((way) => {
    const isEverywhere = forks.every((fork) => fork.length > 1 && indexIn(fork, way) >= 0);
    if (isEverywhere) for (const fork of forks) fork.splice(indexIn(fork, way), 1);
    return isEverywhere;
  });
}
