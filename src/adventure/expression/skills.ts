import type { Expr, ExprOf } from "../tree.js";
import { combineRanges, type Range, rangeOf } from "./range.js";

/** A use of a skill, and whether more of the skill raises (1) or lowers (-1) the value. 0 if that depends. */
interface SkillUse {
  skill: ExprOf<"skill">;
  sign: number;
}

const signOf = ([low, high]: Range) => (low >= 0 && high > 0 ? 1 : high <= 0 && low < 0 ? -1 : 0);
const times = (uses: SkillUse[], factor: number) => uses.map(({ skill, sign }) => ({ skill, sign: sign * factor }));

/** The skills of which more can only make a roll's bonus greater. */
export function helpfulSkills(bonus: Expr): ExprOf<"skill">[] {
  const uses = skillUses(bonus);
  const harmful = new Set(uses.filter(({ sign }) => sign <= 0).map(({ skill }) => skill.name));
  const byName = new Map(uses.map(({ skill }) => [skill.name, skill]));
  return [...byName.values()].filter(({ name }) => !harmful.has(name));
}

function skillUses(expr: Expr): SkillUse[] {
  if (expr.kind === "skill") return [{ skill: expr, sign: 1 }];
  if (expr.kind === "conditional") return [...skillUses(expr.yes), ...skillUses(expr.no)];
  if (expr.kind !== "arithmetic") return [];
  let uses = skillUses(expr.operands[0]!);
  let range = rangeOf(expr.operands[0]!);
  for (const [index, operator] of expr.operators.entries()) {
    const operand = expr.operands[index + 1]!;
    const [more, other] = [skillUses(operand), rangeOf(operand)];
    if (operator === "*") uses = [...times(uses, signOf(other)), ...times(more, signOf(range))];
    else if (operator === "/") uses = [...times(uses, signOf(other)), ...times(more, 0)];
    else if (operator === "%") uses = times([...uses, ...more], 0);
    else uses = [...uses, ...times(more, operator === "-" ? -1 : 1)];
    range = combineRanges(operator, range, other);
  }
  return uses;
}
