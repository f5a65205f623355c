import type { LocationDocument, VariableDocument, WayDocument } from "../../adventure/schema.js";
import type { LiteralValue } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";
import { type Program, STARTUP } from "../ast/program.js";
import { jumpsIn, jumpTargets, readsIn, writesIn } from "../ast/query.js";
import { mayStrand } from "../passes/endings.js";
import { UNKNOWN_PASSAGE } from "../passes/targets.js";
import { DEFAULT_VALUES } from "../passes/types.js";
import { distances } from "../sets.js";
import type { SourceMap } from "../source-map.js";
import { storableString } from "./code.js";
import { NameTable } from "./names.js";
import { LOCAL_TEMP, lowerPassage } from "./passage.js";
import type { Findings, Lowering } from "./writer.js";

/** The expectation makes `check` fail if a player can get there. */
const MISSING = { text: "*This passage is missing from the story.*", expect: "false", ending: "neutral" } as const;

const putLast = (sigil: string) => (one: string, other: string) =>
  Number(one[0] === sigil) - Number(other[0] === sigil);

/** Writes a program that an adventure can express as the tables of one. */
export function lowerProgram(program: Program, findings: Findings) {
  const { typer, context, endings } = findings;
  const names = new NameTable(program);
  const order = readingOrder(program);
  // The story's own names are given out first, so that they stay as they were.
  for (const passage of [...order.slice(1), STARTUP]) names.location(passage);
  const own = [...typer.types.keys()].filter((name) => !/^#|\//.test(name)).sort(putLast("_"));
  const variables = new Map(own.map((name) => [names.spell(name), name]));
  const sourceMap: SourceMap = { locations: new Map(), variables };

  const { starts, rest } = startValues(program.page(STARTUP));
  const called = new Set(order.filter((it) => jumpsIn(program.page(it)).some((target) => target.is("return"))));
  const lowering: Lowering = { ...findings, names, called, linkSources: new Map() };
  const locations = new Map<string, LocationDocument>();
  for (const passage of order) {
    const nodes = passage === STARTUP ? rest : program.get(passage);
    const missing = new Map([[names.location(passage), { name: passage, ...MISSING }]]);
    const places = nodes ? lowerPassage(passage, nodes, lowering) : missing;
    const mayBeLeft = nodes && !endings.has(passage) && mayStrand(nodes);
    const origin = context.originOf(passage === STARTUP ? context.start : passage);
    for (const [id, place] of places) {
      const isFirst = id === names.location(passage) && passage !== STARTUP;
      const ownRole = isFirst ? "passage" : place.ending && mayBeLeft ? "no links" : "part";
      const role = nodes ? ownRole : passage === UNKNOWN_PASSAGE.value ? "unknown" : "missing";
      names.ids.add(id);
      locations.set(id, place);
      sourceMap.locations.set(id, { ...origin, role, links: [] });
    }
  }

  // A way back in a passage that nothing leads to has nowhere to go.
  const places = [...locations.values()];
  const callees = new Set(places.flatMap((place) => [place, ...(place.fork ?? [])].map((it) => it.call)));
  for (const it of places)
    if (it.return && !callees.has(it.return)) Object.assign(it, { return: undefined, ending: "neutral" });
  const ways = extractSharedWays(places, lowering);
  for (const [id, source] of sourceMap.locations) {
    const { fork } = locations.get(id) ?? {};
    if (fork) source.links = [...fork, ...ways].map((way) => lowering.linkSources.get(way));
  }
  const opening = names.location(STARTUP);
  const { text, do: effects, next } = locations.get(opening) ?? {};
  const start = !text && !effects && typeof next === "string" && locations.delete(opening) ? next : opening;

  const vars = [...names.used].sort(putLast("#")).map((name): [string, VariableDocument] => {
    if (/^[^#].*\//.test(name) && !name.endsWith("/length")) variables.set(names.spell(name), name);
    const value = starts.get(name) ?? DEFAULT_VALUES[typer.types.get(name) ?? "boolean"];
    return [names.spell(name), typer.answers.has(name) ? { start: String(value), typed: true } : value];
  });
  const tables = { vars: Object.fromEntries(vars), define: names.definitions, ways };
  const filled = Object.entries(tables).filter(([, table]) => Object.keys(table).length > 0);
  return { start, ...Object.fromEntries(filled), locations: Object.fromEntries(locations), sourceMap };
}

/** Passages as a reader meets them, missing ones too; then those that no link leads to. */
function readingOrder(program: Program): string[] {
  const order = new Set<string>();
  const unread = (passage: string) => jumpTargets(program.page(passage)).filter((it) => !order.has(it));
  for (const root of program.keys()) for (const passage of distances([root], unread).keys()) order.add(passage);
  return [...order];
}

/** A fixed value that start-up code gives a variable, before anything looks at it, is that variable's start. */
function startValues(opening: AstNode[]): { starts: Map<string, LiteralValue>; rest: AstNode[] } {
  const starts = new Map<string, LiteralValue>();
  const touched = new Set<string>();
  const rest = opening.filter((node) => {
    const value = node.expr?.value;
    const isStart =
      node.kind === "set" && value !== undefined && !touched.has(node.name) && !LOCAL_TEMP.test(node.name);
    if (isStart) starts.set(node.name, typeof value === "string" ? storableString(value) : value);
    else for (const name of [...readsIn([node]), ...writesIn([node])]) touched.add(name);
    return !isStart;
  });
  return { starts, rest };
}

/** Takes the header and footer ways that every fork has out of the forks, and returns them. */
function extractSharedWays(locations: LocationDocument[], { linkSources }: Lowering): WayDocument[] {
  const forks = locations.flatMap(({ fork }) => (fork ? [fork] : []));
  const indexIn = (fork: WayDocument[], way: WayDocument) =>
    fork.findIndex((each) => linkSources.get(each)?.isShared && JSON.stringify(each) === JSON.stringify(way));
  return [...(forks.length > 1 ? (forks[0] ?? []) : [])].filter((way) => {
    const isEverywhere = forks.every((fork) => fork.length > 1 && indexIn(fork, way) >= 0);
    if (isEverywhere) for (const fork of forks) fork.splice(indexIn(fork, way), 1);
    return isEverywhere;
  });
}
