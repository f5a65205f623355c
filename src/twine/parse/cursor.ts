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

/** The beginning of some code, for a report. */
export function excerpt(source: string, length = 40): string {
  const chars = [...source.trim().slice(0, 500).replace(/\s+/g, " ")];
  return chars.length > length ? `${chars.slice(0, length - 1).join("")}…` : chars.join("");
}
