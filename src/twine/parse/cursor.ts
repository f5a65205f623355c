import { type Expr, unknown } from "../ast/expression.js";

export interface Cursor {
  source: string;
  at: number;
}

/** Matches a sticky pattern where the cursor stands, without moving. */
export function peek(cursor: Cursor, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = cursor.at;
  return pattern.exec(cursor.source) ?? undefined;
}

export function take(cursor: Cursor, pattern: RegExp): RegExpExecArray | undefined {
  const match = peek(cursor, pattern);
  if (match) cursor.at += match[0].length;
  return match;
}

/** An apostrophe that follows a word, as in `$bag's length`, opens no string. */
export const STRING = /"(?:\\[\s\S]|[^"\\])*"|(?<![\p{L}\p{N})])'(?:\\[\s\S]|[^'\\])*'/uy;

export function unquote(source: string): string {
  return source.slice(1, -1).replace(/\\([\s\S])/g, (_, char: string) => (char === "n" ? "\n" : char));
}

/**
 * Reads up to the bracket that closes the one just passed, and splits what is between at its own commas.
 * Returns undefined, without moving, if the bracket is never closed.
 */
export function takeArguments(cursor: Cursor): string[] | undefined {
  const ahead = { ...cursor };
  const found: string[] = [];
  let from = cursor.at;
  for (let depth = 0; ahead.at < ahead.source.length; ) {
    if (take(ahead, STRING)) continue;
    const char = ahead.source.charAt(ahead.at++);
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    if (depth < 0 || (depth === 0 && char === ",")) {
      found.push(ahead.source.slice(from, ahead.at - 1).trim());
      from = ahead.at;
    }
    if (depth < 0) {
      cursor.at = ahead.at;
      return found.filter(Boolean);
    }
  }
  return undefined;
}

/** A cursor over code. It skips spaces, and gives up on code too long or too deep to carry over. */
export interface CodeCursor extends Cursor {
  operands: number;
  depth: number;
}

class UnparsableCode extends Error {}

export function failParse(): never {
  throw new UnparsableCode();
}

export function token(code: CodeCursor, pattern: RegExp): string | undefined {
  const before = code.at;
  take(code, /\s*/y);
  const match = take(code, pattern);
  if (!match) code.at = before;
  return match?.[0];
}

export function operand(code: CodeCursor, read: () => Expr): Expr {
  if (++code.operands > 1000 || ++code.depth > 40) failParse();
  const expression = read();
  code.depth--;
  return expression;
}

/** Reads the whole of `source`. Code that cannot be read becomes an unknown, named by its first words. */
export function parseCode(source: string, read: (code: CodeCursor) => Expr, depth = 0): Expr {
  const code = { source: source.trim(), at: 0, operands: 0, depth };
  try {
    const expression = read(code);
    return code.at < code.source.length ? failParse() : expression;
  } catch (error) {
    if (!(error instanceof UnparsableCode)) throw error;
    return unknown(excerpt(source) || "empty expression");
  }
}

export function excerpt(source: string): string {
  const signs = [...source.trim().slice(0, 200).replace(/\s+/g, " ")];
  return signs.length > 40 ? `${signs.slice(0, 39).join("")}…` : signs.join("");
}
