import { EFFECTS, FUNCTIONS, NUMBER_FUNCTIONS } from "./expression/functions.js";
import { KEYWORDS } from "./expression/parser.js";
import { keyPath, type SourcePath } from "./locate.js";
import { quote } from "./printable.js";
import type { TableEntry } from "./read-files.js";
import type { EffectsDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import type { DeepPartial } from "./validate.js";

/** An entry of `define`. Its body is checked afresh at each call, with the arguments put in. */
export interface Definition {
  name: string;
  parameters: readonly string[];
  /** Absent if it has the wrong shape, which has been reported. */
  body: DeepPartial<EffectsDocument> | undefined;
  where: SourcePath;
  /** The length of its body. */
  size: number;
  /** Every word in its body. */
  words: ReadonlySet<string>;
  checked: boolean;
  /** The answer of `isEffect`, once it has been asked. */
  isEffect?: boolean;
}

const NAME = /^(?!\d)[\p{L}\p{M}\p{N}_]+$/u;
const FIRST_NAME = /^\s*([\p{L}\p{M}\p{N}_]+)\s*(\(|[-+]=|=(?!=))/u;
const isName = (word: string) => NAME.test(word) && !KEYWORDS.includes(word);

export function declareDefinitions(entries: Iterable<TableEntry<EffectsDocument>>, scope: Scope): void {
  for (const { id: signature, source, document: body } of entries) {
    const where = { source, path: ["define", signature] };
    const [, name = "", list = ""] = /^([^()]*)\(([^()]*)\)\s*$/.exec(signature)?.map((it) => it.trim()) ?? [];
    const parameters = list ? list.split(",").map((it) => it.trim()) : [];
    const problem = signatureProblem(signature, name, parameters, scope);
    if (problem) {
      scope.diagnostics.add(keyPath(where), problem);
      continue;
    }
    const text = stringsIn(body).join(" ");
    const words = new Set(text.match(/[\p{L}\p{M}\p{N}_]+/gu));
    const size = typeof body === "string" ? body.length + 1 : JSON.stringify(body ?? []).length;
    scope.definitions.set(name, { name, parameters, body, where, size, words, checked: false });
  }
}

function stringsIn(value: unknown): string[] {
  return typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);
}

function signatureProblem(signature: string, name: string, parameters: string[], scope: Scope): string | undefined {
  if (isName(signature)) return `A definition needs brackets, even with no parameters. Write "${signature}()".`;
  if (![name, ...parameters].every(isName)) {
    return `${quote(signature)} cannot name a definition. Write a name and its parameters, as in "heal(amount)", in letters, digits and _.`;
  }
  if (Object.hasOwn(FUNCTIONS, name) || Object.hasOwn(EFFECTS, name) || NUMBER_FUNCTIONS.includes(name))
    return `${name}() is built in. Pick another name.`;
  const earlier = scope.definitions.get(name);
  if (earlier) return `${name}() is defined twice: here and in ${quote(earlier.where.source.file)}.`;
  return new Set(parameters).size < parameters.length ? `Two parameters of ${name}() have the same name.` : undefined;
}

/** Whether its body is an effect or a list of effects, rather than a formula. */
export function isEffect(definition: Definition, definitions: ReadonlyMap<string, Definition>): boolean {
  // A body that begins with a call is of the same kind as what it calls.
  const chain = new Set<Definition>();
  let result: boolean | undefined;
  for (let it: Definition | undefined = definition; it && result === undefined && !chain.has(it); ) {
    chain.add(it);
    const [, name = "", next]: (string | undefined)[] = (typeof it.body === "string" && FIRST_NAME.exec(it.body)) || [];
    if (it.isEffect !== undefined) result = it.isEffect;
    else if (typeof it.body !== "string" || (next === "(" && Object.hasOwn(EFFECTS, name))) result = true;
    else if (next !== "(") result = next !== undefined;
    else it = definitions.get(name);
  }
  for (const it of chain) it.isEffect = result === true;
  return result === true;
}
