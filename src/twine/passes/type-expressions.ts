import { LIMITS } from "../../adventure/limits.js";
import { CASE_FUNCTIONS, fitsInteger, tabulate } from "../ast/evaluate.js";
import {
  argumentsOf,
  type CallExpr,
  COMPARISONS,
  call,
  casesOf,
  choose,
  FALSE,
  isCall,
  LOGICAL_OPERATORS,
  literal,
  literalOf,
  nameOf,
  subexpressions,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  variable,
  ZERO,
} from "../ast/expression.js";
import { nodesOf, type Origin } from "../ast/node.js";
import { and, not, simplify } from "../ast/simplify.js";
import type { LossKind } from "../loss.js";
import { asFraction, inWholeNumbers } from "./fractions.js";
import { allNodes, type PassContext, type Program } from "./program.js";
import { convertValue, DEFAULT_VALUES, inferTypes } from "./types.js";
import { ANY_NUMBER, analyzeValues, typeOfValue, type ValueAnalysis, type VarType } from "./values.js";

const MAX_DEPTH = 50;
const MAX_TABLE = 40;
const MAX_STRING_LENGTH = 20_000;
const NUMERIC = ["+", "-", "*", "%", "min", "max", "abs", "floor_div", "quotient", "random"];

const DESCRIPTIONS: Record<string, string> = {
  list: "a list as a whole",
  record: "a record as a whole",
  "+": "joining strings",
  string: "joining strings",
  contains: "searching a string or a computed list",
  length: "the length of a string or a computed list",
  afterwards: "++ or -- inside a condition",
  "=": "an assignment inside a condition",
};

/** Thrown with the name of a construct that an adventure cannot express. */
export class Untranslatable extends Error {}

function refuse(construct: string): never {
  throw new Untranslatable(construct);
}

/** Turns the expressions of one story into well-typed ones that an adventure can evaluate. */
export class ExpressionTyper {
  /** The origin of the node that is being translated. */
  origin: Origin | undefined;
  readonly values: ValueAnalysis;
  readonly types: Map<string, VarType>;
  /** The variables that hold what the player types. */
  readonly answers: Set<string>;
  readonly #program: Program;
  readonly #context: PassContext;

  constructor(program: Program, context: PassContext) {
    this.#program = program;
    this.#context = context;
    this.values = analyzeValues(program);
    this.types = inferTypes(program, this.values);
    this.answers = new Set(nodesOf(allNodes(program), "link").flatMap(({ ask }) => ask ?? []));
  }

  report(construct: string, kind?: LossKind): void {
    this.#context.report(this.origin, construct, kind);
  }

  /** The type of a well-typed expression. */
  typeOf(expr: TwineExpr): VarType {
    if (expr.kind !== "call") return typeOfValue(expr) ?? this.types.get(nameOf(expr) ?? "") ?? "number";
    if (expr.name === "?") return this.typeOf(expr.args[1] ?? ZERO);
    return isCall(expr, ...COMPARISONS, ...LOGICAL_OPERATORS, "visited") ? "boolean" : "number";
  }

  /** Runs `translate`. If that cannot be done, reports the cause and returns undefined. */
  attempt<Result>(translate: () => Result): Result | undefined {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.report(error.message);
      return undefined;
    }
  }

  /** A lost condition becomes a variable that stays false, so what it guards is still there for the author to mend. */
  condition(expr: TwineExpr, depth = 0): TwineExpr {
    const translate = () => {
      const typed = this.isAnswer(expr) ? expr : this.value(expr, depth);
      const type = this.typeOf(typed);
      if (type === "boolean") return typed;
      if (!this.#context.isJavaScript)
        this.report("a condition that is not true or false, which is an error in Harlowe");
      const falsy = this.values
        .valuesOf(expr)
        .flatMap((value) => (value.kind === "literal" && !value.value ? value.value : []));
      const stored = [DEFAULT_VALUES[type], ...falsy].map((value) => literal(convertValue(value, type) ?? value));
      return simplify(and(...stored.map((value) => call("!=", typed, value))));
    };
    const translated = this.attempt(translate);
    if (translated) return translated;
    const name = this.#context.newTemp("unconverted");
    this.types.set(name, "boolean");
    return variable(name);
  }

  isAnswer = (expr: TwineExpr) => this.answers.has(nameOf(expr) ?? "");

  /** A typed answer without the functions that change its case, which comparisons ignore anyway. */
  asAnswer(expr: TwineExpr): TwineExpr | undefined {
    const [inner] = argumentsOf(expr, ...CASE_FUNCTIONS, "number") ?? [];
    return inner ? this.asAnswer(inner) : this.isAnswer(expr) ? expr : undefined;
  }

  /** The expression as a value of the given type. */
  cast(expr: TwineExpr, type: VarType, depth = 0): TwineExpr {
    if (expr === UNDEFINED) return literal(DEFAULT_VALUES[type]);
    const [test, yes, no] = argumentsOf(expr, "?") ?? [];
    if (depth > MAX_DEPTH) return refuse("a very long expression");
    if (test && yes && no) {
      return simplify(
        choose(this.condition(test, depth), this.cast(yes, type, depth + 1), this.cast(no, type, depth + 1)),
      );
    }
    const typed = this.value(expr, depth);
    if (this.typeOf(typed) === type) return typed;
    if (typed.kind === "literal")
      return literal(convertValue(typed.value, type) ?? refuse("mixing values of different types"));
    if (this.typeOf(typed) === "boolean") return choose(typed, this.cast(TRUE, type), this.cast(FALSE, type));
    return type === "string" ? this.value(call("string", typed), depth) : refuse("arithmetic on a string");
  }

  value(expr: TwineExpr, depth = 0): TwineExpr {
    if (depth > MAX_DEPTH) return refuse("a very long expression");
    if (expr.kind === "call") return simplify(this.#operation(expr, depth + 1));
    if (this.isAnswer(expr))
      return refuse(`${nameOf(expr)}, a typed answer, other than printed or compared with a fixed word`);
    const value = literalOf(expr);
    if (String(value).length > MAX_STRING_LENGTH) return refuse("a very long string");
    if (typeof value !== "number" || fitsInteger(value)) return expr;
    this.report(`the number ${value}`);
    return literal(Math.max(-LIMITS.number, Math.min(LIMITS.number, Math.round(value))));
  }

  #operation(expr: CallExpr, depth: number): TwineExpr {
    const { name, args } = expr;
    const [first = ZERO, second = ZERO] = args;
    const isText = (arg: TwineExpr) => (this.types.get(nameOf(arg) ?? "") ?? this.values.typeOf(arg)) === "string";
    if (name === "undefined") return ZERO;
    if (name === "?") return this.cast(expr, this.values.typeOf(expr) ?? "number", depth);
    if (LOGICAL_OPERATORS.includes(name)) {
      const tests = name === "not" ? args : operandsOf(expr, name);
      return call(name, ...tests.map((test) => this.condition(test, depth)));
    }
    if (name === "visits" && first.kind === "literal") {
      const passage = this.#context.resolvePassage(String(first.value));
      return passage !== undefined && this.#program.has(passage) ? call(name, literal(passage)) : ZERO;
    }
    const whole = inWholeNumbers(expr);
    if (whole) return this.value(whole, depth);
    if (name === "==" || name === "!=") return (name === "==" ? simplify : not)(this.#equality(first, second, depth));
    if (!args.some(isText)) {
      const [numerator, denominator] = asFraction(expr);
      if (literalOf(denominator) !== 1 || name === "/") {
        if (!this.values.literalsOf(expr)?.every(Number.isInteger)) this.report("division, which drops the fraction");
        return this.#operation(call("quotient", numerator, denominator), depth);
      }
      if (name === "number" && args.length === 1) return this.cast(first, "number", depth);
      if (isCall(expr, ...NUMERIC, ...COMPARISONS) && args.length > 0) {
        const numbers = args.map((arg) => this.cast(arg, "number", depth + args.length - 1));
        if (name === "abs") return call(name, numbers[0] ?? ZERO);
        return numbers.reduce((all, each) => call(name === "quotient" ? "/" : name, all, each));
      }
    } else if (
      !this.#context.isJavaScript &&
      isCall(expr, "+", ...COMPARISONS) &&
      (name !== "+" || !args.every(isText))
    ) {
      return refuse(`${name} on a string and a number, which is an error in Harlowe`);
    }
    return this.#tabulate(expr, depth);
  }

  /** A function that an adventure lacks is evaluated here, for each value that its variables can have. */
  #tabulate(expr: CallExpr, depth: number): TwineExpr {
    const table = tabulate(expr, (name) => this.values.literalsOf(variable(name)), MAX_TABLE);
    const results = casesOf(table ?? expr).map(([, result]) => result);
    if (table && results.every((it) => it.kind === "literal" || literalOf(argumentsOf(it, "visits")?.[0])))
      return this.value(table, depth);
    const cause = subexpressions(expr).find((part) => isCall(part, "unknown")) ?? expr;
    return refuse(
      (cause.kind === "call" && cause.source) ||
        (DESCRIPTIONS[expr.name] ?? `${expr.name} on a string or a collection`),
    );
  }

  #equality(one: TwineExpr, other: TwineExpr, depth: number): TwineExpr {
    if (one.kind === "literal" && other.kind !== "literal") return this.#equality(other, one, depth);
    const answer = this.asAnswer(one);
    if (answer && other.kind === "literal" && String(other.value).length <= LIMITS.answer) {
      if (answer === one && /\p{L}/u.test(`${other.value}`))
        this.report("answers are compared ignoring case and accents", "note");
      const holdsNumbers =
        isCall(one, "number") || this.values.valuesOf(one).some((it) => typeOfValue(it) === "number");
      return typeof other.value === "string" || holdsNumbers ? call("==", answer, literal(`${other.value}`)) : FALSE;
    }
    const [left, right] = [this.value(one, depth), this.value(other, depth)];
    const type = this.typeOf(left);
    if (right.kind !== "literal") {
      return type === this.typeOf(right) ? call("==", left, right) : refuse("comparing values of different types");
    }
    // Values of different types are never equal, but one variable may hold several types, each converted to its own.
    const [held, stored] = [this.values.valuesOf(one), convertValue(right.value, type)];
    const isPossible = type === this.typeOf(right) || held.some((value) => typeOfValue(value) === this.typeOf(right));
    if (!isPossible || stored === undefined) return FALSE;
    const isAlike = (value: TwineExpr) =>
      value === ANY_NUMBER || convertValue(literalOf(value) ?? "?", type) === stored;
    if (held.some((value) => typeOfValue(value) && typeOfValue(value) !== this.typeOf(right) && isAlike(value))) {
      this.report(`values of different types in ${nameOf(one) ?? "one expression"}`);
    }
    return call("==", left, literal(stored));
  }
}

function operandsOf(expr: TwineExpr, operator: string): TwineExpr[] {
  return argumentsOf(expr, operator)?.flatMap((arg) => operandsOf(arg, operator)) ?? [expr];
}
