import type { TextDocument } from "../../adventure/schema.js";
import { choose, type Expr, literal, UNDEFINED } from "../ast/expression.js";
import type { AstNode } from "../ast/node.js";
import { assume, not } from "../ast/simplify.js";
import { writeExpression } from "./code.js";
import type { NameTable } from "./names.js";
import { type Choice, endsSentence, type Piece, piecesOf, type Words, writeLine } from "./pieces.js";

/** A condition that `? :` cannot express chooses between whole lines, so a line is written for each way it can read. */
const MAX_VARIANTS = 8;
/** The most characters in one side of a `? :`. */
const MAX_INLINE_LENGTH = 100;

const asText = (all: TextDocument[]) => (all.length === 1 && all[0]) || all;
const orNothing = (all: TextDocument[]) => (all.length > 0 ? asText(all) : undefined);
export const writeText = (nodes: AstNode[], names: NameTable) => orNothing(paragraphs(piecesOf(nodes, names), names));

export function writeLabel(nodes: AstNode[], names: NameTable): string {
  const flatten = (piece: Piece): Words[] =>
    piece.kind === "choice" ? piece.yes.flatMap(flatten) : [{ text: " ", ...piece, kind: "words", emphasis: 0 }];
  return writeLine(withInlineConditions(piecesOf(nodes, names), names).flatMap(flatten));
}

/** Writes as `{test ? 'a' : 'b'}` each condition within a sentence that only chooses between a few plain words. */
function withInlineConditions(line: Piece[], names: NameTable): Piece[] {
  if (!line.some((piece) => piece.kind === "words" && !piece.isLink && /[\p{L}\p{N}]/u.test(piece.text))) return line;
  const texts = line.map((piece) => (piece.kind === "words" ? piece.text : "x"));
  let emphasis = 0;
  return line.map((piece, at) => {
    if (piece.kind === "words") emphasis = piece.emphasis;
    if (piece.kind !== "choice" || countWordings([piece]) > MAX_VARIANTS) return piece;
    const followsSpace = /(?:^|\s)$/.test(texts.slice(0, at).join(""));
    const standsAlone = followsSpace && /^(?:\s|$)/.test(texts.slice(at + 1).join(""));
    /** The pieces as a conditional expression. A result is UNDEFINED unless it is all plain words of this emphasis. */
    const asValue = ([first, ...rest]: Piece[], before = ""): Expr => {
      const side = (pieces: Piece[]) => asValue([...pieces, ...rest], before);
      if (first?.kind === "choice") return choose(first.test, side(first.yes), side(first.no));
      const words = before.replace(/\s+/g, " ");
      if (words.length > MAX_INLINE_LENGTH || /[*\\{}]|'.*"|".*'/.test(words)) return UNDEFINED;
      // An empty side would leave a space with no word beside it.
      if (!first) return standsAlone && !words.trim() ? UNDEFINED : literal(followsSpace ? words.trimStart() : words);
      const isPlain = first.kind === "words" && !first.isCode && !first.isLink && first.emphasis === emphasis;
      return isPlain ? asValue(rest, words + first.text) : UNDEFINED;
    };
    const value = asValue([piece]);
    if (value.has("undefined")) return piece;
    return { kind: "words", text: writeExpression(value, names), isCode: true, emphasis };
  });
}

function paragraphs(pieces: Piece[], names: NameTable): TextDocument[] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.kind === "newline") lines.push([]);
    else lines.at(-1)?.push(piece);
  }
  const all: TextDocument[] = [];
  let continues = false;
  for (const line of lines.flatMap((each) => shortened(withInlineConditions(each, names)))) {
    const at = line.findIndex(({ kind }) => kind !== "words");
    const [before, split, after] = [line.slice(0, at), line[at], line.slice(at + 1)];
    const around = (middle: Piece[], given?: Expr) =>
      paragraphs([...before, ...settled([...middle, ...after], given)], names);
    const words = split ? "" : prose(line.filter((piece) => piece.kind === "words"));
    if (split?.kind === "choice") all.push(...wordings(split, around, names));
    if (split?.kind === "vary")
      all.push({ vary: split.wordings.map((each) => asText(around([each]))), order: "random" });
    if (words) all.push(continues ? `${all.pop()}\n${words}` : words);
    continues = words !== "";
  }
  return all;
}

/** A line that holds nothing but links is a menu, and the fork shows that. So is a bullet with nothing after it. */
function prose(line: Words[]): string {
  const around = line.map(({ text, isLink }) => (isLink ? "" : text)).join("");
  const isMenu = line.some(({ isLink }) => isLink) && /^\s*(?:\d+[.)])?[^\p{L}\p{N}[\]]*$/u.test(around);
  return isMenu || around.trim() === "•" ? "" : writeLine(line);
}

/** The paragraphs for both sides of a condition. Those that begin or end both are written once. */
function wordings({ test, yes, no }: Choice, write: (side: Piece[], given: Expr) => TextDocument[], names: NameTable) {
  const [ifYes, ifNo] = [write(yes, test), write(no, not(test))];
  const same = (at: number) => ifYes.length > 0 && JSON.stringify(ifYes.at(at)) === JSON.stringify(ifNo.at(at));
  const [head, tail]: [TextDocument[], TextDocument[]] = [[], []];
  for (; same(0); ifNo.shift()) head.push(...ifYes.splice(0, 1));
  for (; same(-1); ifNo.pop()) tail.unshift(...ifYes.splice(-1));
  if (ifYes.length + ifNo.length === 0) return [...head, ...tail];
  const next = asText(ifNo);
  const chain = typeof next === "object" && !Array.isArray(next) && !next.vary && next;
  const [given, shown, otherwise] = ifYes.length > 0 || chain ? [test, ifYes, ifNo] : [not(test), ifNo, []];
  const branch = { if: writeExpression(given, names), text: asText(shown) };
  if (!chain) return [...head, { ...branch, else: orNothing(otherwise) }, ...tail];
  const rest = chain.first ?? [{ if: chain.if, text: chain.text }, ...(chain.else ? [{ text: chain.else }] : [])];
  return [...head, { first: [branch, ...rest] }, ...tail];
}

/** Answers the conditions that `given` decides. */
function settled(pieces: Piece[], given: Expr | undefined): Piece[] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== "choice" || !given) return [piece];
    const test = assume(piece.test, given);
    if (test.is("literal")) return settled(test.value ? piece.yes : piece.no, given);
    return [{ ...piece, test, yes: settled(piece.yes, given), no: settled(piece.no, given) }];
  });
}

function countWordings(pieces: Piece[]): number {
  const count = (piece: Piece) => (piece.kind === "choice" ? countWordings(piece.yes) + countWordings(piece.no) : 1);
  return pieces.reduce((product, piece) => product * count(piece), 1);
}

function startsLine(piece: Piece | undefined): boolean {
  if (piece?.kind !== "choice") return !piece || piece.kind === "newline";
  return [piece.yes, piece.no].every((side) => startsLine(side.find((it) => it.kind !== "words" || it.text.trim())));
}

/** Cuts a line that has too many wordings, after a sentence where there is one. */
function shortened(line: Piece[]): Piece[][] {
  const parts: Piece[][] = [];
  const part: Piece[] = [];
  for (const piece of line) {
    const last = piece.kind === "choice" ? part.findLastIndex(({ kind }) => kind === "choice") : -1;
    if (last >= 0 && (startsLine(piece) || countWordings([...part, piece]) > MAX_VARIANTS)) {
      const sentence = part.findLastIndex(endsSentence);
      parts.push(part.splice(0, sentence > last ? sentence + 1 : part.length));
    }
    part.push(piece);
  }
  return [...parts, part];
}
