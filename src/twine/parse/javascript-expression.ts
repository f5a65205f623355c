import { type AnyNode, parse as parseJavaScript } from "acorn";
import { call, type Expr, literal, ONE, UNDEFINED, unknown, variable } from "../ast/expression.js";
import { wordTable } from "../sets.js";
import { codeExcerpt } from "./cursor.js";
import { binaryOperation, functionCall, methodCall } from "./javascript-calls.js";
import { assignment, negated, property } from "./operators.js";

const WORD_OPERATORS = wordTable({
  ...{ to: "=", is: "===", isnot: "!==", eq: "==", neq: "!=", gt: ">", gte: ">=", lt: "<", lte: "<=" },
  ...{ and: "&&", or: "||", not: "!", def: "'undefined' !== typeof", ndef: "'undefined' === typeof" },
});
const UNARY_OPERATORS = wordTable({ "!": "not", "+": "number", typeof: "typeof" });
const STRING_OR_WORD = /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|`[^`]*`|\bis\s+not\b|[\p{L}\p{N}_$.]+/gu;
const STORY_VARIABLES = /^(?:[sS]tate(?:\.active)?\.variables|variables\(\))$/;
const MAX_DEPTH = 200;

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
  let depth = 0;

  function convert(node: AnyNode | null | undefined): Expr {
    if (!node) return call(";");
    if (++depth > MAX_DEPTH) throw new RangeError();
    const expr =
      convertStatement(node) ?? convertValue(node) ?? unknown(codeExcerpt(sourceOf(node)) || "empty expression");
    depth--;
    return expr;
  }

  function convertStatement(node: AnyNode): Expr | undefined {
    if (node.type === "Program" && node.body.length < 2) return node.body.map(convert)[0];
    if (node.type === "Program" || node.type === "BlockStatement") return call(";", ...node.body.map(convert));
    if (node.type === "SequenceExpression") return call(";", ...node.expressions.map(convert));
    if (node.type === "EmptyStatement") return call(";");
    if (node.type === "ExpressionStatement") return convert(node.expression);
    if ("consequent" in node && "alternate" in node)
      return call("?", ...[node.test, node.consequent, node.alternate].map(convert));
    if (node.type === "AssignmentExpression" && /^[-+*/%]?=$/.test(node.operator))
      return assignment(convert(node.left), node.operator, convert(node.right));
    if (node.type !== "UpdateExpression") return undefined;
    const step = assignment(convert(node.argument), node.operator, ONE);
    return node.prefix ? step : call("afterwards", step);
  }

  function convertValue(node: AnyNode): Expr | undefined {
    if (node.type === "Identifier") return node.name === "undefined" ? UNDEFINED : resolve(node.name);
    if (node.type === "ArrayExpression") return call("list", ...node.elements.map(convert));
    if (node.type === "SpreadElement") return call("spread", convert(node.argument));
    if (node.type === "Property") return call("entry", keyOf(node.key, node.computed), convert(node.value));
    switch (node.type) {
      case "Literal":
        if (node.raw === "null") return call("null");
        return typeof node.value === "object" || typeof node.value === "bigint" ? undefined : literal(node.value ?? "");
      case "TemplateLiteral": {
        const values = node.expressions.map(convert);
        return call(
          "string",
          ...node.quasis.flatMap((it, at) => [literal(it.value.cooked ?? ""), values[at] ?? []].flat()),
        );
      }
      case "ObjectExpression": {
        const entries = node.properties.map(convert);
        return entries.every((it) => it.is("entry"))
          ? call("record", ...entries.flatMap(({ args }) => args))
          : undefined;
      }
      case "MemberExpression": {
        const key = keyOf(node.property, node.computed);
        if (STORY_VARIABLES.test(sourceOf(node.object)) && key.is("literal")) return variable(`$${key.value}`);
        if (/^State\.(?:passage|turns)$/.test(sourceOf(node))) return functionCall(`${key.value}`, []);
        const member = property(convert(node.object), key);
        return member.is("unknown") ? undefined : member;
      }
      case "NewExpression":
      case "CallExpression": {
        const { callee } = node;
        const owner = callee.type === "MemberExpression" && !callee.computed && convert(callee.object);
        if (!owner || owner.is("unknown"))
          return functionCall(codeExcerpt(sourceOf(callee)), node.arguments.map(convert));
        return methodCall(owner, sourceOf(callee).replace(/^[\s\S]*\.\s*/, ""), node.arguments.map(convert));
      }
      case "UnaryExpression": {
        if (node.operator === "delete") return call("=", convert(node.argument), UNDEFINED);
        const op = UNARY_OPERATORS.get(node.operator);
        return op
          ? call(op, convert(node.argument))
          : node.operator === "-"
            ? negated(convert(node.argument))
            : undefined;
      }
    }
    const isBinary = node.type === "LogicalExpression" || node.type === "BinaryExpression";
    return isBinary ? binaryOperation(node.operator, convert(node.left), convert(node.right)) : undefined;
  }

  try {
    return convert(parseJavaScript(code, { ecmaVersion: "latest" }));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return unknown(codeExcerpt(source));
  }
}
