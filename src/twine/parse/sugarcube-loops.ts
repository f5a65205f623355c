import { argumentsOf, call, isCall, literal, literalOf, nameOf } from "../ast/expression.js";
import { type AstNode, nodesOf, set, text, withoutLinks } from "../ast/node.js";
import { javascriptExpression } from "./javascript-expression.js";
import type { Scanner } from "./scanner.js";

/** `<<for>>` over a collection, or counting in fixed steps. Returns undefined for any other loop. */
export function forLoop(args: string, source: AstNode[], scanner: Scanner): AstNode[] | undefined {
  // SugarCube drops the line break before `<</for>>`.
  const body = source.map((node) =>
    node === source.at(-1) && node.kind === "text" ? text(node.text.replace(/\n$/, "")) : node,
  );
  const [, index, item, list] = /^(?:([$_]\w+)\s*,\s*)?([$_]\w+)\s+range\s+(.*)/s.exec(args) ?? [];
  if (item && list) return [{ kind: "each", name: item, index, value: javascriptExpression(list), body }];

  const [init, test, step] = args.split(";").map((part) => javascriptExpression(part));
  const [counter, from] = argumentsOf(init, "=") ?? [];
  const [tested, bound] = argumentsOf(test, "<", "<=", ">", ">=") ?? [];
  const [stepped, next] = argumentsOf(argumentsOf(step, "afterwards")?.[0] ?? step, "=") ?? [];
  const [base, amount] = argumentsOf(next, "+", "-") ?? [];
  const name = nameOf(counter);
  if (!name || !from || !bound || !next || [tested, stepped, base].some((each) => nameOf(each) !== name))
    return undefined;
  const stride = Number(literalOf(amount)) * (isCall(next, "+") ? 1 : -1);
  const isCounterChanged = nodesOf(withoutLinks(body), "set").some((node) => node.name === name);
  if (isCounterChanged || Math.sign(stride) !== (isCall(test, "<", "<=") ? 1 : -1)) return undefined;

  const [measured] = argumentsOf(bound, "length") ?? [];
  const last = isCall(test, "<", ">") ? call("-", bound, literal(Math.sign(stride))) : bound;
  const items =
    measured && isCall(test, "<") && literalOf(from) === 0 && stride === 1
      ? { name: scanner.newTemp("item"), index: name, value: measured }
      : { name, value: call("range", from, last, literal(stride)) };
  return [set(name, from), { kind: "each", ...items, body: [...body, set(name, next)] }];
}
