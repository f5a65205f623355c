import { childPath, keyPath, type SourcePath } from "../adventure/locate.js";
import { locationPath } from "../adventure/locations.js";
import type { Adventure, Expectation, Text, Warning } from "../adventure/model.js";
import { listWords, quote } from "../adventure/printable.js";
import { type Choice, choicesOn } from "./choices.js";
import { describeClosedWays } from "./closed-ways.js";
import type { Evidence, Goal, Loss, Path, Question, StuckGame } from "./question.js";
import { finishRoads, routeOf } from "./replay.js";

// Evidence in, the errors and warnings of a report out.

export interface Finding {
  severity: "error" | "warning" | "note";
  code: "dead-end" | "trap" | "unwinnable" | Undecided["code"] | Warning["code"];
  message: string;
  where: SourcePath;
  location?: string | undefined;
  /** A way's step, or for a shared way its position in `ways`. */
  way?: number | undefined;
  route?: string;
  choices?: Choice[];
  /** The choice on the route after which no ending was left, or for `unwinnable` no win. */
  lostBy?: Choice | undefined;
  /** What each closed way needs. */
  lacks?: string[];
}

/** A finding that was neither shown nor ruled out. */
export interface Undecided {
  code: "unreachable-location" | "unusable-way" | "unseen-text" | "broken-expectation";
  location: string | undefined;
  way: number | undefined;
}

export function findingsOf(adventure: Adventure, { goals }: Question, evidence: Evidence): Finding[] {
  const errors = (evidence.stuck ?? []).map((game) => stuckError(adventure, game));
  if (evidence.unwinnable) errors.push(unwinnableError(adventure, evidence.unwinnable));
  const warnings: Finding[] = [];
  // A way is not worth a warning where its fork has one, or may yet get one.
  const reached = new Set(
    goals.flatMap((goal, at) => (goal.kind === "arrival" && evidence.goals[at] ? goal.location : [])),
  );
  goals.forEach((goal, index) => {
    const answer = evidence.goals[index];
    if (goal.kind === "broken") {
      if (Array.isArray(answer))
        errors.push(expectationError(adventure, adventure.expectations[goal.expectation]!, answer));
    } else if (answer === false && (goal.kind !== "way" || reached.has(goal.location))) {
      warnings.push({ severity: "warning", ...describeGoal(adventure, goal) });
    }
  });
  return [...errors, ...warnings, ...adventure.warnings];
}

export function undecidedOf(adventure: Adventure, { goals }: Question, evidence: Evidence): Undecided[] {
  const arrivals = new Map(
    goals.flatMap((goal, at) => (goal.kind === "arrival" ? [[goal.location, evidence.goals[at]]] : [])),
  );
  return goals.flatMap((goal, index) => {
    const answer = evidence.goals[index];
    const isOpen =
      goal.kind === "way" && !arrivals.get(goal.location)
        ? arrivals.get(goal.location) === undefined
        : answer === undefined;
    if (!isOpen) return [];
    const { code, location, way } = describeGoal(adventure, goal);
    return { code, location, way };
  });
}

/** The location and the way that a place in the files belongs to. */
function ownerOf({ path: [table, key, list, index] }: SourcePath): Pick<Undecided, "location" | "way"> {
  if (table === "ways") return { location: undefined, way: Number(key) + 1 };
  if (table !== "locations") return { location: undefined, way: undefined };
  return { location: String(key), way: list === "fork" ? Number(index) + 1 : undefined };
}

/** What to say if the goal cannot be reached, or for an expectation if it can. */
function describeGoal(adventure: Adventure, goal: Goal): Undecided & Pick<Finding, "message" | "where"> {
  const finding = (code: Undecided["code"], message: string, where: SourcePath) => ({
    code,
    message,
    where,
    ...ownerOf(where),
  });
  switch (goal.kind) {
    case "arrival": {
      const location = adventure.locations[goal.location]!;
      return finding(
        "unreachable-location",
        `No game brings a party to ${quote(location.id)}.`,
        keyPath(locationPath(location)),
      );
    }
    case "way":
    case "shared-way": {
      const fork = goal.kind === "way" ? adventure.locations[goal.location] : undefined;
      const { step, label, condition } =
        goal.kind === "way" ? fork!.ways[goal.step - 1]! : adventure.sharedWays[goal.shared - 1]!;
      const name = fork ? `Way ${step} of ${quote(fork.id)}` : `Shared way ${step}`;
      const subject = typeof label === "string" ? `${name}, ${quote(label)},` : name;
      const where = fork
        ? childPath(locationPath(fork), "fork", step - 1)
        : { source: adventure.sources.main, path: ["ways", step - 1] };
      return finding(
        "unusable-way",
        `${subject} can never be taken.${condition ? ` It needs ${condition.source}.` : ""}`,
        where,
      );
    }
    case "text": {
      const { condition, text, where } = adventure.textBranches[goal.branch]!;
      const opening = firstWords(text);
      const subject = opening ? `The paragraph ${quote(opening, 50)}` : "This paragraph";
      return finding(
        "unseen-text",
        `${subject} is never told.${condition ? ` It needs ${condition.source}.` : ""}`,
        where,
      );
    }
    case "broken": {
      const { condition, where } = adventure.expectations[goal.expectation]!;
      return finding("broken-expectation", `This expects ${condition.source}, which does not always hold.`, where);
    }
    default:
      throw new Error(`A check has no goal of the kind "${goal.kind}"`);
  }
}

function firstWords([first]: Text): string | undefined {
  return typeof first === "string" ? first : undefined;
}

function expectationError(adventure: Adventure, { index }: Expectation, path: Path): Finding {
  const finding = describeGoal(adventure, { kind: "broken", expectation: index });
  const { choices, location: last } = choicesOn(adventure, path);
  const location = finding.location ?? (finding.way ? choices.at(-1)?.location : undefined) ?? last.id;
  return { severity: "error", ...finding, location, route: routeOf(finishRoads(adventure, path)), choices };
}

function lossError(
  adventure: Adventure,
  { path, lostAt }: Loss,
  code: Finding["code"],
  message: (id: string) => string,
): Finding {
  const { choices, slots, location } = choicesOn(adventure, path);
  return {
    severity: "error",
    code,
    message: message(location.id),
    where: keyPath(locationPath(location)),
    location: location.id,
    route: routeOf(path),
    choices,
    lostBy: choices.findLast(({ index }) => index <= (lostAt ?? -1)),
    lacks: describeClosedWays(adventure, slots),
  };
}

function unwinnableError(adventure: Adventure, loss: Loss): Finding {
  const hasWin = adventure.locations.some(({ ending }) => ending === "win");
  return lossError(adventure, loss, "unwinnable", (id) =>
    hasWin
      ? `A choice can be due at ${quote(id)} when no win is left.`
      : 'No ending is a "win", so no game can be won.',
  );
}

function stuckError(adventure: Adventure, game: StuckGame): Finding {
  const locations = game.locations.map((index) => adventure.locations[index]!);
  const ids = locations.map(({ id }) => quote(id));
  const names = listWords(ids.length > 6 ? [...ids.slice(0, 5), `${ids.length - 5} more`] : ids);
  const subject = locations.every(({ kind }) => kind === "road") ? "The road goes round" : "Play can go on";
  const message = {
    "dead-end": `The game can get stuck at ${names}, with no way open.`,
    "overlong-road": `The road through ${names} runs past the limit of 10,000 steps, which stops play.`,
    trap: `${subject} for ever at ${names}, and no ending can be reached.`,
  }[game.kind];
  return lossError(adventure, game, game.kind === "dead-end" ? "dead-end" : "trap", () => message);
}
