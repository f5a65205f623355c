import { fold, PURE_FUNCTIONS } from "../ast/evaluate.js";
import {
  argumentsOf,
  COMPARISONS,
  call,
  isCall,
  listItems,
  literal,
  literalOf,
  PREVIOUS,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  written,
  ZERO,
} from "../ast/expression.js";
import { not, simplify } from "../ast/simplify.js";
import { assignment, property, randomItem } from "./operators.js";

const FUNCTIONS = new Map(
  Object.entries({
    ...{ turns: "turns", passage: "passage name", String: "string", Number: "number", parseInt: "number" },
    ...{ prompt: "prompt", confirm: "confirm", alert: "alert", "UI.alert": "alert", "Math.random": "fraction" },
    ...{ "Engine.play": "goto", "State.play": "goto", "state.display": "goto", Set: "set", "Array.from": "list of" },
  }),
);
const STRING_METHODS = new Map(
  Object.entries({ toUpperCase: "upper", toLowerCase: "lower", toUpperFirst: "upperFirst", trim: "trim" }),
);

/** A call of one of JavaScript's or SugarCube's functions. */
export function functionCall(path: string, args: TwineExpr[]): TwineExpr {
  const name = path.replace(/^window\./, "");
  const [first, second, third] = args;
  const source = `${name}()`;
  const hasVisited = (passage: TwineExpr) => call(">", written(source, "visits", passage), ZERO);
  if (name === "previous" && !first) return variable(PREVIOUS);
  if (name === "tags" && !first) return call("passage tags");
  if (name === "visited" && !second) return written(source, "visits", ...args);
  if (name === "visited") return call("min", ...args.map((passage) => written(source, "visits", passage)));
  if (name === "hasVisited" && first) return call("and", ...args.flatMap(listItems).map(hasVisited));
  if (name === "Engine.backward") return call("goto", written(source, "undo"));
  if (/^(?:(?:Engine|UI|state)\.restart|location\.reload)$/.test(name)) return call("goto", written(source, "restart"));
  if (name === "clone" && first) return call("copy", first);
  if (name === "either") return first?.kind === "variable" && !second ? randomItem(first, 0) : either(args);
  if (name === "random" && first) return written(source, "random", ...(second ? [first, second] : [ZERO, first]));
  if (name === "Math.clamp" && first && second && third) return call("min", call("max", first, second), third);
  const roll = /^Math\.(?:floor|trunc|ceil)$/.test(name) && first && asRandomInteger(first, name === "Math.ceil");
  if (roll) return roll;
  const math = /^Math\.(min|max|abs|floor|ceil|round|trunc|pow)$/.exec(name)?.[1];
  const known = math ?? FUNCTIONS.get(name);
  return known === "list of" && first ? first : written(source, known ?? "unknown", ...args);
}

const either = (args: TwineExpr[]) => randomItem(call("list", ...args.flatMap(listItems)), 0);

export function methodCall(owner: TwineExpr, name: string, args: TwineExpr[]): TwineExpr {
  const [first, second] = args;
  const [source, items] = [`.${name}()`, call("list", ...args)];
  const tests = args.flatMap(listItems).map((arg) => call("contains", owner, arg));
  if (first && /^(?:includes|contains|has)(?:All)?$/.test(name)) return call("and", ...tests);
  if (first && /^(?:includes|contains)Any$/.test(name)) return call("or", ...tests);
  if (/^(?:push|unshift)$/.test(name)) return assignment(owner, "+=", items);
  if (/^(?:add|(?:push|unshift)Unique)$/.test(name)) return assignment(owner, "+=", call("-", items, owner));
  if (name === "delete" || name === "deleteAll") return assignment(owner, "-=", items);
  if (name === "clear") return call("=", owner, items);
  if (name === "concat" && first && !second) return call("+", owner, first);
  if ((name === "indexOf" || name === "count") && first) return written(source, name, owner, first);
  if (name === "clamp" && first && second) return functionCall("Math.clamp", [owner, first, second]);
  if (name === "random" && !first) return randomItem(owner, 0);
  if (name === "first") return property(owner, ZERO);
  if (name === "last") return call("index", owner, call("-", call("length", owner), literal(1)));
  if (name === "join") return written(source, "join", owner, first ?? literal(","));
  const pure = STRING_METHODS.get(name.replace("Locale", ""));
  return pure ? written(source, pure, owner) : unknown(source);
}

export function binaryOperation(operator: string, left: TwineExpr, right: TwineExpr): TwineExpr | undefined {
  if (operator === "??") return call("?", call("defined", left), left, right);
  if (operator === "&&")
    return typeof literalOf(right) === "string" ? call("?", left, right, left) : call("and", left, right);
  // `$gold || 10` is a value with a default, not a test.
  const isDefault = isCall(right, "list", "record") || /number|string/.test(typeof literalOf(right));
  if (operator === "||") return isDefault ? call("?", left, left, right) : call("or", left, right);
  if (/^[-+*/%]$/.test(operator)) return call(operator, left, right);
  const name = operator.slice(0, 2);
  if (!COMPARISONS.includes(name)) return undefined;
  const idiom = comparisonIdiom(operator, left, right);
  if (idiom || !/^[=!]=$/.test(operator)) return idiom ?? call(name, left, right);
  const loose = (side: TwineExpr) => (side.kind === "literal" ? call("loose", side) : side);
  return call(name, loose(left), loose(right));
}

/** Recognizes `typeof $x is "undefined"`, `$bag.indexOf("key") > -1` and `Math.random() < 0.3`. */
function comparisonIdiom(operator: string, left: TwineExpr, right: TwineExpr): TwineExpr | undefined {
  const name = operator.slice(0, 2);
  const isSwapped = left.kind === "literal" || isCall(left, "undefined", "null");
  const [subject, other] = isSwapped ? [right, left] : [left, right];
  const bound = literalOf(other);
  const checked = isCall(other, "undefined", "null")
    ? subject
    : bound === "undefined" && argumentsOf(subject, "typeof")?.[0];
  // A strict test says which of null and undefined it is for.
  const strictly = bound ? [UNDEFINED] : operator === name ? [] : [other];
  if (checked) return (name === "!=" ? simplify : not)(call("defined", checked, ...strictly));
  if (typeof bound !== "number" || subject.kind !== "call") return undefined;
  const holds = (value: number) => PURE_FUNCTIONS.get(name)?.(...(isSwapped ? [bound, value] : [value, bound]));
  if (subject.name === "fraction") {
    const odds = Array.from({ length: 100 }, (_, percent) => holds((percent + 0.5) / 100)).filter(Boolean).length;
    return call("<=", call("random", literal(1), literal(100)), literal(odds));
  }
  if (subject.name !== "indexOf" || bound > 0 || holds(0) !== holds(1) || holds(-1) === holds(0)) return undefined;
  return holds(-1) ? call("not", call("contains", ...subject.args)) : call("contains", ...subject.args);
}

/** `Math.floor(Math.random() * 6 + 1)` is a die. */
function asRandomInteger(scaled: TwineExpr, roundsUp: boolean): TwineExpr | undefined {
  const [product, offset] = argumentsOf(scaled, "+") ?? [scaled, ZERO];
  const factors = argumentsOf(product, "*") ?? [];
  const [sides, ...others] = factors.filter((factor) => !isCall(factor, "fraction"));
  if (!sides || !offset || others.length > 0 || !Number.isInteger(literalOf(sides) ?? 1)) return undefined;
  const low = fold(call("+", offset, literal(Number(roundsUp))));
  return written("Math.random()", "random", low, fold(call("+", sides, call("-", low, literal(1)))));
}
