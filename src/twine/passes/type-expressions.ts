import { LIMITS } from "../../adventure/limits.js";
import { CASE_FUNCTIONS, COMPARISONS, fitsInteger, LOGICAL_OPERATORS, tabulate } from "../ast/evaluate.js";
import { call, choose, type Expr, FALSE, literal, TRUE, UNDEFINED, variable, ZERO } from "../ast/expression.js";
import type { Program } from "../ast/program.js";
import { and, not, simplify } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { wordTable } from "../sets.js";
import { asFraction, inWholeNumbers } from "./fractions.js";
import { answersIn } from "./prompts.js";
import { convertValue, DEFAULT_VALUES, inferTypes } from "./types.js";
import { ANY_NUMBER, analyzeValues, typeOfValue, type VarType } from "./values.js";

const MAX_DEPTH = 50;
const MAX_TABLE = 40;
const MAX_STRING_LENGTH = 20_000;
const NUMERIC = ["+", "-", "*", "%", "min", "max", "abs", "floor_div", "quotient", "random"];
const DESCRIPTIONS = wordTable({
  list: "a list as a whole",
  record: "a record as a whole",
  "+ string": "joining strings",
  contains: "searching a string or a computed list",
  length: "the length of a string or a computed list",
  afterwards: "++ or -- inside a condition",
  "=": "an assignment inside a condition",
});

/** Thrown with the name of a construct that an adventure cannot express. */
class Untranslatable extends Error {}

export function refuse(construct: string): never {
  throw new Untranslatable(construct);
}

/** Simplifies a well-typed expression, and refuses one that is still too deep for an adventure. */
function simplifyWithinLimit(typed: Expr): Expr {
  const simple = simplify(typed);
  return simple.depth > MAX_DEPTH ? refuse("a very long expression") : simple;
}

export type Typer = ReturnType<typeof createTyper>;

/** Turns the expressions of one story into well-typed ones that an adventure can evaluate. */
export function createTyper(program: Program, context: Context) {
  const { report, isHarlowe } = context;
  const values = analyzeValues(program);
  const types = inferTypes(program, values);
  const answers = answersIn(program);
  let lostConditions = 0;
  const tableOf = (expr: Expr, limit: number) =>
    tabulate(expr, (it) => ({ values: values.literalsOf(variable(it)) }), limit);

  /** A typed answer without the functions that change its case, which comparisons ignore anyway. */
  function asAnswer(expr: Expr): Expr | undefined {
    const inner = expr.unwrap(...CASE_FUNCTIONS, "number");
    return answers.has(inner.name) ? inner : undefined;
  }

  /** The type of a well-typed expression. */
  function typeOf(expr: Expr): VarType {
    if (expr.is(...COMPARISONS, ...LOGICAL_OPERATORS, "visited")) return "boolean";
    return expr.is("?") ? typeOf(expr.second) : (typeOfValue(expr) ?? types.get(expr.name) ?? "number");
  }

  /** Runs `translate`. If that cannot be done, reports the cause and returns undefined. */
  function attempt<Result>(translate: () => Result): Result | undefined {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      report(error.message);
      return undefined;
    }
  }

  /** A lost condition becomes a variable that stays false, so what it guards is still there for the author to mend. */
  function condition(expr: Expr): Expr {
    const translate = () =>
      expr.is(...LOGICAL_OPERATORS) ? simplifyWithinLimit(expr.mapArgs(condition)) : value(expr);
    const translated = answers.has(expr.name) ? expr : attempt(translate);
    const typed = translated ?? variable(`#unconverted_${++lostConditions}`);
    if (!translated) types.set(typed.name, "boolean");
    const type = typeOf(typed);
    if (type === "boolean") return typed;
    if (isHarlowe) context.reportError("a condition that is not true or false");
    const falsy = [DEFAULT_VALUES[type], ...values.valuesOf(expr).flatMap((it) => it.value ?? [])].filter((it) => !it);
    return simplify(and(...falsy.map((it) => call("!=", typed, literal(convertValue(it, type) ?? it)))));
  }

  /** The expression as a value of the given type. */
  function cast(expr: Expr, type: VarType): Expr {
    if (expr === UNDEFINED) return literal(DEFAULT_VALUES[type]);
    if (expr.is("?"))
      return simplifyWithinLimit(choose(condition(expr.first), cast(expr.second, type), cast(expr.third, type)));
    const typed = value(expr);
    if (typeOf(typed) === type) return typed;
    if (typed.value !== undefined)
      return literal(convertValue(typed.value, type) ?? refuse("mixing values of different types"));
    if (typeOf(typed) === "boolean") return choose(typed, cast(TRUE, type), cast(FALSE, type));
    return type === "string" ? value(call("string", typed)) : refuse("arithmetic on a string");
  }

  function value(expr: Expr): Expr {
    if (!expr.is("literal", "variable")) return simplifyWithinLimit(operation(expr));
    if (answers.has(expr.name))
      refuse(`${expr.name}, a typed answer, other than printed or compared with a fixed word`);
    if (`${expr.value}`.length > MAX_STRING_LENGTH) refuse("a very long string");
    if (typeof expr.value !== "number" || fitsInteger(expr.value)) return expr;
    report(`the number ${expr.value}`);
    return literal(Math.max(-LIMITS.number, Math.min(LIMITS.number, Math.round(expr.value))));
  }

  function operation(expr: Expr): Expr {
    const { op, args, first, second } = expr;
    if (op === "undefined") return ZERO;
    if (op === "?") return cast(expr, values.typeOf(expr) ?? "number");
    const choosesValue = expr.is("and", "or") && args.some((it) => (values.typeOf(it) ?? "boolean") !== "boolean");
    if (choosesValue) report('"and" or "or" as a choice between values');
    if (expr.is(...LOGICAL_OPERATORS)) return condition(expr);
    if (op === "visits" && first.is("literal")) {
      const passage = context.resolvePassage(`${first.value}`);
      return passage !== undefined && program.has(passage) ? call(op, literal(passage)) : ZERO;
    }
    const whole = inWholeNumbers(expr);
    if (whole) return value(whole);
    if (op === "==" || op === "!=") return (op === "==" ? simplify : not)(equality(first, second));
    const answer = args.find(({ name }) => answers.has(name));
    if (answer) return value(answer);
    const isNumeric = expr.is("/", ...NUMERIC, ...COMPARISONS);
    if (isHarlowe && isNumeric && args.some((it) => values.mayBe(it, "boolean")))
      context.reportError(`${op} on true or false`);
    if (op === "%" && values.valuesOf(second).some((it) => it.value === 0)) report("% by a number that may be 0");
    const texts = args.filter((arg) => (types.get(arg.name) ?? values.typeOf(arg)) === "string").length;
    if (texts > 0 && isHarlowe && (expr.is(...COMPARISONS) || (op === "+" && texts < args.length)))
      refuse(`${op} on a string and a number, which is an error in Harlowe`);
    const [numerator, denominator] = asFraction(expr);
    if (texts === 0 && (denominator.value !== 1 || op === "/")) {
      if (!values.literalsOf(expr)?.every(Number.isInteger)) report("division, which drops the fraction");
      return operation(call("quotient", numerator, denominator));
    }
    if (texts === 0 && op === "number" && args.length === 1) return cast(first, "number");
    if (texts === 0 && isNumeric && args.length > 0) {
      const numbers = args.map((arg) => cast(arg, "number"));
      if (op === "abs") return call(op, ...numbers.slice(0, 1));
      return numbers.reduce((all, each) => call(op === "quotient" ? "/" : op, all, each));
    }
    // A function that an adventure lacks is evaluated here, for each value that its variables can have.
    const table = tableOf(expr, MAX_TABLE);
    if (table?.cases().every(([, it]) => it.is("literal") || (it.is("visits") && it.first.value))) return value(table);
    const cause = expr.parts().find((part) => part.is("unknown")) ?? expr;
    return refuse(cause.source || (DESCRIPTIONS.get(op) ?? `${op} on a string or a collection`));
  }

  function equality(one: Expr, other: Expr): Expr {
    if (one.is("literal") && !other.is("literal")) return equality(other, one);
    const answer = asAnswer(one);
    if (answer && other.is("literal") && `${other.value}`.length <= LIMITS.answer) {
      if (answer === one && /\p{L}/u.test(`${other.value}`))
        report("answers are compared ignoring case and accents", "note");
      const isComparable = typeof other.value === "string" || one.is("number") || values.mayBe(one, "number");
      return isComparable ? call("==", answer, literal(`${other.value}`)) : FALSE;
    }
    const [left, right] = [value(one), value(other)];
    const [type, wanted] = [typeOf(left), typeOf(right)];
    if (right.value === undefined)
      return type === wanted ? call("==", left, right) : refuse("comparing values of different types");
    // Values of different types are never equal, but one variable may hold several types, each converted to its own.
    const stored = convertValue(right.value, type);
    if (stored === undefined || (type !== wanted && !values.mayBe(one, wanted))) return FALSE;
    const others = values.valuesOf(one).filter((it) => (typeOfValue(it) ?? wanted) !== wanted);
    if (others.some((it) => it === ANY_NUMBER || convertValue(it.value ?? "?", type) === stored))
      report(`values of different types in ${one.name || "one expression"}`);
    return call("==", left, literal(stored));
  }

  return { values, types, answers, asAnswer, tableOf, typeOf, attempt, condition, cast, value };
}
