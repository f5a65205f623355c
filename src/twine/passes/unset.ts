import { choose, type Expr, FALSE, literal, TRUE, UNDEFINED, variable, ZERO } from "../ast/expression.js";
import { type AstNode, goto, type LinkNode, type NodeOf, set, when } from "../ast/node.js";
import { type Program, STARTUP } from "../ast/program.js";
import { nodesOf, readsIn } from "../ast/query.js";
import { consequences, not, simplify } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { destinationsOf, UNKNOWN_PASSAGE } from "./targets.js";
import { inferTypes } from "./types.js";
import { guardsFor, isSetFlag } from "./unset-reads.js";
import { analyzeValues, typeOfValue } from "./values.js";

/** Whether the name is one of the importer's flags or counters, which start with a value. */
const isAlwaysSet = (name: string) => /[/ ]|^#turns/.test(name);

/**
 * In Twine a variable is undefined, or 0 in Harlowe, until it is set; in an adventure it has a value of its type from
 * the start. This pass finds which variables may be unset at each point, and there reads a flag if the story could
 * tell the difference. Every assignment sets such a flag, and those that nothing reads are removed later.
 */
export function trackUnset(source: Program, context: Context): Program {
  const { isHarlowe, report } = context;
  const input = isHarlowe ? zeroAsUnset(source) : source;
  const values = analyzeValues(input);
  const types = inferTypes(input, values);
  /** The variables that may be unset on arrival at each passage. */
  const entries = new Map([[STARTUP, new Set([...types.keys()].filter((name) => !isAlwaysSet(name)))]]);
  /** The passages whose entry has grown since they were last translated. */
  const pending = new Set([STARTUP]);
  const readWhileUnset = new Set<string>();

  function arrive(passage: string, unset: Set<string>): void {
    const merged = new Set([...(entries.get(passage) ?? []), ...unset]);
    if (merged.size !== entries.get(passage)?.size) pending.add(passage);
    entries.set(passage, merged);
  }

  function noteRead(name: string, node: AstNode): void {
    readWhileUnset.add(name);
    // Harlowe fails on a missing key, and JavaScript on any key of nothing, except in a variable that stands in the text.
    const [, owner] = /^(.*)\./.exec(name) ?? [];
    const fails = owner && (isHarlowe || (node.kind !== "print" && !values.isAssigned(isSetFlag(owner))));
    if (name.startsWith("$") && !values.isAssigned(name))
      report(`${name} is read but never set`, fails ? "logic" : "note");
  }

  function assignment({ name, expr }: NodeOf<"set">, isSet: Expr, value: Expr): AstNode[] {
    const mayFail = isSet.value !== true && !expr.is("variable", "?", "undefined");
    if (mayFail) report(`arithmetic on a variable that may be unset or null, which leaves ${name} unset`, "note");
    // An unset variable keeps the first value of its type, which arithmetic would not give.
    const assigned = when(mayFail ? isSet : TRUE, [set(name, value)], [set(name, UNDEFINED)]);
    if (isAlwaysSet(name)) return assigned;
    // The value and its flag may each depend on the other's old state.
    const temp = isSet.variables().includes(name) && context.newTemp("value");
    const flagged = [...assigned, set(isSetFlag(name), temp ? variable(temp) : isSet)];
    return temp ? [set(temp, isSet), ...flagged] : flagged;
  }

  function translatePassage(page: AstNode[], passage: string, entry: Set<string> | undefined): AstNode[] {
    const temps = new Set(readsIn(page).filter((name) => name.startsWith("_") && !isAlwaysSet(name)));
    for (const name of temps) readWhileUnset.delete(name);
    const unsetHere = nodesOf(page, "set").flatMap(({ name, expr }) => (expr === UNDEFINED ? name : []));

    /** Translates the code that runs in one go. Its links are clicked afterwards, when more may have been set. */
    function block(nodes: AstNode[], unset: Set<string>): AstNode[] {
      const links = new Map<LinkNode, Set<string>>();
      const translated = walk(nodes, unset, links);
      for (const [link, atLink] of links) {
        const atClick = new Set([...atLink].filter((name) => unset.has(name)).concat(unsetHere));
        const answered = link.ask && atClick.delete(link.ask) ? [set(isSetFlag(link.ask), TRUE)] : [];
        link.body = [...answered, ...block(link.body, atClick)];
      }
      return translated;
    }

    /** Keeps `unset` up to date, and adds the links that it meets to `links`. */
    function walk(nodes: AstNode[], unset: Set<string>, links: Map<LinkNode, Set<string>>): AstNode[] {
      const { isSet, guard, guardCondition, guardPrint } = guardsFor(unset, values, types, context);
      return context.map(nodes, (node) => {
        for (const name of node.expr?.variables() ?? []) if (unset.has(name)) noteRead(name, node);
        if (node.kind === "print") return guardPrint(node);
        if (node.kind === "set") {
          const assigned = assignment(node, isSet(node.expr), guard(node.expr));
          if (isSet(node.expr).value === true) unset.delete(node.name);
          else if (!isAlwaysSet(node.name)) unset.add(node.name);
          return assigned;
        }
        if (node.kind === "goto") {
          for (const to of destinationsOf(node.expr, values, context)) arrive(to, unset);
          const jump = goto(choose(isSet(node.expr), guard(node.expr), UNKNOWN_PASSAGE));
          if (!context.isSugarCube) unset.clear();
          return [jump];
        }
        if (node.kind === "link") {
          const label = node.label.map((it) => (it.kind === "print" ? { ...it, isJoined: !it.otherwise } : it));
          const link = { ...node, origin: context.origin, label: walk(label, unset, links) };
          links.set(link, new Set(unset));
          return [link];
        }
        if (node.kind !== "if") return [node];
        const test = guardCondition(node.expr);
        const [ifYes, ifNo] = [unsetGiven(test, unset), unsetGiven(not(test), unset)];
        const translated = { ...node, expr: test, yes: walk(node.yes, ifYes, links), no: walk(node.no, ifNo, links) };
        // What a first visit sets is still set on the later ones.
        const isFirstVisit = nodes === page && isFirstVisitTest(test, passage);
        unset.clear();
        for (const name of [...ifYes, ...ifNo])
          if (!isFirstVisit || ifYes.has(name) || temps.has(name)) unset.add(name);
        return [translated];
      });
    }

    const nodes = block(page, new Set([...(entry ?? []), ...temps]));
    // A temporary variable does not outlive its passage.
    const stale = [...temps].filter((name) => readWhileUnset.has(name));
    return [...stale.flatMap((name) => [set(name, UNDEFINED), set(isSetFlag(name), FALSE)]), ...nodes];
  }

  for (const passage of pending) {
    pending.delete(passage);
    context.quietly(() => translatePassage(input.page(passage), passage, entries.get(passage)));
  }
  // A passage that nothing leads to must not add to the entries of others.
  const reached = new Map(entries);
  const program = input.map((page, passage) => translatePassage(page, passage, reached.get(passage)));
  // Later passes need to know that a number may be 0.
  const zeros = [...readWhileUnset].filter(
    (name) => isHarlowe && !name.startsWith("_") && types.get(name) === "number",
  );
  return program.set(STARTUP, [...zeros.map((name) => set(name, ZERO)), ...program.page(STARTUP)]);
}

/** Harlowe stories write 0 for "nothing yet" in variables that otherwise hold no numbers. */
function zeroAsUnset(program: Program): Program {
  const values = analyzeValues(program);
  const holdsNumbers = (name: string) => {
    const others = values.valuesOf(variable(name)).filter(({ value }) => value !== 0);
    return others.length === 0 || others.some((value) => (typeOfValue(value) ?? "number") === "number");
  };
  return program.rewrite({
    set: (it) => (it.expr.value !== 0 || holdsNumbers(it.name) ? it : set(it.name, UNDEFINED)),
  });
}

/** The variables that may still be unset if the test is true. */
function unsetGiven(test: Expr, unset: Set<string>): Set<string> {
  const known = new Set(consequences(test).map(({ name }) => name.replace(/^#(.*) set$/, "$1")));
  return new Set([...unset].filter((name) => !known.has(name)));
}

function isFirstVisitTest(test: Expr, passage: string): boolean {
  const onVisit = (count: number) =>
    simplify(test.replace((it) => (it.is("visits") && it.first.value === passage ? literal(count) : undefined))).value;
  return onVisit(1) === true && onVisit(2) === false;
}
