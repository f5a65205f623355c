import { call, literal, UNDEFINED } from "../ast/expression.js";
import { type AstNode, set, text } from "../ast/node.js";
import { writesIn } from "../ast/query.js";
import type { Context } from "../context.js";
import { javascriptExpression } from "./javascript-expression.js";

/** `<<for>>` over a collection, or counting in fixed steps. Any other loop is lost. */
export function forLoop(args: string, source: AstNode[], context: Context): AstNode[] {
  // SugarCube drops the line break before `<</for>>`.
  const last = source.at(-1);
  const body = last?.kind === "text" ? source.with(-1, text(last.text.replace(/\n$/, ""))) : source;
  const [, index, item, list] = /^(?:([$_]\w+)\s*,\s*)?([$_]\w+)\s+range\s+(.*)/s.exec(args) ?? [];
  if (item && list) return [{ kind: "each", name: item, index, expr: javascriptExpression(list), body }];

  const parts = args.split(";").map((part) => javascriptExpression(part).unwrap("afterwards"));
  const [init = UNDEFINED, test = UNDEFINED, step = UNDEFINED] = parts;
  const { name } = init.first;
  const stride = Number(step.second.second.value) * (step.second.is("+") ? 1 : -1);
  const isCounting = init.is("=") && test.is("<", "<=", ">", ">=") && step.is("=") && step.second.is("+", "-");
  const isOneCounter = name && [test, step, step.second].every(({ first }) => first.name === name);
  const direction = test.is("<", "<=") ? 1 : -1;
  if (!isCounting || !isOneCounter || writesIn(body).includes(name) || Math.sign(stride) !== direction)
    return context.report("<<for>>");

  const end = test.is("<", ">") ? call("-", test.second, literal(direction)) : test.second;
  const isOverList = test.is("<") && test.second.is("length") && init.second.value === 0 && stride === 1;
  const items = isOverList
    ? { name: context.newTemp("item"), index: name, expr: test.second.first }
    : { name, expr: call("range", init.second, end, literal(stride)) };
  return [set(name, init.second), { kind: "each", ...items, body: [...body, set(name, step.second)] }];
}
