import { compileCondition, compileTerm } from "./expression/compile.js";
import { type Node, Parser } from "./expression/parser.js";
import type { Term } from "./expression/term.js";
import { childPath, type SourcePath } from "./locate.js";
import type { Strings, Template, Text } from "./model.js";
import type { TextDocument } from "./schema.js";
import { ParseError, type Scope } from "./scope.js";
import type { Slots } from "./slots.js";
import type { DeepPartial } from "./validate.js";

export const NO_TEXT: Text = [];

export function compileText(document: DeepPartial<TextDocument> | undefined, where: SourcePath, scope: Scope): Text {
  if (document === undefined) return NO_TEXT;
  if (typeof document === "string") return [compileTemplate(document, where, scope)];
  if (Array.isArray(document))
    return document.flatMap((part, index) => compileText(part, childPath(where, index), scope));
  const condition = compileCondition(document.if, childPath(where, "if"), scope);
  const yes = compileText(document.text, childPath(where, "text"), scope);
  const no = compileText(document.else, childPath(where, "else"), scope);
  return condition ? [{ condition, yes, no }] : NO_TEXT;
}

export function compileTemplate(source: string, where: SourcePath, scope: Scope): Template {
  if (!/[{}]/.test(source)) return source;
  return scope.compile("template", source, where, () => join(parseTemplate(source, scope))) ?? source;
}

function parseTemplate(source: string, scope: Scope): Template[] {
  const parts: Template[] = [];
  const braces = /\{\{|\}\}|[{}]/g;
  let words = "";
  let from = 0;
  for (let match = braces.exec(source); match; match = braces.exec(source)) {
    const [brace] = match;
    words += source.slice(from, match.index);
    if (brace === "}") throw new ParseError('This "}" closes nothing. To print a brace, write "}}".', match.index);
    if (brace === "{") {
      if (!source.includes("}", match.index))
        throw new ParseError('This "{" is never closed. To print a brace, write "{{".', match.index);
      const parser = new Parser(source, match.index + 1);
      const node = inBraces(parser);
      parts.push(words, printer(compileTerm(node, scope), scope.strings));
      words = "";
      braces.lastIndex = parser.at;
    } else words += brace[0];
    from = braces.lastIndex;
  }
  return [...parts, words + source.slice(from)];
}

function inBraces(parser: Parser): Node {
  try {
    const node = parser.expression();
    if (!parser.take(/\}/y)) throw parser.unexpected('"}"');
    return node;
  } catch (error) {
    if (error instanceof ParseError) error.message += ' To print a brace, write "{{".';
    throw error;
  }
}

function printer({ type, run, exact }: Term, strings: Strings): Template {
  if (type === "string") return (slots) => strings.all[run(slots)] ?? "";
  if (type === "boolean") return (slots) => String(run(slots) === 1);
  const value = exact ?? run;
  return (slots) => String(value(slots));
}

function join(parts: Template[]): Template {
  if (parts.length === 1) return parts[0] ?? "";
  return (slots) => {
    let line = "";
    for (const part of parts) line += renderTemplate(part, slots);
    return line;
  };
}

export function renderTemplate(template: Template, slots: Slots): string {
  return typeof template === "string" ? template : template(slots);
}

/** The paragraphs that a text tells in this state, markup still in them. */
export function renderText(text: Text, slots: Slots, told: string[] = []): string[] {
  for (const part of text) {
    if (typeof part === "object") renderText(part.condition.run(slots) ? part.yes : part.no, slots, told);
    else {
      const paragraph = renderTemplate(part, slots);
      if (paragraph.trim()) told.push(paragraph);
    }
  }
  return told;
}
