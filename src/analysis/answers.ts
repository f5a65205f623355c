import { answerProblem, cleanAnswer, foldAnswer } from "../adventure/answers.js";
import type { Variable } from "../adventure/model.js";
import { answerListOf, childrenOf, type Expr } from "../adventure/tree.js";

/** A string that a variable is compared with, and the numbers of the lists of accepted answers that it is in. */
interface Compared {
  text: string;
  lists: Set<number>;
}

/**
 * The answers that a search must try for each typed variable, besides giving none: the strings that `expressions`
 * compare it with, and one that equals none of them. Strings that are always accepted together, as in
 * `x == 'a' or x == 'b'`, have the same effect, so only the first is tried. A variable that nothing compares needs no answers.
 */
export function answersToTry(expressions: Iterable<Expr>): Map<Variable, string[]> {
  const compared = new Map<Variable, Map<string, Compared>>();
  let lists = 0;
  const visit = (expr: Expr): void => {
    const list = answerListOf(expr);
    if (!list) {
      childrenOf(expr).forEach(visit);
      return;
    }
    const byFolded = compared.get(list.variable) ?? new Map<string, Compared>();
    compared.set(list.variable, byFolded);
    lists++;
    for (const text of list.texts) {
      const known = byFolded.get(foldAnswer(text)) ?? { text, lists: new Set() };
      if (!canBeTyped(known.text)) known.text = text;
      known.lists.add(lists);
      byFolded.set(foldAnswer(text), known);
    }
  };
  for (const expr of expressions) visit(expr);
  return new Map(Array.from(compared, ([variable, byFolded]) => [variable, distinctAnswers(byFolded)]));
}

function canBeTyped(text: string): boolean {
  return text !== "" && text === cleanAnswer(text) && !answerProblem(text);
}

function distinctAnswers(byFolded: ReadonlyMap<string, Compared>): string[] {
  const byLists = new Map<string, string>();
  for (const { text, lists } of byFolded.values()) {
    const key = [...lists].join();
    if (canBeTyped(text) && !byLists.has(key)) byLists.set(key, text);
  }
  let other = "other";
  for (let number = 2; byFolded.has(other); number++) other = `other${number}`;
  return [...byLists.values(), other];
}
