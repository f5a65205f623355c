import * as z from "zod/mini";
import type { Diagnostics } from "./diagnostics.js";
import { directionOf } from "./directions.js";
import { isRecord } from "./is-record.js";
import { childPath, type JsonPath, keyPath, type SourcePath } from "./locate.js";
import { listWords, quote } from "./printable.js";
import { didYouMean, nearest } from "./suggest.js";

type Issue = z.core.$ZodIssue;

/** A document with its faulty parts taken out, so that any part may be missing. */
export type DeepPartial<T> = T extends string | number | boolean | undefined
  ? T
  : T extends (infer Element)[]
    ? DeepPartialList<Element>
    : { [K in keyof T]?: DeepPartial<T[K]> };

/**
 * Checks an object that can take several forms. `forms` maps the key that selects a form to the other keys that it
 * allows. Returns the key of the form that the object has.
 */
export function checkForm<Key extends string>(
  object: object,
  forms: Record<Key, readonly string[]>,
  where: SourcePath,
  diagnostics: Diagnostics,
): Key | undefined {
  const quoted = (keys: string[]) => keys.map((key) => quote(key));
  const all = Object.keys(forms) as Key[];
  const form = all.find((key) => key in object);
  if (!form)
    diagnostics.add(
      where,
      `"if" is missing here, or else ${listWords(quoted(all.filter((key) => key !== "if")), "or")}.`,
    );
  for (const key of form ? Object.keys(object) : []) {
    const isKnown = all.some((other) => key === other || forms[other].includes(key));
    if (!form || key === form || forms[form].includes(key) || !isKnown) continue;
    const advice = key === "else" && form === "first" ? 'Add a last branch with no "if".' : "Put one inside the other.";
    diagnostics.add(keyPath(childPath(where, key)), `${quote(key)} cannot stand beside ${quote(form)}. ${advice}`);
  }
  return form;
}

export interface DeepPartialList<T> extends Array<DeepPartial<T> | undefined> {}

/**
 * Reports where a value departs from its schema, and takes those parts out so that the rest can still be checked for
 * unknown ids and wrong types in the same load. A faulty key stays behind with the value `undefined`.
 */
export function validate<T>(schema: z.ZodMiniType<T>, value: unknown, where: SourcePath, diagnostics: Diagnostics) {
  if (z.validate(schema, value)) return value as DeepPartial<T>;
  const holder = { value };
  const result = schema.safeParse(value);
  // Unknown keys go first: a misspelt key explains the missing one.
  const issues = result.success ? [] : result.error.issues.flatMap((issue) => flattenIssue(issue, []));
  issues.sort((a, b) => Number(b.issue.code === "unrecognized_keys") - Number(a.issue.code === "unrecognized_keys"));

  const invalid: [Record<string | number, unknown>, string | number][] = [];
  for (const { issue, path, expected } of issues) {
    const steps = ["value", ...path];
    const key = steps.pop() ?? "value";
    const parent = steps.reduce(child, holder) as Record<string | number, unknown>;
    const found = parent[key];
    const here = childPath(where, ...path);
    if (issue.code === "unrecognized_keys" && isRecord(found)) {
      const known = keysAt(schema, path);
      for (const name of issue.keys) {
        const near = nearest(name, known);
        const advice = near ? `Did you mean ${quote(near)}?` : `The keys here are ${listWords(known)}.`;
        diagnostics.add(keyPath(childPath(here, name)), `Unknown key ${quote(name)}. ${advice}`);
        if (near && !(near in found)) found[near] = undefined;
      }
    } else if (found !== undefined) {
      const keys = expected.join() === "object" ? ` Its keys are ${listWords(keysAt(schema, path))}.` : "";
      diagnostics.add(here, explain(issue, expected, found, here.path) + keys);
      invalid.push([parent, key]);
    } else if (!(key in parent)) {
      diagnostics.add(here, `${typeof key === "string" ? quote(key) : "A value"} is missing here.`);
    }
  }
  for (const [parent, key] of invalid) parent[key] = undefined;
  return holder.value as DeepPartial<T> | undefined;
}

function child(parent: unknown, step: string | number): unknown {
  return (parent as Record<string | number, unknown>)[step];
}

interface FlatIssue {
  issue: Issue;
  path: JsonPath;
  /** The types that are allowed, when the type is what is wrong. */
  expected: string[];
}

/** Of the forms that a value may take, follows the one that the author evidently meant. */
function flattenIssue(issue: Issue, above: JsonPath): FlatIssue[] {
  const path = [...above, ...(issue.path as JsonPath)];
  if (issue.code === "invalid_type") return [{ issue, path, expected: [issue.expected] }];
  if (issue.code !== "invalid_union") return [{ issue, path, expected: [] }];
  const forms = issue.errors.map((issues) => issues.flatMap((inner) => flattenIssue(inner, path)));
  const wrongType = (found: FlatIssue) => found.path.length === path.length && found.expected.length > 0;
  const meant = forms.find((form) => !form.some(wrongType));
  return meant ?? [{ issue, path, expected: forms.flat().flatMap(({ expected }) => expected) }];
}

function keysAt(schema: z.core.$ZodType | undefined, path: JsonPath): string[] {
  const [step, ...rest] = path;
  if (schema instanceof z.ZodMiniOptional) return keysAt(schema.def.innerType, path);
  if (schema instanceof z.ZodMiniLazy) return keysAt(schema.def.getter(), path);
  if (schema instanceof z.ZodMiniUnion) return schema.def.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodMiniArray && typeof step === "number") return keysAt(schema.def.element, rest);
  if (!(schema instanceof z.ZodMiniObject)) return [];
  if (step === undefined) return Object.keys(schema.shape);
  return keysAt(schema.shape[step], rest);
}

const TYPES: Record<string, string> = {
  string: "a string in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  tuple: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};

/** Keys that look like switches, and what each of them names. */
const NAMING_KEYS = new Map([
  ["return", 'the location where the scene begins, as its "call" does'],
  ["ask", "the typed variable that stores the answer"],
]);

function explain(issue: Issue, expected: string[], found: unknown, path: JsonPath): string {
  const key = path.findLast((step) => typeof step === "string");
  const subject = key === undefined ? "The file" : `${key === path.at(-1) ? "" : "Each entry of "}${quote(key)}`;
  if (issue.code === "invalid_value") {
    const values = issue.values.map((value) => JSON.stringify(value));
    const near =
      typeof found === "string"
        ? didYouMean(directionOf(found.toLowerCase()) ?? found.trim(), issue.values.map(String))
        : "";
    const advice = issue.values.includes(Number(found)) ? " Write it without quotes." : near;
    return `${subject} must be ${listWords(values, "or")}, not ${describe(found)}.${advice}`;
  }
  if (key === "position" && Array.isArray(found)) return `${subject} must be two numbers, [x, y].`;
  if (issue.code === "too_small" && typeof found !== "number") return `${subject} must not be empty.`;
  if (issue.code === "too_small" || issue.code === "too_big") {
    return `${subject} is past the limit: numbers lie between -2,000,000,000 and 2,000,000,000.`;
  }
  if (found === true && key && NAMING_KEYS.has(key) && key === path.at(-1))
    return `${subject} must name ${NAMING_KEYS.get(key)}, in quotes.`;
  if (expected.includes("int")) return `${subject} must be a whole number, not ${describe(found)}.`;
  const types = [...new Set(expected.map((type) => TYPES[type] ?? type))];
  return `${subject} must be ${listWords(types, "or")}, not ${describe(found)}.${quotingAdvice(found, expected)}`;
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (Array.isArray(value)) return "a list";
  return isRecord(value) ? "an object" : String(value);
}

function quotingAdvice(found: unknown, expected: string[]): string {
  if (typeof found !== "string")
    return typeof found !== "object" && expected.includes("string") ? " Put it in quotes." : "";
  const bare = found.trim().toLowerCase();
  const type = /^-?\d+$/.test(bare) ? "number" : /^(true|false)$/.test(bare) ? "boolean" : "";
  if (expected.includes(type)) return ` Write ${bare} without quotes.`;
  return expected.includes("array") ? ` Write [${quote(found)}].` : "";
}
