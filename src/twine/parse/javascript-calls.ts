import { COMPARISONS, compute, MATH_FUNCTIONS } from "../ast/evaluate.js";
import { call, type Expr, literal, ONE, PREVIOUS, UNDEFINED, unknown, written, ZERO } from "../ast/expression.js";
import { not } from "../ast/simplify.js";
import { wordTable } from "../sets.js";
import { assignment, fromEnd, listItems, negated, property, randomItem } from "./operators.js";

/** The functions and methods that have an operator of the same meaning. */
const OPERATORS = wordTable({
  ...Object.fromEntries(MATH_FUNCTIONS.map((op) => [`Math.${op}`, op])),
  ...{ turns: "turns", passage: "passage name", String: "string", "Number parseInt": "number" },
  ...{ prompt: "prompt", confirm: "confirm", "alert UI.alert": "alert", "Math.random": "fraction", Set: "set" },
  ...{ "Engine.play State.play state.display": "goto", "clone Array.from": "copy", ".trim": "trim" },
  ...{ ".toUpperCase": "upper", ".toLowerCase": "lower", ".toUpperFirst": "upperFirst" },
});

/** A call of one of JavaScript's or SugarCube's functions. */
export function functionCall(path: string, args: Expr[]): Expr {
  const name = path.replace(/^window\./, "");
  const [first, second, third] = args;
  const source = `${name}()`;
  const visits = (passage: Expr) => written(source, "visits", passage);
  if (name === "previous" && !first) return PREVIOUS;
  if (name === "tags") return !first || first.is("passage name") ? call("passage tags") : unknown(source);
  if (name === "visited") return second ? call("min", ...args.map(visits)) : written(source, "visits", ...args);
  if (name === "hasVisited") return call("and", ...args.flatMap(listItems).map((it) => call(">", visits(it), ZERO)));
  if (name === "Engine.backward") return call("goto", written(source, "undo"));
  if (/^(?:(?:Engine|UI|state)\.restart|location\.reload)$/.test(name)) return call("goto", written(source, "restart"));
  if (name === "either")
    return randomItem(first?.name && !second ? first : call("list", ...args.flatMap(listItems)), 0);
  if (name === "random" && first) return written(source, "random", ...(second ? [first, second] : [ZERO, first]));
  if (name === "Math.clamp" && first && second && third) return call("min", call("max", first, second), third);
  const roll = /^Math\.(?:floor|trunc|ceil)$/.test(name) && first && asRandomInteger(first, name === "Math.ceil");
  return roll || written(source, OPERATORS.get(name) ?? "unknown", ...args);
}

export function methodCall(owner: Expr, name: string, args: Expr[]): Expr {
  const [first, second] = args;
  const source = `.${name}()`;
  const items = call("list", ...args);
  /** A method that changes its list is a statement, since its result is not that list. */
  const change = (operator: string, value: Expr) => written(source, ";", assignment(owner, operator, value));
  const tests = args.flatMap(listItems).map((arg) => call("contains", owner, arg));
  if (first && /^(?:includes|contains|has)(?:All)?$/.test(name)) return call("and", ...tests);
  if (first && /^(?:includes|contains)Any$/.test(name)) return call("or", ...tests);
  if (/^(?:push|unshift)$/.test(name)) return change("+=", items);
  if (/^(?:add|(?:push|unshift)Unique)$/.test(name)) return change("+=", call("-", items, owner));
  if (name === "delete" || name === "deleteAll") return change("-=", items);
  if (name === "clear") return change("=", items);
  if (name === "concat" && first && !second) return call("+", owner, first);
  if ((name === "indexOf" || name === "count") && first) return written(source, name, owner, first);
  if (name === "clamp" && first && second) return functionCall("Math.clamp", [owner, first, second]);
  if (name === "random" && !first) return randomItem(owner, 0);
  if (name === "first") return property(owner, ZERO);
  if (name === "last") return fromEnd(owner, 1);
  if (name === "join") return written(source, "join", owner, first ?? literal(","));
  const op = OPERATORS.get(`.${name.replace("Locale", "")}`);
  return op ? written(source, op, owner) : unknown(source);
}

export function unaryOperation(operator: string, value: Expr): Expr | undefined {
  if (operator === "delete") return call("=", value, UNDEFINED);
  const op = { "!": "not", "+": "number", typeof: "typeof" }[operator];
  return op ? call(op, value) : operator === "-" ? negated(value) : undefined;
}

export function binaryOperation(operator: string, left: Expr, right: Expr): Expr | undefined {
  if (operator === "??") return call("?", call("defined", left), left, right);
  if (operator === "&&")
    return typeof right.value === "string" ? call("?", left, right, left) : call("and", left, right);
  // `$gold || 10` is a value with a default, not a test.
  const isDefault = right.is("list", "record") || /number|string/.test(typeof right.value);
  if (operator === "||") return isDefault ? call("?", left, left, right) : call("or", left, right);
  if (/^[-+*/%]$/.test(operator)) return call(operator, left, right);
  if (!COMPARISONS.includes(operator.slice(0, 2))) return undefined;
  const side = (expr: Expr) => (expr.is("literal") && /^[=!]=$/.test(operator) ? expr.with({ isLoose: true }) : expr);
  return comparisonIdiom(operator, left, right) ?? call(operator.slice(0, 2), side(left), side(right));
}

/** Recognizes `typeof $x is "undefined"`, `$bag.indexOf("key") > -1` and `Math.random() < 0.3`. */
function comparisonIdiom(operator: string, left: Expr, right: Expr): Expr | undefined {
  const op = operator.slice(0, 2);
  const [subject, other] = left.is("literal", "undefined", "null") ? [right, left] : [left, right];
  const isDefined = (...args: Expr[]) => (op === "!=" ? call("defined", ...args) : not(call("defined", ...args)));
  // A strict test says which of null and undefined it is for.
  if (other.is("undefined", "null")) return operator === op ? isDefined(subject) : isDefined(subject, other);
  if (other.value === "undefined" && subject.is("typeof")) return isDefined(subject.first, UNDEFINED);
  if (typeof other.value !== "number") return undefined;
  const holds = (value: number) =>
    compute(op, ...[left, right].map((it) => (it === other ? it : literal(value)))).value;
  if (subject.is("fraction")) {
    const odds = Array.from({ length: 100 }, (_, percent) => holds((percent + 0.5) / 100)).filter(Boolean).length;
    return call("<=", call("random", ONE, literal(100)), literal(odds));
  }
  if (!subject.is("indexOf") || other.value > 0 || holds(0) !== holds(1) || holds(-1) === holds(0)) return undefined;
  return holds(-1) ? not(call("contains", ...subject.args)) : call("contains", ...subject.args);
}

/** `Math.floor(Math.random() * 6 + 1)` is a die. */
function asRandomInteger(scaled: Expr, roundsUp: boolean): Expr | undefined {
  const product = scaled.is("+") ? scaled.first : scaled;
  const [sides, ...others] = product.is("*") ? product.args.filter((factor) => !factor.is("fraction")) : [];
  if (!sides || others.length > 0 || !Number.isInteger(sides.value ?? 1)) return undefined;
  const low = compute("+", scaled.is("+") ? scaled.second : ZERO, literal(Number(roundsUp)));
  return written("Math.random()", "random", low, compute("+", sides, call("-", low, ONE)));
}
