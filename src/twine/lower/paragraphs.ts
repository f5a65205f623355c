import type { TextDocument } from "../../adventure/schema.js";
import type { Expr } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";
import { assume, not } from "../ast/simplify.js";
import { type NameTable, writeExpression } from "./code.js";
import { type ConditionalRun, endsSentence, type InlinePiece, piecesOf, type TextRun, writeLine } from "./pieces.js";

/** A condition chooses between whole paragraphs, so a line is written out once for each way it can read. */
const MAX_VARIANTS = 8;

export function writeText(nodes: AstNode[], names: NameTable): TextDocument | undefined {
  const all = paragraphs(piecesOf(nodes, names), names);
  return all.length > 0 ? asText(all) : undefined;
}

export function writeLabel(nodes: AstNode[], names: NameTable): string {
  const space: TextRun = { kind: "words", text: " ", isCode: false, emphasis: 0, isLink: false };
  return writeLine(piecesOf(nodes, names).map((piece) => (piece.kind === "words" ? { ...piece, emphasis: 0 } : space)));
}

function asText(all: TextDocument[]): TextDocument {
  const [only, ...others] = all;
  return only && others.length === 0 ? only : all;
}

function paragraphs(pieces: InlinePiece[], names: NameTable): TextDocument[] {
  const all: TextDocument[] = [];
  let continues = false;
  for (const line of linesOf(pieces).flatMap(shortened)) {
    const at = line.findIndex(({ kind }) => kind === "choice");
    const choice = line[at];
    const words = choice ? "" : prose(line.filter((piece) => piece.kind === "words"));
    if (choice?.kind === "choice") all.push(...wordings(line.slice(0, at), choice, line.slice(at + 1), names));
    else if (words) all.push(continues ? `${all.pop()}\n${words}` : words);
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
  const isMenu = line.some(({ isLink }) => isLink) && /^\s*(?:\d+[.)])?[^\p{L}\p{N}]*$/u.test(around);
  return isMenu || around.trim() === "•" ? "" : writeLine(line);
}

function wordings(
  before: InlinePiece[],
  { test, yes, no }: ConditionalRun,
  after: InlinePiece[],
  names: NameTable,
): TextDocument[] {
  const side = (middle: InlinePiece[], given: Expr) =>
    paragraphs([...before, ...settled([...middle, ...after], given)], names);
  const [ifYes, ifNo] = [side(yes, test), side(no, not(test))];
  const same = (at: number) => ifYes.length > 0 && JSON.stringify(ifYes.at(at)) === JSON.stringify(ifNo.at(at));
  const [head, tail]: [TextDocument[], TextDocument[]] = [[], []];
  for (; same(0); ifNo.shift()) head.push(...ifYes.splice(0, 1));
  for (; same(-1); ifNo.pop()) tail.unshift(...ifYes.splice(-1));
  if (ifYes.length + ifNo.length === 0) return [...head, ...tail];
  const [given, text, otherwise] = ifYes.length > 0 ? [test, ifYes, ifNo] : [not(test), ifNo, []];
  const choice = { if: writeExpression(given, names), text: asText(text) };
  return [...head, otherwise.length > 0 ? { ...choice, else: asText(otherwise) } : choice, ...tail];
}

/** Answers the conditions that `given` decides. */
function settled(pieces: InlinePiece[], given: Expr): InlinePiece[] {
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
