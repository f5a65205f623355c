import { argumentsOf, literalOf, nameOf, UNDEFINED, variable } from "../ast/expression.js";
import { type AstNode, descendants, rewrite, set } from "../ast/node.js";
import { addTo, allNodes, mapPassages, type PassContext, type Program } from "./program.js";

/** A record that is put inside itself would grow without end. */
const MAX_COPY_DEPTH = 4;

/**
 * A record is one variable for each property, so `$foe to $wolf` becomes one assignment for each,
 * and a new record unsets those that it lacks.
 */
export function copyRecords(program: Program, context: PassContext): Program {
  const properties = new Map<string, Set<string>>();
  const pathsOf = (name: string | undefined) => [...(properties.get(name ?? "") ?? [])];
  const addProperty = (name: string) => {
    for (const { index } of name.matchAll(/\./g)) addTo(properties, name.slice(0, index), name.slice(index));
  };
  const sets = assignments(allNodes(program));
  for (const { name } of sets) addProperty(name);
  const copies = sets.filter(({ name, value }) => nameOf(value) && !name.startsWith(`${nameOf(value)}.`));
  for (let round = 0; round < MAX_COPY_DEPTH; round++) {
    for (const { name, value } of copies) for (const path of pathsOf(nameOf(value))) addProperty(name + path);
  }

  return mapPassages(program, (nodes, passage) => {
    const onPage = assignments(nodes);
    return rewrite(nodes, (node) => {
      const keys = node.kind === "set" && argumentsOf(node.value, "keys")?.map((key) => String(literalOf(key)));
      if (node.kind === "set" && keys) {
        const gone = pathsOf(node.name).filter((path) => !keys.includes(path.split(".")[1] ?? ""));
        return [node, ...gone.map((path) => set(node.name + path, UNDEFINED))];
      }
      const source = node.kind === "set" ? nameOf(node.value) : undefined;
      const held = properties.get(source ?? "");
      if (node.kind !== "set" || !held) return undefined;
      const isChanged = onPage
        .slice(onPage.indexOf(node))
        .some(({ name }) => name.startsWith(`${node.name}.`) || name.startsWith(`${source}.`));
      if (context.sharesObjects && isChanged)
        context.report(node.from ?? passage, `${node.name} and ${source} as one object`, true);
      return pathsOf(node.name).map((path) =>
        set(node.name + path, held.has(path) ? variable(source + path) : UNDEFINED),
      );
    });
  });
}

function assignments(nodes: AstNode[]) {
  return descendants(nodes).filter((node) => node.kind === "set");
}
