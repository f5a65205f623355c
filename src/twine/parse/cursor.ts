import { excerpt } from "../../adventure/printable.js";
import { type Expr, unknown } from "../ast/expression.js";

/** An apostrophe that follows a word, as in `$bag's length`, opens no string. */
export const STRING = /"(?:\\[\s\S]|[^"\\])*"|(?<![\p{L}\p{N})])'(?:\\[\s\S]|[^'\\])*'/uy;
const MAX_EXPRESSION_DEPTH = 500;

/** A position in some source text. */
export class Cursor {
  readonly source: string;
  at: number;

  constructor(source: string, at = 0) {
    this.source = source;
    this.at = at;
  }

  /** Matches a sticky pattern where the cursor stands, without moving. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  /** Reads up to the bracket that closes the one just passed, and splits at commas. Stays put if there is none. */
  takeArguments(): string[] | undefined {
    const ahead = new Cursor(this.source, this.at);
    const found = [""];
    for (let depth = 0; depth >= 0; ) {
      const [token] = ahead.take(STRING) ?? ahead.take(/[^"'()[\]{},]+|[\s\S]/y) ?? [];
      if (!token) return undefined;
      depth += /^[([{]/.test(token) ? 1 : /^[)\]}]/.test(token) ? -1 : 0;
      if (depth >= 0) found.push(depth === 0 && token === "," ? "" : found.pop() + token);
    }
    this.at = ahead.at;
    return found.map((each) => each.trim()).filter(Boolean);
  }
}

export function unquote(source: string): string {
  return source.slice(1, -1).replace(/\\([\s\S])/g, (_, char: string) => (char === "n" ? "\n" : char));
}

/** Stands for a value within printed markup. Unicode keeps these two characters for a program's own use. */
export const PLACEHOLDER = /\uFDD0(\d+)\uFDD1/;

/** The beginning of some code, for a report. */
export const codeExcerpt = (source: string, longest = 40) =>
  excerpt(source.trim().replace(/\s+/g, " ").replace(new RegExp(PLACEHOLDER, "g"), "…"), longest);

/** Code that cannot be parsed, or is nested too deeply to work on, becomes an unknown, named by its first words. */
export function parsedOrUnknown(source: string, parse: () => Expr): Expr {
  try {
    const expr = parse();
    if (expr.depth <= MAX_EXPRESSION_DEPTH) return expr;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
  }
  return unknown(codeExcerpt(source) || "empty expression");
}
