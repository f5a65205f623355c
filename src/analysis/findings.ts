import { childPath, keyPath, type SourcePath } from "../adventure/locate.js";
import { locationPath } from "../adventure/locations.js";
import type { Location, Warning } from "../adventure/model.js";
import { listWords, quote } from "../adventure/printable.js";
import { describeClosedWays } from "./closed-ways.js";
import { canReachGoal, type ReverseGraph, sinkFrom } from "./graph.js";
import type { Search } from "./search.js";
import { type Choice, pathTo, traceTo } from "./trace.js";

export interface Finding {
  severity: "error" | "warning";
  code: "dead-end" | "trap" | "unreachable-location" | "unusable-way" | Warning["code"];
  message: string;
  where: SourcePath;
  location?: string;
  way?: number;
  route?: string;
  choices?: Choice[];
  /** The choice on the route after which no ending was left. */
  lostBy?: Choice | undefined;
  lacks?: string[];
}

/** Each error's route is played out in full, which must not outlast the search. */
export const MAX_ERRORS = 500;

const [HOPEFUL, EXPLAINED] = [1, 2];

/**
 * One error for each cause of a game that cannot end. Every hopeless state leads to a dead end or to a set of states that
 * play can never leave; those are the causes, and causes at the same locations count as one.
 */
export function findErrors(search: Search, backward: ReverseGraph): Finding[] {
  const marks = canReachGoal(search, backward, search.endings.values());
  const errors: Finding[] = [];
  const report = (code: Finding["code"], state: number, message: string) => {
    const location = search.locationOf(state);
    const { route, choices, slots } = traceTo(search, state);
    const lostBy = marks[0] === HOPEFUL ? choices.find((choice) => marks[choice.state] !== HOPEFUL) : undefined;
    const where = { where: keyPath(locationPath(location)), location: location.id };
    errors.push({
      severity: "error",
      code,
      message,
      ...where,
      route,
      choices,
      lostBy,
      lacks: describeClosedWays(search.adventure, slots),
    });
  };
  const names = (locations: Iterable<Location>) => {
    const all = [...new Set(locations)].map(({ id }) => quote(id));
    return listWords(all.length > 6 ? [...all.slice(0, 5), `${all.length - 5} more`] : all);
  };

  const [stuck, trapped] = [new Set<Location>(), new Set<Location>()];
  const isNew = (locations: Location[], known: Set<Location>) =>
    known.size < locations.reduce((set, it) => set.add(it), known).size;
  const order = new Int32Array(search.size);
  const { parties, locations } = search.adventure;
  const starts = search.starts.data;

  for (let state = 0; state < search.expanded && errors.length < MAX_ERRORS; state++) {
    if (marks[state] === HOPEFUL || starts[state] !== starts[state + 1]) continue;
    backward.markAncestors(state, marks, EXPLAINED);
    search.load(state);
    const standing = parties.flatMap(({ slot }) => locations[search.slots[slot]!] ?? []);
    if (!isNew(standing, stuck)) continue;
    if (search.locationOf(state).kind === "road") {
      report(
        "trap",
        state,
        `The road through ${names(standing)} runs past the limit of 10,000 steps, which stops play.`,
      );
    } else {
      report("dead-end", state, `The game can get stuck at ${names(standing)}, with no way open.`);
    }
  }

  for (let state = marks.indexOf(0); state >= 0 && errors.length < MAX_ERRORS; state = marks.indexOf(0, state)) {
    const sink = sinkFrom(search, state, order);
    const first = sink.reduce((a, b) => Math.min(a, b));
    const inside = new Set<Location>();
    for (const member of sink) inside.add(search.locationOf(member));
    backward.markAncestors(first, marks, EXPLAINED);
    const known = [...inside].some((location) => trapped.has(location));
    for (const location of inside) trapped.add(location);
    if (known) continue;
    // The route stops at the first fork in the trap, since a replay can only stop at a fork.
    const onRoads = [...inside].every(({ kind }) => kind === "road");
    const isWayIn = (at: number) =>
      marks[at] !== HOPEFUL && inside.has(search.locationOf(at)) && search.locationOf(at).kind === "fork";
    const entry = pathTo(search, first).find(isWayIn) ?? sink.filter(isWayIn).sort()[0] ?? first;
    const what = onRoads ? "The road goes round" : "Play can go on";
    report("trap", entry, `${what} for ever at ${names(inside)}, and no ending can be reached.`);
  }
  return errors;
}

/** Only a complete search can show that something never happens. */
export function findWarnings(search: Search): Finding[] {
  const { locations, warnings: fromLoading } = search.adventure;
  const warnings: Finding[] = [];
  for (const location of search.complete ? locations : []) {
    const { id, index, ways } = location;
    const warn = (finding: Pick<Finding, "code" | "message" | "where" | "way">) =>
      warnings.push({ severity: "warning", location: id, ...finding });
    if (!search.reached[index]) {
      warn({
        code: "unreachable-location",
        message: `No game brings a party to ${quote(id)}.`,
        where: keyPath(locationPath(location)),
      });
      continue;
    }
    for (const { step, label, condition } of ways.filter((way) => !search.wasTaken(location, way.step))) {
      const name = `Way ${step} of ${quote(id)}${typeof label === "string" ? `, ${quote(label)},` : ""}`;
      const message = `${name} can never be taken.${condition ? ` It needs ${condition.source}.` : ""}`;
      warn({ code: "unusable-way", message, where: childPath(locationPath(location), "fork", step - 1), way: step });
    }
  }
  return [...warnings, ...fromLoading.map((warning): Finding => ({ severity: "warning", ...warning }))];
}
