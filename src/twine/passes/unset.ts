import {
  argumentsOf,
  choose,
  FALSE,
  literal,
  literalOf,
  replace,
  TRUE,
  type TwineExpr,
  UNDEFINED,
  variable,
  variablesIn,
  ZERO,
} from "../ast/expression.js";
import {
  type AstNode,
  expressionOf,
  goto,
  type LinkNode,
  mapExpression,
  nodesOf,
  readsIn,
  rewrite,
  set,
  withOrigin,
} from "../ast/node.js";
import { not, simplify } from "../ast/simplify.js";
import type { ReportLoss } from "../loss.js";
import { mapPassages, type PassContext, type Program, STARTUP } from "./program.js";
import { destinationsOf, UNKNOWN_PASSAGE } from "./targets.js";
import { inferTypes } from "./types.js";
import { guardAssignment, guardCondition, guardExpression, guardPrint, isSetFlag, isSetTest } from "./unset-reads.js";
import { analyzeValues, typeOfValue } from "./values.js";

/** Whether the name is one of the importer's flags or counters, which start with a value. */
const isAlwaysSet = (name: string) => /[/ ]|^#turns/.test(name);

/**
 * In Twine a variable is undefined, or 0 in Harlowe, until it is set; in an adventure it has a value of its type from
 * the start. This pass finds which variables may be unset at each point, and there reads a flag if the story could
 * tell the difference. Every assignment sets such a flag, and those that nothing reads are removed later.
 */
export function trackUnset(source: Program, outer: PassContext): Program {
  const input = outer.isJavaScript ? source : zeroAsUnset(source);
  const values = analyzeValues(input);
  const types = inferTypes(input, values);
  /** The variables that may be unset on arrival at each passage. */
  const entries = new Map([[STARTUP, new Set([...types.keys()].filter((name) => !isAlwaysSet(name)))]]);
  const destinations = new Map<TwineExpr, string[]>();
  /** The passages whose entry has grown since they were last translated. */
  const pending = new Set([STARTUP]);
  const readWhileUnset = new Set<string>();

  /** Harlowe fails on a missing key, and JavaScript on any key of nothing, except in a variable that stands in the text. */
  const isMissingMember = (name: string, node: AstNode) =>
    name.includes(".") &&
    (!outer.isJavaScript || (node.kind !== "print" && !values.isAssigned(isSetFlag(name.replace(/\.[^.]*$/, "")))));

  function translatePassage(page: AstNode[], passage: string, report: ReportLoss, known = entries): AstNode[] {
    const temps = readsIn(page).filter((name) => name.startsWith("_") && !isAlwaysSet(name));
    const unsetHere = nodesOf(page, "set").flatMap(({ name, value }) => (value === UNDEFINED ? name : []));
    const staleTemps = new Set<string>();

    /** Translates the code that runs in one go. Its links are clicked afterwards, when more may have been set. */
    function block(nodes: AstNode[], unset: Set<string>): AstNode[] {
      const links: [LinkNode, Set<string>][] = [];
      const translated = walk(nodes, unset, links);
      for (const [link, atLink] of links) {
        const atClick = new Set([...atLink].filter((name) => unset.has(name)).concat(unsetHere));
        const answered = link.ask && atClick.delete(link.ask) ? [set(isSetFlag(link.ask), TRUE)] : [];
        link.body = [...answered, ...block(link.body, atClick)];
      }
      return translated;
    }

    /** Keeps `unset` up to date, and adds the links that it meets to `links`. */
    function walk(nodes: AstNode[], unset: Set<string>, links: [LinkNode, Set<string>][]): AstNode[] {
      const translate = (node: AstNode): AstNode[] => {
        const context = { ...outer, report, values, types, unset, origin: node.origin };
        for (const name of variablesIn(expressionOf(node) ?? ZERO).filter((each) => unset.has(each))) {
          (name.startsWith("_") ? staleTemps : readWhileUnset).add(name);
          if (name.startsWith("$") && !values.isAssigned(name))
            report(node.origin, `${name} is read but never set`, isMissingMember(name, node) ? "logic" : "note");
        }
        switch (node.kind) {
          case "print":
            return guardPrint(node, context);
          case "set": {
            const isSet = isSetTest(node.value, context);
            const assignment = guardAssignment(node, isSet, context);
            if (isAlwaysSet(node.name)) return assignment;
            if (literalOf(isSet) === true && node.value !== UNDEFINED) unset.delete(node.name);
            else unset.add(node.name);
            // The value and its flag may each depend on the other's old state.
            const temp = variablesIn(isSet).includes(node.name) ? outer.newTemp("value") : undefined;
            return [
              ...(temp ? [set(temp, isSet)] : []),
              ...assignment,
              set(isSetFlag(node.name), temp ? variable(temp) : isSet),
            ];
          }
          case "goto": {
            const all = destinations.get(node.target) ?? destinationsOf(node.target, values, outer);
            destinations.set(node.target, all);
            for (const to of all) {
              const merged = new Set([...(entries.get(to) ?? []), ...unset]);
              if (merged.size !== entries.get(to)?.size) pending.add(to);
              entries.set(to, merged);
            }
            const target = choose(
              isSetTest(node.target, context),
              guardExpression(node.target, context),
              literal(UNKNOWN_PASSAGE),
            );
            if (outer.jumpHalts) unset.clear();
            return [goto(target)];
          }
          case "link": {
            const label = node.label.map((it) => (it.kind === "print" ? { ...it, isJoined: !it.otherwise } : it));
            const link = { ...node, label: walk(label, unset, []) };
            links.push([link, new Set(unset)]);
            return [link];
          }
          case "if": {
            const test = guardCondition(node.test, context);
            const [ifYes, ifNo] = [without(unset, knownSet(test)), without(unset, knownSet(not(test)))];
            const [yes, no] = [walk(node.yes, ifYes, links), walk(node.no, ifNo, links)];
            // What a first visit sets is still set on the later ones.
            const isFirstVisit = nodes === page && isFirstVisitTest(test, passage);
            unset.clear();
            for (const name of [...ifYes, ...ifNo])
              if (!isFirstVisit || ifYes.has(name) || name.startsWith("_")) unset.add(name);
            return [{ ...node, test, yes, no }];
          }
          default:
            return [node];
        }
      };
      return nodes.flatMap((node) =>
        translate(node).map((each) => (each.kind === "link" ? each : withOrigin(each, node.origin))),
      );
    }

    const nodes = block(page, new Set([...(known.get(passage) ?? []), ...temps]));
    // A temporary variable does not outlive its passage.
    return [...[...staleTemps].flatMap((name) => [set(name, UNDEFINED), set(isSetFlag(name), FALSE)]), ...nodes];
  }

  for (const passage of pending) {
    pending.delete(passage);
    translatePassage(input.get(passage) ?? [], passage, () => {});
  }
  // A passage that nothing leads to must not add to the entries of others.
  const reached = new Map(entries);
  const program = mapPassages(input, (page, passage) => translatePassage(page, passage, outer.report, reached));
  // Later passes need to know that a number may be 0.
  const zeros = [...readWhileUnset].filter((name) => !outer.isJavaScript && types.get(name) === "number");
  return program.set(STARTUP, [...zeros.map((name) => set(name, ZERO)), ...(program.get(STARTUP) ?? [])]);
}

/** Harlowe stories write 0 for "nothing yet" in variables that otherwise hold no numbers. */
function zeroAsUnset(program: Program): Program {
  const values = analyzeValues(program);
  const holdsNumbers = (name: string) => {
    const others = values.valuesOf(variable(name)).filter((value) => literalOf(value) !== 0);
    return others.length === 0 || others.some((value) => !/string|boolean/.test(typeOfValue(value) ?? ""));
  };
  const isUnsetting = (node: AstNode) => node.kind === "set" && literalOf(node.value) === 0 && !holdsNumbers(node.name);
  return mapPassages(program, (nodes) =>
    rewrite(nodes, (node) => (isUnsetting(node) ? [mapExpression(node, () => UNDEFINED)] : undefined)),
  );
}

const without = (names: Set<string>, removed: string[]) =>
  new Set([...names].filter((name) => !removed.includes(name)));

/** The variables that must be set if the test is true. */
function knownSet(test: TwineExpr): string[] {
  const conjuncts = argumentsOf(test, "and") ?? argumentsOf(not(test), "or")?.map(not);
  return conjuncts?.flatMap(knownSet) ?? (test.kind === "variable" ? [test.name.replace(/^#(.*) set$/, "$1")] : []);
}

function isFirstVisitTest(test: TwineExpr, passage: string): boolean {
  const isCount = (part: TwineExpr) => literalOf(argumentsOf(part, "visits")?.[0]) === passage;
  const onVisit = (count: number) =>
    literalOf(simplify(replace(test, (part) => (isCount(part) ? literal(count) : undefined))));
  return onVisit(1) === true && onVisit(2) === false;
}
