import { fold } from "../ast/evaluate.js";
import { call, listItems, literal, literalOf, nameOf, type TwineExpr, ZERO } from "../ast/expression.js";
import { type AstNode, BREAK, print, set } from "../ast/node.js";
import { linkJump } from "./common-rules.js";
import { take } from "./cursor.js";
import { checkbox, type InputOption, plainOption, radio, selection, textBox } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { lose, type Scanner, scanFragment } from "./scanner.js";
import { type Clause, readArguments } from "./sugarcube-arguments.js";

export const SUGARCUBE_INPUTS = /^(?:textbox|numberbox|textarea|checkbox|radiobutton|cycle|listbox)$/;
/** A box or a button has no label but the words after it, up to markup that may run on past them. */
const CAPTION = /(?:[^\S\n]|<\/?(?:span|b|i|em|strong|td)\b[^<>]*>)*((?:(?!\/[*%]|\{\{\{|""")[^\n<[|\\])*)/y;

export function inputNodes(input: Clause, options: Clause[], scanner: Scanner): AstNode[] {
  const [receiver, ...values] = readArguments(input.args, scanner).map(({ value }) => value);
  const name = nameOf(javascriptExpression(String(literalOf(receiver))));
  const has = (word: string) => values.some((value) => literalOf(value) === word);
  const [first = ZERO, second] = values;
  const caption = (fallback: TwineExpr) => {
    const words = take(scanner, CAPTION)?.[1]?.trim();
    return words ? scanFragment(scanner, words) : [print(fallback)];
  };

  if (name && input.name === "radiobutton") {
    return [BREAK, ...(has("checked") ? [set(name, first)] : []), radio(name, first, caption(first))];
  }
  if (name && second && input.name === "checkbox") {
    const start = has("autocheck") ? [] : [set(name, has("checked") ? second : first)];
    return [BREAK, ...start, checkbox(name, first, second, caption(literal(name.slice(1))))];
  }
  if (name && /^(?:text|number)/.test(input.name)) {
    // Enter in a text box may lead to a passage.
    const onEnter = second && literalOf(second) !== "autofocus" ? [linkJump(second)] : [];
    return [set(name, input.name === "numberbox" ? fold(call("number", first)) : first), textBox(name, onEnter)];
  }
  const picked = name && selection(name, readOptions(options, scanner), has("autoselect"));
  return picked || lose(scanner, `<<${input.name}>>`);
}

/** The selected option comes first. */
function readOptions(clauses: Clause[], scanner: Scanner): InputOption[] {
  const options: InputOption[] = [];
  for (const { name, args } of clauses) {
    const [label = ZERO, ...rest] = name === "option" ? readArguments(args, scanner).map(({ value }) => value) : [];
    const [value = label] = rest.filter((each) => literalOf(each) !== "selected");
    if (name === "optionsfrom") options.push(...listItems(javascriptExpression(args)).map(plainOption));
    else if (rest.some((each) => literalOf(each) === "selected")) options.unshift({ label, value });
    else options.push({ label, value });
  }
  return options;
}
