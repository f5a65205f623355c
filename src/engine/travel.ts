import { ANSWER_PROBLEMS, answerProblem } from "../adventure/answers.js";
import { listWords, quote } from "../adventure/printable.js";
import { errorMessage, UserError } from "../adventure/user-error.js";
import type { Game } from "./game.js";
import type { Fixed } from "./step.js";
import type { Chooser, Way } from "./types.js";

/** A chooser inside the project may also fix the roll and the draws of the way that it has just picked, as a route does. */
export interface RouteChooser extends Chooser {
  fixed?(): Fixed | undefined;
}

export interface TravelHooks {
  chooserFor(party: string): RouteChooser;
  /** Awaited before each road step, so that a front end can wait for a key. `false` stops the journey there. */
  beforeRoadStep?: (() => boolean | Promise<boolean>) | undefined;
}

export type StopReason = "ending" | "stuck" | "declined";

/** The one loop of play: walks the roads, and hands each fork to the acting party's chooser. */
export async function travel(game: Game, { chooserFor, beforeRoadStep }: TravelHooks): Promise<StopReason> {
  for (;;) {
    const { status } = game;
    if (status === "ending" || status === "stuck") return status;
    if (status === "road") {
      if (beforeRoadStep && !(await beforeRoadStep())) return "declined";
      game.walk();
      continue;
    }
    const fork = game.fork();
    const { location } = game;
    // Copied first, since the chooser may change what it is given.
    const open = new Map(fork.ways.flatMap((way) => (way.open ? [[way.step, way.label]] : [])));
    const chooser = chooserFor(fork.party);
    let way: Way | undefined;
    try {
      way = await chooser.choose(fork);
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`The chooser failed at ${quote(location.id)}: ${errorMessage(error)}`, { cause: error });
    }
    if (way === undefined) return "declined";
    // Ways are compared by step and label, so a copy is accepted but a way from an earlier fork is not.
    if (!open.has(way?.step) || open.get(way.step) !== way.label) {
      throw new UserError(
        `At ${quote(location.id)} the chooser returned a way that was not offered, or is not open. ` +
          `It must return one of fork.ways that is open (step ${listWords([...open.keys()].map(String), "or")}), or undefined.`,
      );
    }
    const chosen = location.ways[way.step - 1]!;
    const answer = chosen.ask && checkAnswer(way.answer, location.id);
    game.take(chosen, { ...chooser.fixed?.(), answer });
  }
}

function checkAnswer(answer: unknown, location: string): string | undefined {
  if (answer === undefined || answer === null) return undefined;
  const refusal = (why: string) => new UserError(`At ${quote(location)} the chooser's answer cannot be used. ${why}`);
  if (typeof answer !== "string") throw refusal("An answer is a string.");
  const problem = answerProblem(answer);
  if (problem) throw refusal(ANSWER_PROBLEMS[problem]);
  return answer;
}
