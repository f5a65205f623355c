// One step of a route, as it is written: WAY[=ANSWER][:pass|:fail][:DRAW]…

/** What a step fixes, beyond the way. Whatever it leaves open follows the seed. */
export interface Fixed {
  /** The result of the way's roll. */
  passed?: boolean | undefined;
  /** The draws from this step until the next choice is due, in order. */
  draws?: readonly number[] | undefined;
}

export interface Step extends Fixed {
  /** The way's position in its fork, from 1. 0 stands for the start of the game, and only fixes draws. */
  step: number;
  answer?: string | undefined;
}

export const STEP_FORM =
  'A step is a number from 1. After it, "=ANSWER" (percent-encoded) gives an answer, ":pass" or ":fail" fixes a roll, and ":NUMBER" fixes a draw.';

export function parseStep(text: string): Step | undefined {
  const match = /^(\d{1,9})(?:=([^:]*))?(?::(pass|fail))?((?::-?\d{1,16})*)$/i.exec(text.trim());
  if (!match) return undefined;
  const [, step, answer, result, draws = ""] = match;
  try {
    return {
      step: Number(step),
      answer: answer === undefined ? undefined : decodeURIComponent(answer),
      passed: result === undefined ? undefined : result.toLowerCase() === "pass",
      draws: draws.split(":").slice(1).map(Number),
    };
  } catch {
    // A "%" that is not followed by a valid encoding.
    return undefined;
  }
}

export function writeStep({ step, answer, passed, draws = [] }: Step): string {
  const result = passed === undefined ? [] : [passed ? "pass" : "fail"];
  return [answer ? `${step}=${encodeURIComponent(answer)}` : step, ...result, ...draws].join(":");
}

/** The route of some moves in order. A road step has no `step`, so its draws go with the choice before it. */
export function writeRoute(
  moves: Iterable<{ step?: string | undefined; draws?: readonly number[] | undefined }>,
): string {
  const steps = ["0"];
  for (const { step, draws = [] } of moves) {
    if (step !== undefined) steps.push(step);
    for (const draw of draws) steps[steps.length - 1] += `:${draw}`;
  }
  return steps.slice(steps[0] === "0" ? 1 : 0).join(",");
}
