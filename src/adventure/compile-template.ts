import { checkExpression } from "./expression/check.js";
import { toClosure, toExactClosure } from "./expression/closures.js";
import { Context } from "./expression/context.js";
import { ParseError, Parser, type Syntax } from "./expression/parser.js";
import type { SourcePath } from "./locate.js";
import { escapeProtected, protect } from "./markup.js";
import type { Template } from "./model.js";
import type { Scope } from "./scope.js";
import type { Slots } from "./slots.js";
import type { Strings } from "./strings.js";
import { renderTemplate } from "./template.js";
import { type Expr, givesAnswer } from "./tree.js";

/** Compiles one string of text, with its `{values}`. */
export function compileTemplate(source: string, where: SourcePath, scope: Scope): Template {
  if (!/[{}]/.test(source)) return source;
  const context = new Context(scope, where, "forbidden");
  return context.cached("template", source, () => join(parseTemplate(source, context), scope.strings)) ?? source;
}

function parseTemplate(source: string, context: Context): (string | Expr)[] {
  const parts: (string | Expr)[] = [];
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
      parts.push(words, checkExpression(parseInBraces(parser), context));
      words = "";
      braces.lastIndex = parser.at;
    } else words += brace[0];
    from = braces.lastIndex;
  }
  return [...parts, words + source.slice(from)];
}

function parseInBraces(parser: Parser): Syntax {
  try {
    const syntax = parser.expression();
    if (!parser.take(/\}/y)) throw parser.unexpected('"}"');
    return syntax;
  } catch (error) {
    if (error instanceof ParseError) error.message += ' To print a brace, write "{{".';
    throw error;
  }
}

function printer(expr: Expr, strings: Strings): (slots: Slots) => string {
  if (expr.kind === "conditional") {
    const [condition, yes, no] = [toClosure(expr.condition), printer(expr.yes, strings), printer(expr.no, strings)];
    return (slots) => (condition(slots) ? yes(slots) : no(slots));
  }
  if (expr.type === "number") {
    const exact = toExactClosure(expr);
    return (slots) => String(exact(slots));
  }
  const run = toClosure(expr);
  if (expr.type === "boolean") return (slots) => String(run(slots) === 1);
  const text = (slots: Slots) => strings.all[run(slots)] ?? "";
  return givesAnswer(expr) ? (slots) => protect(text(slots)) : text;
}

function join(parts: (string | Expr)[], strings: Strings): Template {
  const templates = parts.map((part) => (typeof part === "string" ? part : printer(part, strings)));
  if (templates.length === 1) return templates[0]!;
  const printsAnswer = parts.some((part) => typeof part !== "string" && givesAnswer(part));
  return (slots) => {
    let line = "";
    for (const template of templates) line += renderTemplate(template, slots);
    return printsAnswer ? escapeProtected(line) : line;
  };
}
