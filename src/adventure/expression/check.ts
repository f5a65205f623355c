import { foldAnswer } from "../answers.js";
import { type Definition, isEffect } from "../definitions.js";
import { LIMITS } from "../limits.js";
import type { Variable } from "../model.js";
import { listWords, quote } from "../printable.js";
import { didYouMean } from "../suggest.js";
import { arithmetic, constant, type Expr, givesAnswer, type Type, variableExpr } from "../tree.js";
import type { Context } from "./context.js";
import { checkBuiltIn, EFFECTS, FUNCTIONS, NUMBER_FUNCTIONS } from "./functions.js";
import { type Argument, type CallSyntax, HOW_TO_ROLL, ParseError, Parser, type Syntax } from "./parser.js";

// Resolves the names and checks the types in parsed syntax, and builds the typed tree.

/** Stands in for a part whose mistake has been reported. It fits every type, so that it causes no second report. */
export const INVALID = constant("number", 0);

const TYPE_NAMES: Record<Type, string> = { number: "a number", boolean: "true or false", string: "a string" };

export const TYPED_USES =
  "A typed variable can only be printed, assigned a quoted string, or compared with a quoted string.";

export function parseExpression(source: string): Syntax {
  return new Parser(source).whole((parser) => parser.expression());
}

/** Checks an expression that must have `type`, if one is given. */
export function checkAs(type: Type | undefined, syntax: Syntax, context: Context): Expr {
  return requireType(type, checkExpression(syntax, context), syntax.start, context);
}

function requireType(type: Type | undefined, expr: Expr, offset: number, context: Context): Expr {
  if (!type || expr === INVALID || expr.type === type) return expr;
  const advice = type === "boolean" && expr.type === "number" ? ' Compare it, as in "x > 0".' : "";
  context.report(`This is ${TYPE_NAMES[expr.type]}, but ${TYPE_NAMES[type]} is needed.${advice}`, offset);
  return INVALID;
}

export function checkExpression(syntax: Syntax, context: Context): Expr {
  return context.nested(() => {
    switch (syntax.kind) {
      case "literal":
        return checkLiteral(syntax.value, context);
      case "name":
        return checkName(syntax.name, syntax.start, context);
      case "not":
        return { kind: "not", type: "boolean", operand: checkAs("boolean", syntax.operand, context) };
      case "negate":
        return arithmetic([constant("number", 0), checkAs("number", syntax.operand, context)], ["-"]);
      case "and":
      case "or":
        return {
          kind: syntax.kind,
          type: "boolean",
          operands: syntax.operands.map((it) => checkAs("boolean", it, context)),
        };
      case "arithmetic":
        return checkArithmetic(syntax, context);
      case "compare":
        return checkComparison(syntax, context);
      case "conditional":
        return checkConditional(syntax, context);
      case "call":
        return checkCall(syntax, context) ?? INVALID;
    }
  });
}

const typeOf = (expr: Expr) => (expr === INVALID ? undefined : expr.type);

function checkLiteral(value: bigint | boolean | string, { scope }: Context): Expr {
  if (typeof value === "string") return constant("string", scope.strings.indexOf(value));
  if (typeof value === "boolean") return constant("boolean", Number(value));
  return constant("number", value > Number.MAX_SAFE_INTEGER ? value : Number(value));
}

function checkName(name: string, offset: number, context: Context): Expr {
  if (context.isParameter(name)) {
    const binding = context.bindingOf(name);
    return binding ? checkArgument(binding.argument, binding.context) : INVALID;
  }
  const { names, definitions, untyped } = context.scope;
  if (!names.variable.has(name) && (definitions.has(name) || /^d\d+$/i.test(name))) {
    const advice = definitions.has(name) ? `To call the definition, write ${name}().` : HOW_TO_ROLL;
    context.report(`Unknown variable ${quote(name)}. ${advice}`, offset);
    return INVALID;
  }
  const variable = context.lookUp("variable", name, offset);
  return variable && !untyped.has(variable) ? variableExpr(variable) : INVALID;
}

function checkArgument({ expression }: Argument, context: Context): Expr {
  if (!(expression instanceof ParseError)) return checkExpression(expression, context);
  context.report(expression.message, expression.offset);
  return INVALID;
}

function checkArithmetic({ operands, operators, start }: Syntax & { kind: "arithmetic" }, context: Context): Expr {
  const checked = operands.map((operand) => checkExpression(operand, context));
  if (operators.every((it) => it === "+") && checked.filter((it) => typeOf(it) === "string").length > 1) {
    context.report('Strings cannot be joined with "+". Put them together in text, as in "{name} the Bold".', start);
    return INVALID;
  }
  const numbers = checked.map((operand, index) => requireType("number", operand, operands[index]!.start, context));
  return numbers.includes(INVALID) ? INVALID : arithmetic(numbers, operators);
}

function checkComparison(syntax: Syntax & { kind: "compare" }, context: Context): Expr {
  const { operator, start } = syntax;
  const equality = operator === "==" || operator === "!=";
  const left = checkAs(equality ? undefined : "number", syntax.left, context);
  const right = checkAs(typeOf(left), syntax.right, context);
  if (left !== INVALID && right !== INVALID && left.type === "string") {
    if (givesAnswer(left) || givesAnswer(right)) {
      const [variable, text] = left.kind === "constant" ? [right, left] : [left, right];
      if (variable.kind !== "variable" || text.kind !== "constant") {
        context.report(TYPED_USES, start);
        return INVALID;
      }
      const equal = checkAnswerIs(variable.variable, context.scope.strings.all[Number(text.value)]!, start, context);
      return operator === "==" ? equal : { kind: "not", type: "boolean", operand: equal };
    }
    context.scope.stringUses.push({ kind: "compare", left, right, where: { ...context.where, within: start } });
  }
  return { kind: "compare", type: "boolean", operator, left, right };
}

function checkAnswerIs(variable: Variable, text: string, offset: number, context: Context): Expr {
  if ([...text].length > LIMITS.answer) {
    context.report(`No answer can equal this string: an answer has at most ${LIMITS.answer} characters.`, offset);
  }
  const { strings } = context.scope;
  const wanted = foldAnswer(text);
  const known: boolean[] = [];
  const matches = (value: number) => {
    known[value] ??= foldAnswer(strings.all[value] ?? "") === wanted;
    return known[value];
  };
  return { kind: "answerIs", type: "boolean", variable, text, matches };
}

function checkConditional(syntax: Syntax & { kind: "conditional" }, context: Context): Expr {
  const condition = checkAs("boolean", syntax.condition, context);
  const [yes, no] = [checkExpression(syntax.yes, context), checkExpression(syntax.no, context)];
  if (yes === INVALID || no === INVALID) return INVALID;
  if (yes.type === no.type) return { kind: "conditional", type: yes.type, condition, yes, no };
  const types = `the first is ${TYPE_NAMES[yes.type]} and this is ${TYPE_NAMES[no.type]}`;
  context.report(`Both sides of ":" must have one type, but ${types}.`, syntax.no.start);
  return INVALID;
}

function checkCall(call: CallSyntax, context: Context): Expr | undefined {
  const { name, start } = call;
  const { definitions } = context.scope;
  if (Object.hasOwn(FUNCTIONS, name)) return checkBuiltIn(FUNCTIONS[name]!, call, context);
  if (NUMBER_FUNCTIONS.includes(name)) return checkNumberFunction(call, context);
  const definition = definitions.get(name);
  if (definition && definition.body === undefined) return undefined;
  if (definition ? isEffect(definition, definitions) : Object.hasOwn(EFFECTS, name)) {
    context.report(`${name}() is an effect, and has no value. It belongs in "do", on its own.`, start);
    return undefined;
  }
  if (definition) {
    const body = enterDefinition(definition, call, context);
    return body?.attempt(() => checkExpression(parseExpression(String(definition.body)), body));
  }
  const builtIn = [...Object.keys(FUNCTIONS), ...NUMBER_FUNCTIONS];
  const advice = /^(dice|die|roll|rand|rnd|randint|d\d*)$/i.test(name)
    ? ` ${HOW_TO_ROLL}`
    : didYouMean(name, [...builtIn, ...definitions.keys()]) ||
      ` The functions are ${listWords(builtIn)}. Your own go in "define".`;
  context.report(`Unknown function ${quote(name)}.${advice}`, start);
  return undefined;
}

/** Checks a call of a definition, and gives the context for its body. */
export function enterDefinition(definition: Definition, call: CallSyntax, context: Context): Context | undefined {
  const body = context.enter(definition, call);
  // Arguments are checked wherever the body uses them. This also finds the mistakes in one that it never uses.
  for (const [parameter, { argument, context: caller }] of body?.expansion?.bindings ?? []) {
    if (argument.id === undefined && !definition.words.has(parameter)) checkArgument(argument, caller);
  }
  return body;
}

function checkNumberFunction({ name, start, arguments: given }: CallSyntax, context: Context): Expr | undefined {
  const [low, high] = given.map((it) => requireType("number", checkArgument(it, context), it.start, context));
  if (!low || !high || given.length > 2) {
    context.report(`${name}() takes two numbers, as in ${name}(1, 6).`, start);
    return undefined;
  }
  if (name === "min" || name === "max") return arithmetic([low, high], [name]);
  if (context.draws === "allowed") return { kind: "random", type: "number", low, high };
  const rule =
    context.draws === "argument"
      ? "An argument of a definition cannot hold a draw, since it may be used more than once."
      : 'random() cannot stand here: only in "do", in the "if" of a "next" or "to" list, and in a trigger\'s "if".';
  context.report(`${rule} Draw into a variable first, as in "do": "luck = random(1, 6)".`, start);
  return undefined;
}
