import { type Expr, listItems, literal, literalOf, nameOf, UNSET } from "../ast/expression.js";
import { type AstNode, BREAK, continueLink, goto, print, set } from "../ast/node.js";
import { take } from "./cursor.js";
import { checkbox, plainOption, radio, selection } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { type Scanner, scanFragment } from "./scanner.js";
import { type Clause, readArguments } from "./sugarcube-arguments.js";

export const INPUTS = /^(?:textbox|numberbox|textarea|checkbox|radiobutton|cycle|listbox)$/;
/** A box or a button has no label but the words after it. */
const CAPTION = /(?:[^\S\n]|<\/?(?:span|b|i|em|strong|td)\b[^<>]*>)*([^\n<[|\\]*)/y;

/** Each option becomes a link. A text box keeps its default value. */
export function inputNodes(input: Clause, options: Clause[], scanner: Scanner): AstNode[] {
  const [receiver, ...values] = readArguments(input.args, scanner).map(({ value }) => value);
  const name = nameOf(javascriptExpression(String(literalOf(receiver))));
  const has = (word: string) => values.some((value) => literalOf(value) === word);
  const [first = UNSET, second] = values;
  const caption = (fallback: Expr) => {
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
  const picked = name && options.length > 0 && pick(name, options, has("autoselect"), scanner);
  if (picked) return picked;
  scanner.report(`<<${input.name}>>`, true);
  const isTyped = /^(?:text|number)/.test(input.name);
  // Enter in a text box may lead to a passage.
  const onEnter = isTyped && second && literalOf(second) !== "autofocus" ? [continueLink([goto(second)])] : [];
  return [...(name && isTyped ? [set(name, first)] : []), ...onEnter];
}

function pick(name: string, clauses: Clause[], keeps: boolean, scanner: Scanner): AstNode[] | undefined {
  const options = clauses.flatMap((clause) => {
    if (clause.name === "optionsfrom") return listItems(javascriptExpression(clause.args)).map(plainOption);
    const given = readArguments(clause.args, scanner).map(({ value }) => value);
    const [label = UNSET, value = label] = given.filter((each, index) => index === 0 || literalOf(each) !== "selected");
    return [{ label, value, isSelected: given.slice(1).some((each) => literalOf(each) === "selected") }];
  });
  const rank = (option: object) => Number("isSelected" in option && option.isSelected);
  return selection(
    name,
    options.toSorted((one, other) => rank(other) - rank(one)),
    keeps,
    scanner,
  );
}
