import { argumentsOf, call, type Expr, literal, nameOf, PREVIOUS, variable, variablesIn } from "../ast/expression.js";
import { type AstNode, descendants, goto, readsIn, rewrite, set, when } from "../ast/node.js";
import { addTo, mapPassages, type PassContext, type Program, STARTUP } from "./program.js";
import { analyzeUsage } from "./usage.js";

/** Where a link goes when its target is worked out in a way that was lost. */
const UNKNOWN = "Unknown passage";
/** Holds the passage to return to while `#previous` is being overwritten. */
const RETURN_TARGET = "#heading";

/** Jumps to the passage that `subject` names. The first of the names is taken when it is none of the others. */
export function switchOnTarget(subject: Expr, names: string[], context: PassContext): AstNode[] {
  const to = (name: string) => goto(literal(context.resolvePassage(name) ?? name.trim()));
  const first = names.slice(0, 1).map(to);
  const tested = names.slice(1).flatMap((name) => when(call("==", subject, literal(name)), [to(name)]));
  return context.jumpHalts ? [...tested, ...first] : [...first, ...tested];
}

/** Makes every jump but an undo name its passage outright, and keeps `#previous` for the passages that read it. */
export function resolveTargets(program: Program, context: PassContext): Program {
  const usage = analyzeUsage(program);
  const readers = new Set(
    [...program].flatMap(([passage, nodes]) => (readsIn(nodes).includes(PREVIOUS) ? passage : [])),
  );
  const savers = [...program].flatMap(([passage, nodes]) =>
    descendants(nodes).some((node) => node.kind === "set" && variablesIn(node.value).includes(PREVIOUS)) ? passage : [],
  );
  const predecessors = new Map<string, Set<string>>();

  const isReload = (target: string, passage: string) =>
    !context.followsItself && context.resolvePassage(target) === passage;

  /** The names that a target may have. */
  function choices(target: Expr, passage: string): string[] {
    if (target.kind === "literal") return [String(target.value)];
    const name = nameOf(target) ?? "";
    const isKept = usage.valuesOf(name).some((value) => nameOf(value) === PREVIOUS);
    const returns = (name === PREVIOUS ? [passage] : isKept ? savers : []).flatMap((each) => [
      ...(predecessors.get(each) ?? []),
    ]);
    const names = [...new Set([...usage.stringsOf(name), ...returns])].filter((each) => each.trim());
    return names.some((each) => context.resolvePassage(each) !== undefined) ? names : [];
  }

  // A return is itself a way into a passage, so this goes round until it learns nothing new.
  const jumps = [...program].flatMap(([passage, nodes]) =>
    descendants(nodes).flatMap((node) =>
      node.kind === "goto" && passage !== STARTUP ? { passage, target: node.target } : [],
    ),
  );
  const known = () => [...predecessors.values()].reduce((sum, passages) => sum + passages.size, 0);
  for (let last = -1; readers.size > 0 && last < known(); ) {
    last = known();
    for (const { passage, target } of jumps) {
      for (const choice of choices(target, passage)) {
        if (!isReload(choice, passage)) addTo(predecessors, context.resolvePassage(choice) ?? choice, passage);
      }
    }
  }

  function jump(node: AstNode & { kind: "goto" }, passage: string): AstNode[] {
    const { target, from = passage } = node;
    const values = choices(target, passage);
    const [first] = values;
    // Nothing leads here, so there is nowhere to return to.
    if (first === undefined && nameOf(target) === PREVIOUS) return [];
    const isComputed = usage.valuesOf(nameOf(target) ?? "").some(({ kind }) => kind === "call");
    if (first === undefined || isComputed) context.report(from, "link to a computed name", true);
    for (const value of values) {
      if (context.resolvePassage(value) === undefined) context.report(from, `broken link to "${value.trim()}"`, true);
    }
    if (first === undefined) return [goto(literal(UNKNOWN))];
    const isRead =
      passage !== STARTUP &&
      values.some((value) => readers.has(context.resolvePassage(value) ?? "") && !isReload(value, passage));
    const needsHeading = isRead && values.length > 1 && nameOf(target) === PREVIOUS;
    const subject = needsHeading ? variable(RETURN_TARGET) : target;
    return [
      ...(needsHeading ? [set(RETURN_TARGET, target)] : []),
      ...(isRead ? [set(PREVIOUS, literal(passage))] : []),
      ...switchOnTarget(subject, values, context),
    ];
  }

  return mapPassages(program, (nodes, passage) =>
    rewrite(nodes, (node) =>
      node.kind === "goto" && !argumentsOf(node.target, "undo") ? jump(node, passage) : undefined,
    ),
  );
}
