import { type printParseErrorCode, visit } from "jsonc-parser";
import { quote } from "./printable.js";

type Problem = ReturnType<typeof printParseErrorCode>;

const ADVICE: Partial<Record<Problem, string>> = {
  CommaExpected: 'A comma is missing before this. If a quotation mark inside text ended it early, write that as \\".',
  ColonExpected: "A colon is missing after the key.",
  PropertyNameExpected: "A key in double quotes is expected here.",
  ValueExpected: "A value is missing here.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "The adventure has already ended here. Look for one } too many above.",
  UnexpectedEndOfComment: "This comment is never closed with */.",
  UnexpectedEndOfString:
    "This string is not closed on its line. Add the closing quote, or write a line break as \\n, or use a list of paragraphs.",
  InvalidEscapeCharacter: "This string has a backslash that JSON does not know. Write a backslash as \\\\.",
  InvalidUnicode: "\\u must be followed by four hexadecimal digits.",
  InvalidCharacter: "This string holds a raw control character. Remove it.",
};

/** Says what is wrong with broken JSON in an author's terms, and how to mend it. */
export function explainSyntax(problem: Problem, token: string, text: string): string {
  if (!/\S/.test(text)) return 'The file is empty. "wayfork new FOLDER" makes an adventure to start from.';
  const other = /^\s*(\{\s*("|\/[/*])|\/[/*][^{]*\{\s*")/.test(text.slice(0, 10_000)) ? undefined : otherFormat(text);
  if (other) return other;
  if (problem !== "InvalidSymbol") return ADVICE[problem] ?? `${quote(token)} is not valid JSON.`;
  if (/[“”„‘’«»]/.test(token)) return 'Curly quotes cannot mark the ends of a JSON string. Use straight quotes (").';
  if (token.startsWith("```")) return "This is a Markdown fence. Remove the ``` lines from around the JSON.";
  if (token.startsWith("'")) return 'Single quotes cannot mark the ends of a JSON string. Use double quotes (").';
  if (/^(true|false)$/i.test(token)) return `Write ${token.toLowerCase()} in lower case.`;
  if (/^[\s\u200b\ufeff]/.test(token)) return "There is a no-break or invisible space here. Use an ordinary space.";
  return `${quote(token)} is not valid JSON. Keys and text go in double quotes; a quote inside text is written \\".`;
}

function otherFormat(text: string): string | undefined {
  if (/<tw-storydata|^::/m.test(text)) {
    return 'This is a Twine story. Name it .twee or .html, or convert it: "wayfork import STORY --out adventure.json".';
  }
  if (/^[ \t]*(={2,}[ \t]*\w|-> *\w|VAR \w|[*+] +\[)/m.test(text)) {
    return 'This is a story in the ink language, which wayfork cannot read. "wayfork new FOLDER" shows the JSON format.';
  }
  return undefined;
}

/**
 * A missing brace only shows at the end of the file. Going by the indentation, this finds the object that was left open:
 * the first to hold a key that stands no further in than the line that opened it.
 */
export function unclosedObject(text: string): number | undefined {
  const indentAt = (offset: number, column: number) => text.slice(offset - column, offset - column + 200).search(/\S/);
  const open: { offset: number; indent: number }[] = [];
  let found: number | undefined;
  visit(text, {
    onObjectBegin: (offset, _length, _line, column) => void open.push({ offset, indent: indentAt(offset, column) }),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(_name, offset, _length, _line, column) {
      const parent = open.length > 1 ? open.at(-1) : undefined;
      if (parent && column <= parent.indent && indentAt(offset, column) === column) found ??= parent.offset;
    },
  });
  return found;
}
