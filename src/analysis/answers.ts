import { answerProblem, cleanAnswer, foldAnswer } from "../adventure/answers.js";
import type { Variable } from "../adventure/model.js";
import { type Expr, nodesOf } from "../adventure/tree.js";

/**
 * The answers that a search must try for each typed variable, besides giving none: each string that `expressions`
 * compare it with, and one that equals none of them. A variable that nothing compares needs no answers.
 */
export function answersToTry(expressions: Iterable<Expr>): Map<Variable, string[]> {
  const compared = new Map<Variable, Map<string, string>>();
  for (const expr of expressions) {
    for (const node of nodesOf(expr)) {
      if (node.kind !== "answerIs") continue;
      const byFolded = compared.get(node.variable) ?? new Map<string, string>();
      compared.set(node.variable, byFolded.set(foldAnswer(node.text), node.text));
    }
  }
  const canBeTyped = (text: string) => text !== "" && text === cleanAnswer(text) && !answerProblem(text);
  return new Map(
    Array.from(compared, ([variable, byFolded]) => {
      let other = "other";
      for (let number = 2; byFolded.has(other); number++) other = `other${number}`;
      return [variable, [...[...byFolded.values()].filter(canBeTyped), other]];
    }),
  );
}
