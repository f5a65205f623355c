import type { Adventure } from "../adventure/model.js";
import type { Slots } from "../adventure/slots.js";
import { solveAtScale } from "./at-scale.js";
import type { Goal, Path } from "./question.js";
import type { Tasks } from "./tasks.js";

type Handlers = {
  [Kind in keyof Tasks]: (
    adventure: Adventure,
    task: Tasks[Kind]["task"],
    report: (partial: Tasks[Kind]["result"]) => void,
  ) => Tasks[Kind]["result"];
};

const HANDLERS: Handlers = {
  solve: (adventure, { question, budget }, report) => solveAtScale(adventure, question, budget, report),
  hint: hintAtScale,
};

/** Runs a task to its end, in this thread. `report` gets any result that is worth having before then. */
export function runTask<Kind extends keyof Tasks>(
  adventure: Adventure,
  kind: Kind,
  task: Tasks[Kind]["task"],
  report: (partial: Tasks[Kind]["result"]) => void,
): Tasks[Kind]["result"] {
  return HANDLERS[kind](adventure, task, report);
}

function hintAtScale(
  ...[adventure, { from, earlier, aims, budget }, report]: Parameters<Handlers["hint"]>
): Tasks["hint"]["result"] {
  /** The shortest path found to any of the goals, `false` if there is none, or nothing if that is not known. */
  const search = (start: Slots, goals: Goal[], { withoutChance = false, share = 1 } = {}): Path | false | undefined => {
    const question = { from: start, withoutChance, goals: goals.map((goal) => ({ ...goal, path: true })) };
    const deadline = Date.now() + (budget.deadline - Date.now()) * share;
    const answers = solveAtScale(adventure, question, { ...budget, deadline }).goals;
    const [shortest] = answers.filter((answer) => Array.isArray(answer)).sort((a, b) => a.length - b.length);
    return shortest ?? (answers.includes(undefined) ? undefined : false);
  };

  for (const [aim, goals] of aims.entries()) {
    const path = search(from, goals, { share: aim < aims.length - 1 ? 0.5 : 1 });
    if (path === undefined && aim === aims.length - 1) return undefined;
    if (!path) continue;
    if (path.every(({ passed, draws }) => passed === undefined && !draws?.length)) return { aim, path, luck: false };
    report({ aim, path, luck: true });
    const sure = search(from, goals, { withoutChance: true, share: 0.5 });
    return { aim, path: sure || path, luck: !sure };
  }

  // Once it is lost it stays lost, so a binary search finds the latest choice before which it was not.
  report({ aim: "none", choicesBack: undefined });
  let [lost, possible] = [0, earlier.length + 1];
  while (possible - lost > 1) {
    const middle = possible > earlier.length ? Math.min(earlier.length, lost * 2 + 1) : (lost + possible) >> 1;
    const path = search(earlier[middle - 1]!, aims.at(-1)!);
    if (path === undefined) return { aim: "none", choicesBack: undefined };
    if (path) possible = middle;
    else lost = middle;
  }
  return { aim: "none", choicesBack: possible > earlier.length ? undefined : possible };
}
