import { call, type Expr, literal, PREVIOUS, TRUE, UNDEFINED, unknown, variable, written } from "../ast/expression.js";
import { type AstNode, goto, ifChain, include, link, print, set, silent, text } from "../ast/node.js";
import { contains } from "../ast/query.js";
import { collapseWhitespace } from "../ast/rewrite.js";
import { linkJump } from "./common-rules.js";
import { javascriptExpression } from "./javascript-expression.js";
import type { Scanner } from "./scanner.js";
import { dialogText, parseSetter, timed } from "./statements.js";
import { type Clause, readArguments, readValues } from "./sugarcube-arguments.js";
import { inputNodes } from "./sugarcube-inputs.js";
import { forLoop } from "./sugarcube-loops.js";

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
