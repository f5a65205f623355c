import { ANSWER_PROBLEMS, answerProblem } from "../adventure/answers.js";
import { LIMITS } from "../adventure/limits.js";
import { withoutMarkup } from "../adventure/markup.js";
import type { Adventure, Way } from "../adventure/model.js";
import { listWords, plural, quote } from "../adventure/printable.js";
import { ENDING, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import { UserError } from "../adventure/user-error.js";
import { canFail, canPass, drawNumber, rollDice, seedDice } from "./dice.js";
import type { Game } from "./game.js";
import {
  canWalk,
  initialState,
  isOpen,
  locationOf,
  SilentHooks,
  startGame,
  storeAnswer,
  takeWay,
  walkRoad,
} from "./rules.js";
import { parseStep, STEP_FORM, type Step } from "./step.js";
import { type RouteChooser, travel } from "./travel.js";

/** Why a step cannot be taken at the game's present fork, or nothing if it can. The game is not changed. */
export function whyStepFails(game: Game, { step, answer, passed, draws = [] }: Step): string | undefined {
  const { adventure, location } = game;
  const way = location.ways[step - 1];
  if (step === 0) return 'Step 0 can only begin a route, and only fixes draws, as in "0:4".';
  if (!way)
    return `There is no way ${step} at ${quote(location.id)}, which has ${plural(location.ways.length, "way")}.`;
  const slots = game.slots.slice();
  const name = `Way ${step} at ${quote(location.id)}, ${quote(withoutMarkup(renderTemplate(way.label, slots)))},`;
  if (!isOpen(way, slots)) return `${name} is not open: ${whyClosed(adventure, way, slots)}.`;

  if (answer && !way.ask) return `${name} asks for no answer.`;
  const problem = answerProblem(answer ?? "");
  if (problem) return ANSWER_PROBLEMS[problem];
  storeAnswer(adventure, slots, way, answer);

  const { roll } = way;
  if (passed !== undefined && !roll) return `${name} has no roll to fix.`;
  if (passed !== undefined && roll && !(passed ? canPass : canFail)(roll, slots))
    return `${name} cannot ${passed ? "pass" : "fail"}: the dice do not allow it.`;
  return whyDrawsFail(adventure, slots, draws, (hooks) =>
    takeWay(adventure, slots, way, !roll || rollDice(roll, slots, passed).passed, hooks),
  );
}

/** Tries fixed draws, and keeps the first that its draw cannot give. */
class DrawTrial extends SilentHooks {
  made = 0;
  problem: string | undefined;
  readonly #slots: Slots;
  readonly #fixed: readonly number[];

  constructor(slots: Slots, fixed: readonly number[]) {
    super();
    this.#slots = slots;
    this.#fixed = fixed;
  }

  draw(low: number, high: number): number {
    const drawn = drawNumber(this.#slots, low, high);
    const value = this.#fixed[this.made++] ?? drawn;
    if (value >= low && value <= high) return value;
    this.problem ??= `Draw ${this.made} of this step gives a number from ${low} to ${high}, so it cannot be ${value}.`;
    return drawn;
  }
}

/** Makes a move and the road steps after it on `slots`, to see whether the fixed draws are possible. */
function whyDrawsFail(adventure: Adventure, slots: Slots, draws: readonly number[], move: (hooks: DrawTrial) => void) {
  if (draws.length === 0) return undefined;
  const trial = new DrawTrial(slots, draws);
  const onRoad = () =>
    slots[ENDING] === NONE && slots[ROAD_STEPS]! < LIMITS.roadSteps && canWalk(locationOf(adventure, slots), slots);
  move(trial);
  while (trial.made < draws.length && !trial.problem && onRoad()) walkRoad(adventure, slots, trial);
  if (trial.problem || trial.made >= draws.length) return trial.problem;
  const made = trial.made === 0 ? "none is" : `only ${trial.made} ${trial.made === 1 ? "is" : "are"}`;
  return `It fixes ${plural(draws.length, "draw")}, but ${made} made before the next choice.`;
}

export function whyClosed(
  { characters, items, parties }: Adventure,
  { once, condition, locked, split }: Way,
  slots: Slots,
): string {
  if (once !== NONE && slots[once] === 1) return "it can be taken only once, and has been";
  if (condition?.run(slots) === 0) {
    return `it needs ${condition.source}${locked ? ` (${renderTemplate(locked, slots)})` : ""}`;
  }
  const party = parties[split?.party ?? NONE];
  if (party && slots[party.slot] !== NONE) return `the party ${quote(party.id)} is already on the map`;
  const missing = [...characters, ...items].filter(
    ({ slot }) => split?.taken.includes(slot) && slots[slot] !== slots[TURN],
  );
  return `it splits off ${listWords(missing.map(({ id }) => quote(id)))}, which this party lacks`;
}

/** Plays a route, and the roads after it. Throws at a step that cannot be taken. */
export async function followRoute(game: Game, route: string): Promise<void> {
  const written = route.trim() ? route.split(",") : [];
  const refusal = (index: number, why: string) =>
    new UserError(`Step ${index + 1} of the route, ${quote(written[index]?.trim() ?? "")}, cannot be played. ${why}`);
  const steps = written.map((text, index) => {
    const step = parseStep(text);
    if (!step) throw refusal(index, STEP_FORM);
    return step;
  });

  let taken = 0;
  const [first] = steps;
  if (first?.step === 0 && first.draws?.length && first.answer === undefined && first.passed === undefined) {
    const why = whyStartFails(game, first.draws);
    if (why) throw refusal(0, why);
    game.restart(first.draws);
    taken++;
  }
  const chooser: RouteChooser = {
    choose(fork) {
      const next = steps[taken];
      if (!next) return undefined;
      const why = whyStepFails(game, next);
      if (why) throw refusal(taken, why);
      taken++;
      return { ...fork.ways.find(({ step }) => step === next.step)!, answer: next.answer };
    },
    fixed: () => steps[taken - 1],
  };
  const stop = await travel(game, { chooserFor: () => chooser });
  if (taken < steps.length) {
    const state = stop === "stuck" ? "is stuck" : "has already ended";
    throw refusal(taken, `The game ${state} at ${quote(game.location.id)}.`);
  }
}

function whyStartFails({ adventure, seed, lastChoice }: Game, draws: readonly number[]): string | undefined {
  if (lastChoice > 0) return "Step 0 fixes the draws before the first choice, and this game is past that.";
  const slots = initialState(adventure);
  seedDice(slots, seed);
  return whyDrawsFail(adventure, slots, draws, (hooks) => startGame(adventure, slots, hooks));
}
