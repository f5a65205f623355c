import type { Adventure } from "../adventure/model.js";
import { quote } from "../adventure/printable.js";
import { didYouMean } from "../adventure/suggest.js";
import type { TwineSource } from "../shelf/twine-file.js";

// Lets a condition for `find` use the story's `$variables`, its passage names, and operators such as `is`.

export interface TranslatedCondition {
  query: string;
  /** The names that the story does not have, each with its offset in the condition as it was typed. */
  mistakes: { message: string; offset: number }[];
  /** Where in the typed condition an offset in `query` comes from. */
  typedOffset(offset: number): number;
}

const OPERATORS = new Map(
  Object.entries({
    ...{ is: "==", eq: "==", "===": "==", isnot: "!=", neq: "!=", "!==": "!=" },
    ...{ gt: ">", gte: ">=", lt: "<", lte: "<=", "&&": " and ", "||": " or ", "!": " not " },
  }),
);
const STRING = `"[^"]*"|'[^']*'`;
const WORD = String.raw`[\p{L}\p{N}_]+`;
const TOKEN = new RegExp(
  [
    String.raw`\b(?<call>at|visited|visits|hasVisited)\(\s*(?<passage>${STRING}|[^()]*?)\s*\)`,
    String.raw`(?<list>\$[\p{L}\p{N}_.]+)(?:\s+contains\s+(?<item>${STRING}|\d+)|\.(?:includes|contains|has)\((?<argument>${STRING}|\d+)\))`,
    String.raw`(?<variable>\$${WORD}(?:(?:\.|'s )${WORD})*)`,
    String.raw`${STRING}|\bis not\b|[=!]==?|&&|\|\||!|${WORD}`,
  ].join("|"),
  "gu",
);

const unquoted = (text: string) => text.replace(/^(["'])(.*)\1$/, "$2");

export function translateCondition(condition: string, adventure: Adventure, twine: TwineSource): TranslatedCondition {
  const { locations, variables } = twine.sourceMap;
  const byName = new Map(adventure.variables.map((it) => [variables.get(it.id) ?? "", it]));
  const mistakes: TranslatedCondition["mistakes"] = [];

  function translate({ 0: token, index: offset, groups = {} }: RegExpExecArray): string {
    const { call, passage = "", list, item = groups.argument ?? "", variable } = groups;
    const mistake = (message: string) => {
      mistakes.push({ message, offset });
      return token;
    };
    if (call) {
      const name = unquoted(passage);
      const parts = [...locations].filter(([, it]) => it.passage === name && (call === "at" || it.role === "passage"));
      const calls = parts.map(([id]) => `${call === "hasVisited" ? "visited" : call}('${id}')`);
      if (calls.length > 0) return `(${calls.join(" or ")})`;
      const names = twine.story.passages.map((it) => it.name);
      if (names.includes(name)) return mistake(`The passage ${quote(name)} is only ever shown within others.`);
      return mistake(`The story has no passage ${quote(name)}.${didYouMean(name, names)}`);
    }
    if (list) {
      const held = byName.get(`${list}/${unquoted(item)}`);
      if (held) return held.type === "boolean" ? held.id : `(${held.id} > 0)`;
      return mistake(`The story never adds ${quote(unquoted(item))} to ${list}, nor takes it out.`);
    }
    if (!variable) return OPERATORS.get(token.replace(" ", "")) ?? token;
    const name = variable.replaceAll("'s ", ".");
    const id = (byName.get(name) ?? byName.get(name.slice(1)))?.id;
    if (id) return id;
    if ([...byName.keys()].some((it) => it.startsWith(`${name}/`) || it.startsWith(`${name}.`))) {
      return mistake(`${name} holds several values. Ask about one, as in ${name} contains "rope" or ${name}.colour.`);
    }
    return mistake(`The story has no variable ${name}.${didYouMean(name, byName.keys())}`);
  }

  let [query, typed] = ["", 0];
  const offsets: number[] = [];
  const append = (text: string, from: number, isCopy: boolean) => {
    for (let at = 0; at < text.length; at++) offsets.push(from + (isCopy ? at : 0));
    query += text;
  };
  for (const match of condition.matchAll(TOKEN)) {
    append(condition.slice(typed, match.index), typed, true);
    append(translate(match), match.index, false);
    typed = match.index + match[0].length;
  }
  append(condition.slice(typed), typed, true);
  return { query, mistakes, typedOffset: (offset) => offsets[offset] ?? condition.length };
}
