import {
  argumentsOf,
  call,
  type Expr,
  FALSE,
  literalOf,
  nameOf,
  replace,
  TRUE,
  UNSET,
  variable,
} from "../ast/expression.js";
import { type AstNode, descendants, destinationOf, mapExpressions, rewrite, set } from "../ast/node.js";
import { and, not } from "../ast/simplify.js";
import { mapPassages, type PassContext, type Program, STARTUP } from "./program.js";
import { firstUses } from "./temporaries.js";
import { analyzeUsage } from "./usage.js";

const flagOf = (name: string) => `${name}/set`;

/**
 * In Twine a variable that was never set is neither false nor "". Every variable of an adventure has a value,
 * so where a story can tell the difference, a second variable says whether the first has been set.
 */
export function trackUnset(program: Program, context: PassContext): Program {
  const usage = analyzeUsage(program);
  const { definitelyAssigned: fresh, readBeforeAssigned: stale } = firstUses(prologue(program, context));
  const tracked = new Set<string>();
  const isSet = (name: string) => {
    tracked.add(name);
    return variable(flagOf(name));
  };

  function answer(part: Expr): Expr | undefined {
    const defined = nameOf(argumentsOf(part, "defined")?.[0]);
    if (defined) return isSet(defined);
    const [left, right] = argumentsOf(part, "==", "!=") ?? [];
    const [name, value] = [nameOf(left), literalOf(right)];
    if (!left || !right || !name || name.startsWith("#") || value || value === undefined) return undefined;
    const values = usage.valuesOf(name).map(literalOf);
    const asWritten = (test: Expr) => (argumentsOf(part, "==") ? test : not(test));
    if (value !== 0) {
      const startsSet = fresh.has(name) && !stale.has(name);
      return startsSet ? undefined : asWritten(and(call("==", left, right), isSet(name)));
    }
    const isNeverNumber = values.every((each) => typeof each === "boolean" || typeof each === "string");
    const isCollection = usage.hasProperties(name) || usage.valuesOf(name).some((each) => argumentsOf(each, "list"));
    return isCollection || (isNeverNumber && values.some((each) => !each)) ? asWritten(not(isSet(name))) : undefined;
  }

  function record(node: AstNode): AstNode[] | undefined {
    if (node.kind !== "set") return undefined;
    const isUnset = argumentsOf(node.value, "undefined");
    const owners = node.name.split(".").map((_, index, path) => path.slice(0, index + 1).join("."));
    const flags = (isUnset ? [node.name] : owners).filter((name) => tracked.has(name));
    return [isUnset ? set(node.name, UNSET) : node, ...flags.map((name) => set(flagOf(name), isUnset ? FALSE : TRUE))];
  }

  const answered = mapPassages(program, (nodes) => mapExpressions(nodes, (each) => replace(each, answer)));
  return mapPassages(answered, (nodes) => rewrite(nodes, record));
}

/** What every game begins with: the passages up to the first that leads to more than one. */
function prologue(program: Program, context: PassContext): AstNode[] {
  const passages = new Set([STARTUP]);
  for (const passage of passages) {
    const jumps = descendants(program.get(passage) ?? []).filter(({ kind }) => kind === "goto");
    const [only, ...others] = new Set(jumps.map((jump) => context.resolvePassage(destinationOf(jump) ?? "")));
    if (only !== undefined && others.length === 0) passages.add(only);
  }
  return [...passages].flatMap((passage) => program.get(passage) ?? []);
}
