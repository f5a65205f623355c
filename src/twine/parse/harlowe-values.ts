import {
  argumentsOf,
  call,
  isCall,
  literal,
  PREVIOUS,
  type TwineExpr,
  unknown,
  variable,
  written,
  ZERO,
} from "../ast/expression.js";
import { property, randomItem } from "./operators.js";

// What the macros, properties and comparisons in a Harlowe expression mean.

/** Macros that only change how a hook looks. */
export const STYLE_MACROS =
  /^(?:text(?!$)|colou?r$|font|css|align|bg$|background|b[o4]r(?:der)?|corner|box|floatbox|button|size|opacity|t8n|transition|hover|linkstyle|linestyle|charstyle|enchant|change$|animate|collapse|action|scroll|rgba?$|hsla?$)/;

const FUNCTIONS = new Map(
  Object.entries({
    ...{ a: "list", array: "list", dm: "record", datamap: "record", range: "range", count: "count" },
    ...{ upperfirst: "upperFirst", uppercase: "upper", lowercase: "lower", trimmed: "trim", num: "number" },
    ...{ str: "string", string: "string", text: "string" },
  }),
);
const SAME_NAME = /^(?:min|max|abs|floor|ceil|round|trunc|pow|number|prompt|confirm)$/;

/** Harlowe ignores case, dashes and underscores in a macro's name. */
export const macroKey = (name: string) => name.toLowerCase().replace(/[-_]/g, "");

/** A macro that gives a value. */
export function macroValue(name: string, args: TwineExpr[]): TwineExpr {
  const key = macroKey(name);
  const [first, second] = args;
  const named = (known: string, given = args) => written(`(${name}:)`, known, ...given);
  const rest = call("list", ...args.slice(1));
  if ((key === "history" || key === "passage") && !first) return named(key);
  if (key === "ds" || key === "dataset") return named("set", [call("list", ...args)]);
  if (key === "visited" && first) return call(">", named("visits"), ZERO);
  if (key === "count" && isCall(first, "history") && second) return named("earlier", [second]);
  if (key === "joined" && first) return named("join", [rest, first]);
  if (key === "either" && first) return randomItem(call("list", ...args), 1);
  if (key === "random" && first) return named("random", second ? args : [ZERO, first]);
  if (key === "cond" && args.length % 2 === 1) return conditionalChain(args);
  if (key === "nth" && first) {
    const position = call("%", call("-", first, literal(1)), call("length", rest));
    return call("index", rest, call("+", position, literal(1)));
  }
  return named(FUNCTIONS.get(key) ?? (SAME_NAME.test(key) ? key : STYLE_MACROS.test(key) ? "look" : "unknown"));
}

function conditionalChain([test = ZERO, value, ...rest]: TwineExpr[]): TwineExpr {
  return value ? call("?", test, value, conditionalChain(rest)) : test;
}

/** `owner's key`, where the key is a word such as `hp`, `2nd` or `last`. */
export function namedMember(owner: TwineExpr, key: string): TwineExpr {
  const [ordinal, position, last] = /^(?:(\d+)(?:st|nd|rd|th))?(last)?$/.exec(key) ?? [];
  if (isCall(owner, "history")) {
    if (key === "length") return call("-", call("turns"), literal(1));
    return key === "last" ? variable(PREVIOUS) : unknown(`(history:)'s ${key}`);
  }
  if (/^(?:all|any|some)$/.test(key)) return written(`${key} of`, key === "all" ? "all" : "any", owner);
  if (key === "random") return randomItem(owner, 1);
  if (last) return call("index", owner, call("-", call("length", owner), literal(Number(position ?? 1) - 1)));
  return property(owner, literal(ordinal ? Number(position) : key));
}

export function comparison(operator: string, left: TwineExpr, right: TwineExpr): TwineExpr {
  const quantified = [left, right].find((side) => isCall(side, "all", "any"));
  const items = argumentsOf(argumentsOf(quantified, "all", "any")?.[0], "list");
  if (items) {
    const tests = items.map((item) =>
      comparison(operator, quantified === left ? item : left, quantified === left ? right : item),
    );
    return call(isCall(quantified, "all") ? "and" : "or", ...tests);
  }
  const isEmptyList = /^is(?: not)?$/.test(operator) && argumentsOf(right, "list")?.length === 0;
  if (isEmptyList) return comparison(operator, namedMember(left, "length"), ZERO);
  const sign = /[<>]=?/.exec(operator)?.[0];
  const isNegated = /not|nt$|!/.test(operator);
  if (sign) return isNegated ? call("not", call(sign, left, right)) : call(sign, left, right);
  if (!/contain| in$/.test(operator)) return call(isNegated ? "!=" : "==", left, right);
  const [list, item] = operator.endsWith(" in") ? [right, left] : [left, right];
  const test = isCall(list, "history") ? call(">", call("earlier", item), ZERO) : call("contains", list, item);
  return isNegated ? call("not", test) : test;
}
