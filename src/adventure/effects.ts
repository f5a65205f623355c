import { isEffect } from "./definitions.js";
import { checkAs, checkExpression, enterDefinition, INVALID, parseExpression, TYPED_USES } from "./expression/check.js";
import { Context } from "./expression/context.js";
import { effectsToClosure } from "./expression/effect-closures.js";
import { checkBuiltIn, EFFECTS, FUNCTIONS, NUMBER_FUNCTIONS } from "./expression/functions.js";
import { type CallSyntax, Parser, type Statement } from "./expression/parser.js";
import { LIMITS } from "./limits.js";
import { childPath, type JsonPath, type SourcePath } from "./locate.js";
import type { Effects } from "./model.js";
import { listWords, quote } from "./printable.js";
import type { EffectsDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { didYouMean } from "./suggest.js";
import { type Effect, type EffectBranch, givesAnswer, variableExpr } from "./tree.js";
import { checkForm, type DeepPartial } from "./validate.js";

type Document = DeepPartial<EffectsDocument> | undefined;

const FORMS = { first: [], if: ["do", "else"] };

/** Checks and compiles the `do` of the object at `where`. */
export function compileEffects(document: Document, where: SourcePath, scope: Scope): Effects | undefined {
  if (document === undefined) return undefined;
  const compile = () => {
    const tree = checkEffects(document, new Context(scope, childPath(where, "do"), "allowed"));
    return tree.length > 0 ? { tree, run: effectsToClosure(tree, scope.partySlots()) } : undefined;
  };
  return scope.cached("effects", JSON.stringify(document), compile);
}

/** A definition is checked where it is called. This finds the mistakes in those that nothing calls. */
export function checkUncalledDefinitions(scope: Scope): void {
  for (const definition of scope.definitions.values()) {
    if (definition.checked) continue;
    // A chain of calls that is too long has been reported. Checking every definition in it would take quadratic time.
    if (scope.diagnostics.count > 0 && scope.expanded > LIMITS.expression) return;
    const expansion = { definition, caller: undefined, bindings: new Map() };
    const context = new Context(scope, definition.where, "allowed").with({ expansion });
    if (isEffect(definition, scope.definitions)) checkEffects(definition.body, context);
    else context.attempt(() => checkExpression(parseExpression(String(definition.body)), context));
  }
}

function checkEffects(document: Document, context: Context): Effect[] {
  const inside = (...path: JsonPath) => {
    const where = childPath(context.where, ...path);
    // Outside a definition, each string has its own limit on size.
    return context.expansion ? context.with({ where }) : new Context(context.scope, where, "allowed");
  };
  const branch = (condition: string | undefined, effects: Document, path: JsonPath, key: string): EffectBranch => {
    const inCondition = inside(...path, "if");
    return {
      condition:
        condition === undefined
          ? undefined
          : inCondition.cached("branch", condition, () => checkAs("boolean", parseExpression(condition), inCondition)),
      effects: checkEffects(effects, inside(...path, key)),
    };
  };
  if (document === undefined) return [];
  if (typeof document === "string") {
    const parse = () => new Parser(document).whole((parser) => parser.statement());
    return context.cached("statement", document, () => context.nested(() => checkStatement(parse(), context))) ?? [];
  }
  return context.nested(() => {
    if (Array.isArray(document)) return document.flatMap((effect, index) => checkEffects(effect, inside(index)));
    if (checkForm(document, FORMS, context.where, context.scope.diagnostics) === "first") {
      const branches = (document.first ?? []).map((it, index) => branch(it?.if, it?.do, ["first", index], "do"));
      return [{ kind: "first", branches }];
    }
    const { if: condition, do: yes, else: no } = document;
    const otherwise = no === undefined ? [] : [branch(undefined, no, [], "else")];
    return [{ kind: "first", branches: [branch(condition, yes, [], "do"), ...otherwise] }];
  });
}

function checkStatement(statement: Statement, context: Context): Effect[] {
  return statement.kind === "call" ? checkEffectCall(statement, context) : checkAssignment(statement, context);
}

function checkAssignment(
  { target, operator, value: syntax }: Statement & { kind: "assign" },
  context: Context,
): Effect[] {
  const { argument } = context.resolve(target) ?? {};
  const named =
    argument && "kind" in argument.expression && argument.expression.kind === "name" ? argument.expression : undefined;
  if (argument && !named)
    context.report(
      `${quote(target.id ?? "")} is assigned to, so its argument must be the name of a variable.`,
      target.start,
    );
  const found = named && context.lookUp("variable", named.name, target.start);
  const variable = found && !context.scope.untyped.has(found) ? found : undefined;
  if (variable && operator !== "=" && variable.type !== "number") {
    context.report(`${quote(variable.id)} is a ${variable.type}, so it can only be set with "=".`, target.start);
    return [];
  }
  const value = checkAs(variable?.type, syntax, context);
  if (!variable || value === INVALID) return [];
  if (givesAnswer(value) || (variable.typed && value.kind !== "constant")) context.report(TYPED_USES, syntax.start);
  else if (variable.type === "string")
    context.scope.stringUses.push({ kind: "assign", left: variableExpr(variable), right: value, where: context.where });
  return [{ kind: "assign", variable, operator, value }];
}

function checkEffectCall(call: CallSyntax, context: Context): Effect[] {
  const { name, start } = call;
  const { definitions } = context.scope;
  if (Object.hasOwn(EFFECTS, name)) {
    const effect = checkBuiltIn(EFFECTS[name]!, call, context);
    return effect ? [effect] : [];
  }
  const definition = definitions.get(name);
  // A body that is only a call is followed whatever its kind, so that a definition that calls itself is reported as that.
  if (
    definition &&
    (isEffect(definition, definitions) || /^\s*[^\s(]+\s*\([^()]*\)\s*$/.test(String(definition.body)))
  ) {
    const body = enterDefinition(definition, call, context);
    return body ? checkEffects(definition.body, body) : [];
  }
  if (definition || Object.hasOwn(FUNCTIONS, name) || NUMBER_FUNCTIONS.includes(name)) {
    context.report(`${name}() gives a value, and is not an effect. Assign it, as in "x = ${name}(…)".`, start);
    return [];
  }
  const builtIn = Object.keys(EFFECTS);
  const advice =
    didYouMean(name, [...builtIn, ...definitions.keys()]) ||
    ` The effects are ${listWords(builtIn)}. Your own go in "define".`;
  context.report(`Unknown effect ${quote(name)}.${advice}`, start);
  return [];
}
