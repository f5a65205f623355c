import { type AnyNode, parse as parseJavaScript } from "acorn";
import { call, isCall, literal, type TwineExpr, UNDEFINED, unknown, variable } from "../ast/expression.js";
import { excerpt } from "./cursor.js";
import { binaryOperation, functionCall, methodCall } from "./javascript-calls.js";
import { assignment, negated, property } from "./operators.js";

const WORD_OPERATORS = new Map(
  Object.entries({
    ...{ to: "=", is: "===", isnot: "!==", eq: "==", neq: "!=", gt: ">", gte: ">=", lt: "<", lte: "<=" },
    ...{ and: "&&", or: "||", not: "!", def: "'undefined' !== typeof", ndef: "'undefined' === typeof" },
  }),
);
const STRING_OR_WORD = /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|`[^`]*`|\bis\s+not\b|[\p{L}\p{N}_$.]+/gu;
const STORY_VARIABLES = /^(?:[sS]tate(?:\.active)?\.variables|variables\(\))$/;
const MAX_DEPTH = 200;

/** Turns a bare word into a variable, where the story format says it is one. */
export type VariableResolver = (word: string) => TwineExpr | undefined;

const bySigil: VariableResolver = (word) => (/^(?:[$_].|setup$)/.test(word) ? variable(word) : undefined);

/** Parses, and never runs, the JavaScript of SugarCube and Chapbook. Statements in a row become a call of ";". */
export function javascriptExpression(source: string, resolve = bySigil): TwineExpr {
  const code = source.replace(STRING_OR_WORD, (word) => WORD_OPERATORS.get(word.replace(/\s/g, "")) ?? word);
  // An object literal at the start would be read as a block.
  const wrapped = /^\s*\{/.test(code) ? `(${code}\n)` : code;
  try {
    return convertTree(parseJavaScript(wrapped, { ecmaVersion: "latest" }), wrapped, resolve);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return unknown(excerpt(source));
  }
}

function convertTree(root: AnyNode, code: string, resolve: VariableResolver): TwineExpr {
  const sourceOf = ({ start, end }: AnyNode) => code.slice(start, end);
  let depth = 0;

  function convert(node: AnyNode | null | undefined): TwineExpr {
    if (!node) return call(";");
    if (++depth > MAX_DEPTH) throw new RangeError();
    const expr = convertKnown(node) ?? unknown(excerpt(sourceOf(node)) || "empty expression");
    depth--;
    return expr;
  }

  function keyOf(key: AnyNode, computed: boolean): TwineExpr {
    return key.type === "Identifier" && !computed ? literal(key.name) : convert(key);
  }

  function convertKnown(node: AnyNode): TwineExpr | undefined {
    switch (node.type) {
      case "Program":
        return node.body.length > 1 ? call(";", ...node.body.map(convert)) : node.body.map(convert)[0];
      case "BlockStatement":
        return call(";", ...node.body.map(convert));
      case "SequenceExpression":
        return call(";", ...node.expressions.map(convert));
      case "EmptyStatement":
        return call(";");
      case "ExpressionStatement":
        return convert(node.expression);
      case "IfStatement":
      case "ConditionalExpression":
        return call("?", convert(node.test), convert(node.consequent), convert(node.alternate));
      case "Literal":
        if (node.raw === "null") return call("null");
        return typeof node.value === "object" || typeof node.value === "bigint" ? undefined : literal(node.value ?? "");
      case "TemplateLiteral": {
        const values = node.expressions.map(convert);
        const pieces = node.quasis.flatMap(({ value }, index) => [literal(value.cooked ?? ""), values[index] ?? []]);
        return call("string", ...pieces.flat());
      }
      case "Identifier":
        return node.name === "undefined" ? UNDEFINED : resolve(node.name);
      case "ArrayExpression":
        return call("list", ...node.elements.map(convert));
      case "SpreadElement":
        return call("spread", convert(node.argument));
      case "ObjectExpression": {
        const entries = node.properties.map(
          (it) => it.type === "Property" && [keyOf(it.key, it.computed), convert(it.value)],
        );
        return entries.every(Array.isArray) ? call("record", ...entries.flat()) : undefined;
      }
      case "MemberExpression": {
        const key = keyOf(node.property, node.computed);
        if (STORY_VARIABLES.test(sourceOf(node.object)) && key.kind === "literal") return variable(`$${key.value}`);
        if (sourceOf(node) === "State.passage") return call("passage name");
        const member = sourceOf(node) === "State.turns" ? call("turns") : property(convert(node.object), key);
        return isCall(member, "unknown") ? undefined : member;
      }
      case "NewExpression":
      case "CallExpression": {
        const [{ callee }, args] = [node, node.arguments.map(convert)];
        const owner = callee.type === "MemberExpression" && !callee.computed ? convert(callee.object) : undefined;
        if (!owner || isCall(owner, "unknown")) return functionCall(excerpt(sourceOf(callee)), args);
        return methodCall(owner, sourceOf(callee).replace(/^[\s\S]*\.\s*/, ""), args);
      }
      case "UnaryExpression": {
        const value = convert(node.argument);
        if (node.operator === "delete") return call("=", value, UNDEFINED);
        const name = { "!": "not", "+": "number", typeof: "typeof" }[String(node.operator)];
        return node.operator === "-" ? negated(value) : name ? call(name, value) : undefined;
      }
      case "UpdateExpression": {
        const step = assignment(convert(node.argument), node.operator, literal(1));
        return node.prefix ? step : call("afterwards", step);
      }
      case "AssignmentExpression":
        if (!/^[-+*/%]?=$/.test(node.operator)) return undefined;
        return assignment(convert(node.left), node.operator, convert(node.right));
      case "LogicalExpression":
      case "BinaryExpression":
        return binaryOperation(node.operator, convert(node.left), convert(node.right));
      default:
        return undefined;
    }
  }

  return convert(root);
}
