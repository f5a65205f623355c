import { type AnyNode, parse as parseJavaScript } from "acorn";
import { call, type Expr, literal, ONE, UNDEFINED, unknown, variable } from "../ast/expression.js";
import { wordTable } from "../sets.js";
import { codeExcerpt, parsedOrUnknown } from "./cursor.js";
import { binaryOperation, functionCall, methodCall, unaryOperation } from "./javascript-calls.js";
import { assignment, property } from "./operators.js";

const WORD_OPERATORS = wordTable({
  ...{ to: "=", is: "===", isnot: "!==", eq: "==", neq: "!=", gt: ">", gte: ">=", lt: "<", lte: "<=" },
  ...{ and: "&&", or: "||", not: "!", def: "'undefined' !== typeof", ndef: "'undefined' === typeof" },
});
const STRING_OR_WORD = /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|`[^`]*`|\bis\s+not\b|[\p{L}\p{N}_$.]+/gu;
const STORY_VARIABLES = /^(?:[sS]tate(?:\.active)?\.variables|variables\(\))$/;

const bySigil = (word: string) => (/^(?:[$_].|setup$)/.test(word) ? variable(word) : undefined);

/**
 * Parses, and never runs, the JavaScript of SugarCube and Chapbook. Statements in a row become a call of ";".
 * `resolve` turns a bare word into a variable, where the story format says it is one.
 */
export function javascriptExpression(source: string, resolve = bySigil): Expr {
  const translated = source.replace(STRING_OR_WORD, (word) => WORD_OPERATORS.get(word.replace(/\s/g, "")) ?? word);
  // An object literal at the start would be read as a block.
  const code = /^\s*\{/.test(translated) ? `(${translated}\n)` : translated;
  const sourceOf = ({ start, end }: AnyNode) => code.slice(start, end);
  const keyOf = (key: AnyNode, computed: boolean) =>
    key.type === "Identifier" && !computed ? literal(key.name) : convert(key);
  const convert = (node: AnyNode | null | undefined): Expr =>
    node ? (statement(node) ?? value(node) ?? unknown(codeExcerpt(sourceOf(node)) || "empty expression")) : call(";");

  function statement(node: AnyNode): Expr | undefined {
    if (node.type === "Program" && node.body.length < 2) return node.body.map(convert)[0];
    if (node.type === "Program" || node.type === "BlockStatement") return call(";", ...node.body.map(convert));
    if (node.type === "SequenceExpression") return call(";", ...node.expressions.map(convert));
    if (node.type === "EmptyStatement") return call(";");
    if (node.type === "ExpressionStatement") return convert(node.expression);
    if ("alternate" in node) return call("?", ...[node.test, node.consequent, node.alternate].map(convert));
    if (node.type === "AssignmentExpression" && /^[-+*/%]?=$/.test(node.operator))
      return assignment(convert(node.left), node.operator, convert(node.right));
    if (node.type !== "UpdateExpression") return undefined;
    const step = assignment(convert(node.argument), node.operator, ONE);
    return node.prefix ? step : call("afterwards", step);
  }

  function value(node: AnyNode): Expr | undefined {
    if (node.type === "Identifier") return node.name === "undefined" ? UNDEFINED : resolve(node.name);
    if (node.type === "Literal" && node.raw === "null") return call("null");
    if (node.type === "Literal" && typeof node.value !== "object" && typeof node.value !== "bigint")
      return literal(node.value ?? "");
    if (node.type === "TemplateElement") return literal(node.value.cooked ?? "");
    if (node.type === "TemplateLiteral")
      return call("string", ...[...node.quasis, ...node.expressions].sort((a, b) => a.start - b.start).map(convert));
    if (node.type === "ArrayExpression") return call("list", ...node.elements.map(convert));
    if (node.type === "SpreadElement") return call("spread", convert(node.argument));
    if (node.type === "ObjectExpression" && node.properties.every((it) => it.type === "Property"))
      return call("record", ...node.properties.flatMap((it) => [keyOf(it.key, it.computed), convert(it.value)]));
    if (node.type === "UnaryExpression") return unaryOperation(node.operator, convert(node.argument));
    if (node.type === "LogicalExpression" || node.type === "BinaryExpression")
      return binaryOperation(node.operator, convert(node.left), convert(node.right));
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      const [{ callee }, args] = [node, node.arguments.map(convert)];
      const owner = callee.type === "MemberExpression" && !callee.computed && convert(callee.object);
      if (!owner || owner.is("unknown")) return functionCall(codeExcerpt(sourceOf(callee)), args);
      return methodCall(owner, sourceOf(callee.property), args);
    }
    if (node.type !== "MemberExpression") return undefined;
    const key = keyOf(node.property, node.computed);
    if (STORY_VARIABLES.test(sourceOf(node.object)) && key.is("literal")) return variable(`$${key.value}`);
    if (/^State\.(?:passage|turns)$/.test(sourceOf(node))) return functionCall(`${key.value}`, []);
    const member = property(convert(node.object), key);
    return member.is("unknown") ? undefined : member;
  }

  return parsedOrUnknown(source, () => convert(parseJavaScript(code, { ecmaVersion: "latest" })));
}
