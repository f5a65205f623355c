import { call, type Expr, literal, literalOf, PREVIOUS, UNDEFINED, undo, variable } from "../ast/expression.js";
import { type AstNode, BREAK, goto, include, link, print, set, text } from "../ast/node.js";
import { javascriptExpression } from "./javascript-expression.js";
import { collapseWhitespace, type Scanner } from "./scanner.js";
import { elseBranch, type IfBranch, ifChain, parseSetter, timed } from "./statements.js";
import { type Clause, type MacroArgument, readArguments } from "./sugarcube-arguments.js";
import { INPUTS, inputNodes } from "./sugarcube-inputs.js";

const COSMETIC_MACROS =
  /audio|playlist|^(?:track|(?:add|remove|toggle)class|type|fade(?:in|out)|copy|css|dialog|notify)$/;

export function macroNodes(clauses: Clause[], scanner: Scanner): AstNode[] {
  const [{ name, args, body } = { name: "", args: "", body: [] }, ...rest] = clauses;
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
      return [print(javascriptExpression(args))];
    case "if":
      return ifChain(clauses.map(condition), scanner);
    case "switch":
      return ifChain(
        rest.map((clause) => switchCase(javascriptExpression(args), clause, scanner)),
        scanner,
      );
    case "nobr":
      return collapseWhitespace(body);
    case "silent":
    case "silently":
    case "done":
      return [silent(body)];
    case "capture":
      return [{ kind: "capture", names: variablesNamed(args), body }];
    case "do":
      return body;
    case "timed":
    case "repeat":
      return clauses.reduceRight<AstNode[]>(
        (later, clause) => timed(clause.body.concat(later), scanner, construct, name === "repeat"),
        [],
      );
    case "for": {
      const [, item, list = ""] = /^([$_]\w+)\s+range\s+(.*)/s.exec(args) ?? [];
      if (item) return [{ kind: "each", name: item, value: javascriptExpression(list), body }];
      scanner.report(construct, true);
      return [];
    }
    case "stop":
      return [];
  }
  if (INPUTS.test(name)) return inputNodes({ name, args, body }, rest, scanner);
  return withArguments(clauses, readArguments(args, scanner), scanner);
}

function withArguments(clauses: Clause[], args: MacroArgument[], scanner: Scanner): AstNode[] {
  const [{ name, body } = { name: "", body: [] }] = clauses;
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
    case "click":
      // The last jump wins, and one in the body comes after the link's own.
      return [link(label, [...(target ? [goto(target)] : []), silent(body)])];
    case "linkappend":
    case "linkprepend":
    case "linkreplace":
      return [link(label, body, true)];
    case "back":
    case "return": {
      const before = name === "back" ? undo(construct) : variable(PREVIOUS);
      return [link(first ? label : [text(name === "back" ? "Back" : "Return")], [goto(target ?? before)])];
    }
    case "choice":
    case "actions":
      scanner.report(construct, true);
      return (name === "choice" ? args.slice(0, 1) : args).flatMap((each) => [
        link(each.label ?? [print(name === "choice" && second ? second.value : each.value)], [goto(each.value)]),
        text("\n"),
      ]);
    case "replace":
    case "append":
    case "prepend":
    case "remove":
      scanner.report(construct, false);
      return [{ kind: "change", name: String(literalOf(value)), clears: name.startsWith("re"), body }];
    case "widget":
      return [{ kind: "widget", name: String(literalOf(value)), body }];
  }
  if (scanner.isWidget(name))
    return [
      include(
        literal(construct),
        args.map((each) => each.value),
        body,
      ),
    ];
  scanner.report(construct, !COSMETIC_MACROS.test(name));
  // A dialog shows its words even when a link, which is silent, opens it.
  if (/^(?:dialog|notify)$/.test(name))
    return [{ kind: "change", name: construct, clears: false, body: [BREAK, ...body, BREAK] }];
  return clauses.flatMap((clause) => clause.body);
}

const variablesNamed = (args: string): string[] => args.match(/[$_][\w$.]+/g) ?? [];
const silent = (body: AstNode[]): AstNode => ({ kind: "silent", body });

function condition({ name, args, body }: Clause): IfBranch {
  // SugarCube 1 also wrote `<<else if>>`.
  const test = name === "else" ? /^if\b(.*)/s.exec(args)?.[1] : args;
  return test === undefined ? elseBranch(body) : { test: javascriptExpression(test), body };
}

function switchCase(subject: Expr, { name, args, body }: Clause, scanner: Scanner): IfBranch {
  if (name === "default") return elseBranch(body);
  return { test: call("or", ...readArguments(args, scanner).map(({ value }) => call("==", subject, value))), body };
}
