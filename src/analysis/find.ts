import type { Adventure } from "../adventure/model.js";
import { type BudgetOptions, budgetOf } from "./check.js";
import { type Choice, choicesOn } from "./choices.js";
import type { Question, Resource } from "./question.js";
import { routeOf } from "./replay.js";
import { type Solution, type SolveOptions, solve } from "./solve.js";

export interface FindResult {
  verdict: "found" | "none" | "incomplete";
  route: string | undefined;
  method: Solution["method"];
  /** With a route: whether it has the fewest moves. */
  shortest?: boolean;
  /** With a route: where the acting party then stands. */
  location?: string;
  choices?: Choice[];
  exhausted?: Resource | undefined;
}

/** Looks for a game in which the condition holds where a choice is due, or where the game stops. */
export async function find(
  adventure: Adventure,
  condition: string,
  options: BudgetOptions & SolveOptions = {},
): Promise<FindResult> {
  adventure.compileQuery(condition);
  const question: Question = { goals: [{ kind: "condition", source: condition, path: true }] };
  const { goals, method, shortest, exhausted } = await solve(adventure, question, budgetOf(options), options);
  const [path] = goals;
  if (path === undefined) return { verdict: "incomplete", route: undefined, method, exhausted };
  if (!Array.isArray(path)) return { verdict: "none", route: undefined, method };
  const { choices, location } = choicesOn(adventure, path);
  return { verdict: "found", route: routeOf(path), method, shortest, location: location.id, choices };
}
