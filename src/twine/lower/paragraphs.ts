import type { TextDocument } from "../../adventure/schema.js";
import { casesOf, choose, literal, literalOf, mapCases, type TwineExpr, UNDEFINED } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";
import { assume, not } from "../ast/simplify.js";
import { type NameTable, writeExpression } from "./code.js";
import { type ConditionalRun, endsSentence, type InlinePiece, piecesOf, type TextRun, writeLine } from "./pieces.js";

/** A condition that `? :` cannot express chooses between whole lines, so a line is written for each way it can read. */
const MAX_VARIANTS = 8;
/** The most characters in one side of a `? :`. */
const MAX_INLINE_LENGTH = 100;

export function writeText(nodes: AstNode[], names: NameTable): TextDocument | undefined {
  const all = paragraphs(piecesOf(nodes, names), names);
  return all.length > 0 ? asText(all) : undefined;
}

export function writeLabel(nodes: AstNode[], names: NameTable): string {
  const space: TextRun = { kind: "words", text: " ", isCode: false, emphasis: 0, isLink: false };
  const flatten = (piece: InlinePiece): TextRun[] => {
    if (piece.kind === "choice") return piece.yes.flatMap(flatten);
    return [piece.kind === "words" ? { ...piece, emphasis: 0 } : space];
  };
  return writeLine(withInlineConditions(piecesOf(nodes, names), names).flatMap(flatten));
}

/** Writes as `{test ? 'a' : 'b'}` each condition within a sentence that only chooses between a few plain words. */
function withInlineConditions(line: InlinePiece[], names: NameTable): InlinePiece[] {
  if (!line.some((piece) => piece.kind === "words" && !piece.isLink && /[\p{L}\p{N}]/u.test(piece.text))) return line;
  return line.map((piece, at) => {
    if (piece.kind !== "choice" || countWordings([piece]) > MAX_VARIANTS) return piece;
    const [before = "", after = ""] = [line.slice(0, at), line.slice(at + 1)].map((side) =>
      side.map((each) => (each.kind === "words" ? each.text : "x")).join(""),
    );
    const emphasis =
      line.findLast((each, index): each is TextRun => index < at && each.kind === "words")?.emphasis ?? 0;
    const followsSpace = /(?:^|\s)$/.test(before);
    const value = mapCases(wordsAsValue([piece], emphasis), (side) => {
      const words = String(literalOf(side) ?? "*").replace(/\s+/g, " ");
      // An empty side would leave a space with no word beside it.
      const isStranded = !words.trim() && followsSpace && /^(?:\s|$)/.test(after);
      if (isStranded || words.length > MAX_INLINE_LENGTH || /[*\\{}]|'.*"|".*'/.test(words)) return UNDEFINED;
      return literal(followsSpace ? words.trimStart() : words);
    });
    if (casesOf(value).some(([, side]) => side === UNDEFINED)) return piece;
    return { kind: "words", text: writeExpression(value, names), isCode: true, emphasis, isLink: false };
  });
}

/** The pieces as a conditional expression. A result is UNDEFINED unless it is all plain words of this emphasis. */
function wordsAsValue([first, ...rest]: InlinePiece[], emphasis: number, before = ""): TwineExpr {
  if (!first) return literal(before);
  if (first.kind === "choice") {
    const side = (pieces: InlinePiece[]) => wordsAsValue([...pieces, ...rest], emphasis, before);
    return choose(first.test, side(first.yes), side(first.no));
  }
  const isPlain = first.kind === "words" && !first.isCode && !first.isLink && first.emphasis === emphasis;
  return isPlain && before.length <= MAX_INLINE_LENGTH ? wordsAsValue(rest, emphasis, before + first.text) : UNDEFINED;
}

function asText(all: TextDocument[]): TextDocument {
  const [only, ...others] = all;
  return only && others.length === 0 ? only : all;
}

function paragraphs(pieces: InlinePiece[], names: NameTable): TextDocument[] {
  const all: TextDocument[] = [];
  let continues = false;
  for (const line of linesOf(pieces).flatMap((each) => shortened(withInlineConditions(each, names)))) {
    const at = line.findIndex(({ kind }) => kind !== "words");
    const [before, split, after] = [line.slice(0, at), line[at], line.slice(at + 1)];
    const words = split ? "" : prose(line.filter((piece) => piece.kind === "words"));
    if (split?.kind === "choice") all.push(...wordings(before, split, after, names));
    else if (split?.kind === "vary") {
      const vary = split.wordings.map((each) => asText(paragraphs([...before, each, ...after], names)));
      all.push({ vary, order: "random" });
    } else if (words) all.push(continues ? `${all.pop()}\n${words}` : words);
    continues = words !== "";
  }
  return all;
}

function linesOf(pieces: InlinePiece[]): InlinePiece[][] {
  const lines: InlinePiece[][] = [[]];
  for (const piece of pieces) {
    if (piece.kind === "newline") lines.push([]);
    else lines.at(-1)?.push(piece);
  }
  return lines;
}

/** A line that holds nothing but links is a menu, and the fork shows that. So is a bullet with nothing after it. */
function prose(line: TextRun[]): string {
  const around = line.map(({ text, isLink }) => (isLink ? "" : text)).join("");
  const isMenu = line.some(({ isLink }) => isLink) && /^\s*(?:\d+[.)])?[^\p{L}\p{N}[\]]*$/u.test(around);
  return isMenu || around.trim() === "•" ? "" : writeLine(line);
}

function wordings(
  before: InlinePiece[],
  { test, yes, no }: ConditionalRun,
  after: InlinePiece[],
  names: NameTable,
): TextDocument[] {
  const side = (middle: InlinePiece[], given: TwineExpr) =>
    paragraphs([...before, ...settled([...middle, ...after], given)], names);
  const [ifYes, ifNo] = [side(yes, test), side(no, not(test))];
  const same = (at: number) => ifYes.length > 0 && JSON.stringify(ifYes.at(at)) === JSON.stringify(ifNo.at(at));
  const [head, tail]: [TextDocument[], TextDocument[]] = [[], []];
  for (; same(0); ifNo.shift()) head.push(...ifYes.splice(0, 1));
  for (; same(-1); ifNo.pop()) tail.unshift(...ifYes.splice(-1));
  if (ifYes.length + ifNo.length === 0) return [...head, ...tail];
  const [next, ...others] = ifNo;
  const chain =
    others.length === 0 && typeof next === "object" && !Array.isArray(next) && !next.vary ? next : undefined;
  const [given, shown, otherwise] = ifYes.length > 0 || chain ? [test, ifYes, ifNo] : [not(test), ifNo, []];
  const branch = { if: writeExpression(given, names), text: asText(shown) };
  if (!chain) return [...head, { ...branch, else: otherwise.length > 0 ? asText(otherwise) : undefined }, ...tail];
  const rest = chain.first ?? [{ if: chain.if, text: chain.text }, ...(chain.else ? [{ text: chain.else }] : [])];
  return [...head, { first: [branch, ...rest] }, ...tail];
}

/** Answers the conditions that `given` decides. */
function settled(pieces: InlinePiece[], given: TwineExpr): InlinePiece[] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== "choice") return [piece];
    const test = assume(piece.test, given);
    if (test.kind === "literal") return settled(test.value ? piece.yes : piece.no, given);
    return [{ ...piece, test, yes: settled(piece.yes, given), no: settled(piece.no, given) }];
  });
}

function countWordings(pieces: InlinePiece[]): number {
  return pieces.reduce(
    (all, piece) => (piece.kind === "choice" ? all * (countWordings(piece.yes) + countWordings(piece.no)) : all),
    1,
  );
}

function startsLine(piece: InlinePiece): boolean {
  if (piece.kind !== "choice") return piece.kind === "newline";
  return [piece.yes, piece.no].every((side) => {
    const first = side.find((each) => each.kind !== "words" || each.text.trim());
    return !first || startsLine(first);
  });
}

/** Cuts a line that has too many wordings, after a sentence where there is one. */
function shortened(line: InlinePiece[]): InlinePiece[][] {
  const parts: InlinePiece[][] = [];
  let part: InlinePiece[] = [];
  for (const piece of line) {
    const last = piece.kind === "choice" ? part.findLastIndex(({ kind }) => kind === "choice") : -1;
    if (last >= 0 && (startsLine(piece) || countWordings([...part, piece]) > MAX_VARIANTS)) {
      const sentence = part.findLastIndex(endsSentence);
      const cut = sentence > last ? sentence + 1 : part.length;
      parts.push(part.slice(0, cut));
      part = part.slice(cut);
    }
    part.push(piece);
  }
  return [...parts, part];
}
