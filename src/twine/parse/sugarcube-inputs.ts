import { compute } from "../ast/evaluate.js";
import { type Expr, literal, ZERO } from "../ast/expression.js";
import { type AstNode, BREAK, print, set } from "../ast/node.js";
import { linkJump } from "./common-rules.js";
import { checkbox, type InputOption, plainOption, radio, selection, textBox } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { listItems } from "./operators.js";
import type { Scanner } from "./scanner.js";
import { type Clause, readValues } from "./sugarcube-arguments.js";

/** A box or a button has no label but the words after it, up to markup that may run on past them. */
const CAPTION = /(?:[^\S\n]|<\/?(?:span|b|i|em|strong|td)\b[^<>]*>)*((?:(?!\/[*%]|\{\{\{|""")[^\n<[|\\])*)/y;

export function inputNodes({ name: kind, args }: Clause, clauses: Clause[], scanner: Scanner): AstNode[] {
  const [receiver, ...values] = readValues(args, scanner);
  const [first = ZERO, second] = values;
  const { name } = javascriptExpression(`${receiver?.value}`);
  if (!name) return scanner.report(`<<${kind}>>`);
  const has = (word: string) => values.some(({ value }) => value === word);
  const words = /radio|check/.test(kind) && scanner.take(CAPTION)?.[1]?.trim();
  const caption = (fallback: Expr) => (words ? scanner.fragment(words) : [print(fallback)]);
  if (kind === "radiobutton")
    return [BREAK, ...(has("checked") ? [set(name, first)] : []), radio(name, first, caption(first))];
  if (kind === "checkbox" && second) {
    const start = has("autocheck") ? [] : [set(name, has("checked") ? second : first)];
    return [BREAK, ...start, checkbox(name, first, second, caption(literal(name.slice(1))))];
  }
  if (/^(?:text|number)/.test(kind)) {
    // Enter in a text box may lead to a passage.
    const onEnter = second && second.value !== "autofocus" ? [linkJump(second)] : [];
    return [set(name, kind === "numberbox" ? compute("number", first) : first), textBox(name, onEnter)];
  }
  return selection(name, readOptions(clauses, scanner), has("autoselect")) ?? scanner.report(`<<${kind}>>`);
}

/** The selected option comes first. */
function readOptions(clauses: Clause[], scanner: Scanner): InputOption[] {
  const options: InputOption[] = [];
  for (const { name, args } of clauses) {
    const [label = ZERO, ...rest] = name === "option" ? readValues(args, scanner) : [];
    const option = { label, value: rest.find(({ value }) => value !== "selected") ?? label };
    if (name === "optionsfrom") options.push(...listItems(javascriptExpression(args)).map(plainOption));
    else if (rest.some(({ value }) => value === "selected")) options.unshift(option);
    else options.push(option);
  }
  return options;
}
