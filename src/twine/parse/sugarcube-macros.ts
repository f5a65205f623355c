import type { Expr } from "../ast/expression.js";
import { call, literal, PREVIOUS, TRUE, UNDEFINED, unknown, variable, written, ZERO } from "../ast/expression.js";
import { type AstNode, BREAK, goto, ifChain, include, link, print, set, silent, text } from "../ast/node.js";
import { contains, writesIn } from "../ast/query.js";
import { collapseWhitespace } from "../ast/rewrite.js";
import { compute } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { linkJump } from "./common-rules.js";
import { checkbox, type InputOption, plainOption, radio, selection, textBox } from "./inputs.js";
import { javascriptExpression } from "./javascript-expression.js";
import { listItems } from "./operators.js";
import type { Scanner } from "./scanner.js";
import { dialogText, parseSetter, timed } from "./statements.js";
import { type Clause, readArguments, readValues } from "./sugarcube-arguments.js";

const COSMETIC_MACROS = /audio|playlist|^(?:track|(?:add|remove|toggle)class|type|fade(?:in|out)|copy|css)$/;
const INPUTS = /^(?:textbox|numberbox|textarea|checkbox|radiobutton|cycle|listbox)$/;

/** `rest` are the clauses that divide the macro's body, such as `<<else>>`. */
export function macroNodes(macro: Clause, rest: Clause[], scanner: Scanner): AstNode[] {
  const { name, args, body } = macro;
  const { context } = scanner;
  const variables = [...(args.match(/[$_][\w$.]+/g) ?? [])];
  if (name === "set" || name === "run" || name === "remember") return parseSetter(args, context, `<<${name}>>`);
  if (name === "unset") return variables.map((each) => set(each, UNDEFINED));
  if (/^(?:print|=|-)$/.test(name)) return [{ ...print(javascriptExpression(args)), isVerbatim: name === "-" }];
  if (name === "if") return ifChain([macro, ...rest].map((clause) => ({ ...clause, test: testOf(clause) })));
  if (name === "switch") {
    const subject = variable(context.newTemp("value"));
    const matches = ({ args }: Clause) => call("or", ...readValues(args, scanner).map((it) => call("==", subject, it)));
    const cases = rest.map((clause) => ({ ...clause, test: clause.name === "default" ? TRUE : matches(clause) }));
    return [set(subject.name, javascriptExpression(args)), ...ifChain(cases)];
  }
  if (name === "nobr") return collapseWhitespace(body);
  if (name === "done" && contains(body, "set")) context.report("the late timing of <<done>>");
  if (name === "silent" || name === "silently" || name === "done") return [silent(body)];
  if (name === "capture") return [{ kind: "capture", names: variables, body }];
  if (name === "do" || name === "stop") return body;
  if (name === "for") return forLoop(args, body, context);
  const delay = (later: AstNode[], { body }: Clause) =>
    timed([...body, ...later], context, `<<${name}>>`, name === "repeat");
  if (name === "timed" || name === "repeat") return [macro, ...rest].reduceRight(delay, []);
  return INPUTS.test(name) ? inputNodes(macro, rest, scanner) : withArguments(macro, scanner);
}

function testOf({ name, args }: Clause): Expr {
  // SugarCube 1 also wrote `<<else if>>`.
  const source = name === "else" ? /^if\b(.*)/s.exec(args)?.[1] : args;
  const test = source === undefined ? TRUE : javascriptExpression(source);
  return test.is("=") ? unknown("an assignment as a condition") : test;
}

function withArguments({ name, args: source, body }: Clause, scanner: Scanner): AstNode[] {
  const construct = `<<${name}>>`;
  const args = readArguments(source, scanner);
  const [first, second] = args;
  const { value, label = [print(value)] } = first ?? { value: literal("") };
  const target = first?.label ? value : second?.value;
  if (name === "goto") return [goto(value)];
  if (name === "include" || name === "display") return [include(value)];
  if (name === "link" || name === "button" || name === "click") {
    // The body runs before the link's own jump, but a jump in the body is made after it.
    const jump = target ? [linkJump(target)] : [];
    return [link(label, contains(body, "goto") ? [...jump, silent(body)] : [silent(body), ...jump])];
  }
  if (/^link(?:append|prepend|replace)$/.test(name)) return [link(label, body, { once: true })];
  if (name === "back" && target) scanner.report("<<back>> to a named passage, which takes nothing back here");
  if (name === "back") return [link(first ? label : [text("Back")], [goto(target ?? written(construct, "undo"))])];
  if (name === "return") return [link(first ? label : [text("Return")], [goto(target ?? PREVIOUS)])];
  if (name === "choice" || name === "actions") {
    const options = name === "actions" ? args : [{ value, label: first?.label ?? [print(second?.value ?? value)] }];
    const links = options.flatMap((it) => [link(it.label ?? [print(it.value)], [goto(it.value)]), text("\n")]);
    return scanner.report(construct, "logic", links);
  }
  const change: AstNode = { kind: "change", name: `${value.value}`, clears: name.startsWith("re"), body };
  if (/^(?:replace|append|prepend|remove)$/.test(name)) return scanner.report(construct, "style", [change]);
  if (name === "widget") return [{ kind: "widget", name: `${value.value}`, body }];
  if (scanner.context.widgets.includes(name))
    return [{ ...include(literal(construct)), args: args.map((it) => it.value), body }];
  if (name === "dialog" || name === "notify") return dialogText(body, scanner.context, construct);
  return scanner.report(construct, COSMETIC_MACROS.test(name) ? "style" : "logic", body);
}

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
