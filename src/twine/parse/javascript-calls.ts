import {
  argumentsOf,
  asThreshold,
  type CallExpr,
  call,
  type Expr,
  listItems,
  literal,
  literalOf,
  nameOf,
  PREVIOUS,
  UNDEFINED,
  undo,
  unknown,
  variable,
} from "../ast/expression.js";
import { assignment } from "./operands.js";

const FUNCTIONS = new Map(
  Object.entries({
    ...{ either: "either", random: "random", turns: "turns", passage: "passage name", tags: "passage tags" },
    ...{ "Math.min": "min", "Math.max": "max", "Math.floor": "floor", "Math.trunc": "floor", String: "string" },
    ...{ "Math.round": "round", "Math.ceil": "round", "Math.abs": "abs", "Math.random": "fraction" },
  }),
);

/** A call of one of JavaScript's or SugarCube's functions. */
export function functionCall(name: string, args: Expr[]): Expr {
  const [first, second, third] = args;
  const source = `${name}()`;
  if (name === "previous" && !first) return variable(PREVIOUS);
  if (name === "visited" && !second) return { ...call("visits", ...args), source: source };
  if ((name === "visited" || name === "hasVisited") && first) {
    return call("and", ...args.map((passage) => call(">", { ...call("visits", passage), source: source }, literal(0))));
  }
  if (name === "Math.clamp" && first && second && third) return call("min", call("max", first, second), third);
  if (/^(?:Engine\.play|[sS]tate\.(?:play|display))$/.test(name) && first) return call("goto", first);
  if (name === "Engine.backward") return call("goto", undo(source));
  if (name === "clone" && first) return first;
  const roll = name === "Math.floor" && asRandomInteger(first);
  if (roll) return roll;
  if (name === "random" && first && !second) return functionCall(name, [literal(0), first]);
  const known = name === "tags" && first ? undefined : FUNCTIONS.get(name);
  return { ...call(known ?? "unknown", ...args.flatMap(listItems)), source: source };
}

export function methodCall(owner: Expr, name: string, args: Expr[]): Expr {
  const [first, second] = args;
  const tests = args.flatMap(listItems).map((arg) => call("contains", owner, arg));
  const options = argumentsOf(owner, "list");
  if (first && /^(?:includes|contains)(?:All)?$/.test(name)) return call("and", ...tests);
  if (first && /^(?:includes|contains)Any$/.test(name)) return call("or", ...tests);
  if (/^(?:push|unshift)(?:Unique)?$/.test(name)) return assignment(owner, "+=", call("list", ...args));
  if (name === "delete" || name === "deleteAll") return assignment(owner, "-=", call("list", ...args));
  if ((name === "indexOf" || name === "count") && first) return { ...call(name, owner, first), source: `.${name}()` };
  if (name === "clamp" && first && second) return functionCall("Math.clamp", [owner, first, second]);
  if (name === "random" && options) return functionCall("either", options);
  if (/^to(?:Upper|Lower)(?:Case|First)$/.test(name)) return { ...call("cased", owner), source: `.${name}()` };
  if (name === "join" && typeof literalOf(first) !== "number") return owner;
  return unknown(`.${name}()`);
}

/** Rewrites comparisons that are idioms, such as `$bag.indexOf("key") > -1`, `Math.random() < 0.3`. */
export function normalizeComparison(comparison: CallExpr): Expr {
  const [left, right] = comparison.args;
  const threshold = asThreshold(comparison);
  const subject = threshold?.subject;
  if (threshold && subject?.kind === "call") {
    const { bound, test: holds } = threshold;
    if (subject.name === "fraction") {
      const odds = Array.from({ length: 100 }, (_, percent) => holds((percent + 0.5) / 100)).filter(Boolean).length;
      return call("<=", functionCall("random", [literal(1), literal(100)]), literal(odds));
    }
    const absent = subject.name === "indexOf" ? -1 : 0;
    if (
      argumentsOf(subject, "indexOf", "count") &&
      bound <= absent + 1 &&
      holds(absent + 1) === holds(absent + 2) &&
      holds(absent) !== holds(absent + 1)
    ) {
      const found = call("contains", ...subject.args);
      return holds(absent) ? call("not", found) : found;
    }
  }
  const [typed] = literalOf(right) === "undefined" ? (argumentsOf(left, "typeof") ?? []) : [];
  const asked = right === UNDEFINED ? left : typed;
  if (!asked || !(nameOf(asked) ?? argumentsOf(asked, "argument")) || !argumentsOf(comparison, "==", "!="))
    return comparison;
  return comparison.name === "!=" ? call("defined", asked) : call("not", call("defined", asked));
}

/** `Math.floor(Math.random() * 6)` is a die. */
function asRandomInteger(product: Expr | undefined): Expr | undefined {
  const factors = argumentsOf(product, "*") ?? [];
  const sides = factors.map(literalOf).find((factor) => typeof factor === "number");
  return sides && factors.some((factor) => argumentsOf(factor, "fraction"))
    ? functionCall("random", [literal(0), literal(sides - 1)])
    : undefined;
}
