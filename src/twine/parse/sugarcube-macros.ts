import {
  call,
  isCall,
  literal,
  literalOf,
  PREVIOUS,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  unknown,
  variable,
  written,
} from "../ast/expression.js";
import {
  type AstNode,
  containsKind,
  goto,
  type IfBranch,
  ifChain,
  include,
  link,
  print,
  set,
  text,
} from "../ast/node.js";
import { linkJump } from "./common-rules.js";
import { javascriptExpression } from "./javascript-expression.js";
import { collapseWhitespace, lose, type Scanner } from "./scanner.js";
import { dialogText, parseSetter, timed } from "./statements.js";
import { type Clause, type MacroArgument, readArguments } from "./sugarcube-arguments.js";
import { inputNodes, SUGARCUBE_INPUTS } from "./sugarcube-inputs.js";
import { forLoop } from "./sugarcube-loops.js";

const COSMETIC_MACROS = /audio|playlist|^(?:track|(?:add|remove|toggle)class|type|fade(?:in|out)|copy|css)$/;

/** `rest` are the clauses that divide the macro's body, such as `<<else>>`. */
export function macroNodes(macro: Clause, rest: Clause[], scanner: Scanner): AstNode[] {
  const { name, args, body } = macro;
  const construct = `<<${name}>>`;
  switch (name) {
    case "set":
    case "run":
    case "remember":
      return parseSetter(args, scanner, construct);
    case "unset":
      return variablesNamed(args).map((each) => set(each, UNDEFINED));
    case "print":
    case "=":
    case "-":
      return [{ kind: "print", value: javascriptExpression(args), isVerbatim: name === "-" }];
    case "if":
      return ifChain([macro, ...rest].map(ifBranch));
    case "switch": {
      const subject = scanner.newTemp("value");
      const cases = rest.map((clause) => switchCase(variable(subject), clause, scanner));
      return [set(subject, javascriptExpression(args)), ...ifChain(cases)];
    }
    case "nobr":
      return collapseWhitespace(body);
    case "silent":
    case "silently":
      return [silent(body)];
    case "done":
      if (containsKind(body, "set")) scanner.report("the late timing of <<done>>");
      return [silent(body)];
    case "capture":
      return [{ kind: "capture", names: variablesNamed(args), body }];
    case "do":
      return body;
    case "timed":
    case "repeat":
      return [macro, ...rest].reduceRight<AstNode[]>(
        (later, clause) => timed(clause.body.concat(later), scanner, construct, name === "repeat"),
        [],
      );
    case "for":
      return forLoop(args, body, scanner) ?? lose(scanner, construct);
    case "stop":
      return [];
  }
  if (SUGARCUBE_INPUTS.test(name)) return inputNodes(macro, rest, scanner);
  return withArguments(macro, readArguments(args, scanner), scanner);
}

function withArguments({ name, body }: Clause, args: MacroArgument[], scanner: Scanner): AstNode[] {
  const construct = `<<${name}>>`;
  const [first, second] = args;
  const value = first?.value ?? literal("");
  const label = first?.label ?? [print(value)];
  const target = first?.label ? value : second?.value;
  switch (name) {
    case "goto":
      return [goto(value)];
    case "include":
    case "display":
      return [include(value)];
    case "link":
    case "button":
    case "click": {
      // The body runs before the link's own jump, but a jump in the body is made after it.
      const jump = target ? [linkJump(target)] : [];
      return [link(label, containsKind(body, "goto") ? [...jump, silent(body)] : [silent(body), ...jump])];
    }
    case "linkappend":
    case "linkprepend":
    case "linkreplace":
      return [link(label, body, true)];
    case "back":
    case "return": {
      const before = name === "back" ? written(construct, "undo") : variable(PREVIOUS);
      return [link(first ? label : [text(name === "back" ? "Back" : "Return")], [goto(target ?? before)])];
    }
    case "choice":
    case "actions":
      scanner.report(construct);
      return (name === "choice" ? args.slice(0, 1) : args).flatMap((each) => [
        link(each.label ?? [print(name === "choice" && second ? second.value : each.value)], [goto(each.value)]),
        text("\n"),
      ]);
    case "replace":
    case "append":
    case "prepend":
    case "remove":
      scanner.report(construct, "style");
      return [{ kind: "change", name: String(literalOf(value)), clears: name.startsWith("re"), body }];
    case "widget":
      return [{ kind: "widget", name: String(literalOf(value)), body }];
  }
  if (scanner.isWidget(name)) return [{ ...include(literal(construct)), args: args.map((each) => each.value), body }];
  if (/^(?:dialog|notify)$/.test(name)) return dialogText(body, scanner, construct);
  return lose(scanner, construct, COSMETIC_MACROS.test(name) ? "style" : "logic", body);
}

const variablesNamed = (args: string): string[] => args.match(/[$_][\w$.]+/g) ?? [];
const silent = (body: AstNode[]): AstNode => ({ kind: "silent", body });

function ifBranch({ name, args, body, origin }: Clause): IfBranch {
  // SugarCube 1 also wrote `<<else if>>`.
  const source = name === "else" ? /^if\b(.*)/s.exec(args)?.[1] : args;
  const test = source === undefined ? TRUE : javascriptExpression(source);
  return { test: isCall(test, "=") ? unknown("an assignment as a condition") : test, body, origin };
}

function switchCase(subject: TwineExpr, { name, args, body, origin }: Clause, scanner: Scanner): IfBranch {
  const tests = readArguments(args, scanner).map(({ value }) => call("==", subject, value));
  return { test: name === "default" ? TRUE : call("or", ...tests), body, origin };
}
