import type { SourcePath } from "../locate.js";
import type { Evaluate, Expression, Type, Variable } from "../model.js";
import { listWords, quote } from "../printable.js";
import { ParseError, type Scope } from "../scope.js";
import { didYouMean } from "../suggest.js";
import { buildCall, FUNCTIONS } from "./calls.js";
import { arithmetic, comparison, numberLiteral } from "./numbers.js";
import { type Node, Parser } from "./parser.js";
import { spansOf } from "./spans.js";
import { boolean, constant, FAULTY, readsOf, type Term } from "./term.js";

const TYPE_NAMES: Record<Type, string> = { number: "a number", boolean: "true or false", string: "a string" };

/** Compiles a string that holds one whole expression of the given type. */
export function compileExpression(source: string, type: Type, where: SourcePath, scope: Scope): Expression | undefined {
  return scope.compile(type, source, where, () => {
    const parser = new Parser(source);
    const root = parser.expression();
    parser.end();
    const describe = (node: Node, { run, reads }: Term, clauses?: Expression[]): Expression => ({
      source: source.slice(node.start, node.end).trim(),
      run,
      reads,
      spans: spansOf(node, scope),
      clauses,
    });
    if (root.kind !== "and" || type !== "boolean") return describe(root, compileAs(type, root, scope));
    const terms = root.operands.map((operand) => compileAs("boolean", operand, scope));
    const clauses = terms.map((term, index) => describe(root.operands[index]!, term));
    return describe(root, logic("and", terms), clauses);
  });
}

export function compileCondition(source: string | undefined, where: SourcePath, scope: Scope): Expression | undefined {
  return source === undefined ? undefined : compileExpression(source, "boolean", where, scope);
}

export function compileAs(type: Type | undefined, node: Node, scope: Scope): Term {
  const term = compileTerm(node, scope);
  if (type && term.type && term.type !== type) {
    const advice = type === "boolean" && term.type === "number" ? ' Compare it, as in "x > 0".' : "";
    scope.report(`This is ${TYPE_NAMES[term.type]}, but ${TYPE_NAMES[type]} is needed.${advice}`, node.start);
    return FAULTY;
  }
  return term;
}

export function variableTerm(variable: Variable | undefined, scope: Scope): Term {
  if (!variable || scope.untyped.has(variable)) return FAULTY;
  const { type, slot, min, max } = variable;
  return { type, run: (slots) => slots[slot]!, reads: [slot], magnitude: Math.max(Math.abs(min), Math.abs(max)) };
}

export function compileTerm(node: Node, scope: Scope): Term {
  const all = (type: Type, nodes: Node[]) => nodes.map((operand) => compileAs(type, operand, scope));
  switch (node.kind) {
    case "literal":
      if (typeof node.value === "bigint") return numberLiteral(node.value);
      if (typeof node.value === "boolean") return constant("boolean", Number(node.value));
      return constant("string", scope.strings.indexOf(node.value));
    case "variable":
      return variableTerm(scope.mention("variable", node.name, node.start), scope);
    case "not": {
      const { run, reads } = compileAs("boolean", node.operand, scope);
      return boolean((slots) => 1 - run(slots), reads);
    }
    case "negate":
      return arithmetic([constant("number", 0), compileAs("number", node.operand, scope)], ["-"]);
    case "and":
    case "or":
      return logic(node.kind, all("boolean", node.operands));
    case "arithmetic":
      return arithmetic(all("number", node.operands), node.operators);
    case "compare": {
      const equality = node.operator === "==" || node.operator === "!=";
      const left = compileAs(equality ? undefined : "number", node.left, scope);
      return comparison(node.operator, left, compileAs(left.type, node.right, scope));
    }
    case "call": {
      const { name, start } = node;
      if (name === "min" || name === "max") {
        if (node.operands.length !== 2) throw new ParseError(`${name}() takes two numbers.`, start);
        return arithmetic(all("number", node.operands), [name]);
      }
      const call = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
      if (call) return buildCall(call, { text: name, start }, node.id, scope);
      const known = [...Object.keys(FUNCTIONS), "min", "max"];
      const advice = didYouMean(name, known) || ` The functions are ${listWords(known)}.`;
      scope.report(`Unknown function ${quote(name)}.${advice}`, start);
      return FAULTY;
    }
  }
}

function logic(kind: "and" | "or", terms: Term[]): Term {
  const runs = terms.map(({ run }) => run);
  const decisive = kind === "or" ? 1 : 0;
  const run: Evaluate = (slots) => {
    for (let index = 0; index < runs.length; index++) if (runs[index]!(slots) === decisive) return decisive;
    return 1 - decisive;
  };
  return boolean(run, readsOf(terms));
}
