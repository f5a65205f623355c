import { quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { type Node, rewrite, type Style, text } from "../tree/node.js";
import { type Cursor, peek, take } from "./cursor.js";

/** What a parser may ask about the passage in hand. */
export interface Reading {
  passage: string;
  lose(construct: string, logic: boolean): void;
  /** A variable that nothing else in the story uses. */
  helper(stem: string): string;
  isWidget(name: string): boolean;
  isPassage(name: string): boolean;
}

export interface Scanner extends Cursor, Reading {
  rules: Rule[];
  /** What would close each of the constructs now open. */
  closers: RegExp[];
  depth: number;
}

/** One side of a pair such as `''bold''`. A mark with no style is dropped with its partner. */
interface Mark {
  kind: "mark";
  sign: string;
  style: Style | undefined;
}

export type Token = Node | Mark;

/** A sticky pattern and what it stands for. A rule that gives nothing declines, and the next is tried. */
export type Rule = [RegExp, (match: RegExpExecArray, scanner: Scanner, before: Token[]) => Token[] | undefined];

/** Words are passed many at a time. An address is the only markup that begins with a letter. */
const PLAIN = /(?:[\p{L}\p{N}]+[ ,.]*(?!(?:https?|ftp):)(?<![\p{L}\p{N}])){1,200}|[\p{L}\p{N}]+|[\s\S]/uy;
const DEEPEST = 200;

export function parse(source: string, rules: Rule[], reading: Reading): Node[] {
  return scan({ ...reading, source, at: 0, rules, closers: [], depth: 0 });
}

/** Parses a piece of markup that was found inside another, such as a link's label. */
export function scanPiece(scanner: Scanner, source: string): Node[] {
  return scan({ ...scanner, source, at: 0, closers: [] });
}

/** Reads up to `closer`, or the closer of anything around it. One that `binds` also ends what was opened within. */
export function scan(scanner: Scanner, closer?: RegExp, binds = true): Node[] {
  if (++scanner.depth > DEEPEST) {
    throw new UserError(
      `The passage ${quote(scanner.passage)} nests more than ${DEEPEST} deep. Look there for a macro that is never closed.`,
    );
  }
  const outer = scanner.closers;
  const closers = closer && !outer.includes(closer) ? [...outer, closer] : outer;
  if (binds) scanner.closers = closers;
  const tokens: Token[] = [];
  while (scanner.at < scanner.source.length && !closers.some((each) => peek(scanner, each))) {
    for (const found of step(scanner, tokens)) {
      const last = tokens.at(-1);
      if (found.kind === "text" && last?.kind === "text") tokens[tokens.length - 1] = text(last.text + found.text);
      else tokens.push(found);
    }
  }
  scanner.closers = outer;
  scanner.depth--;
  return pairMarks(tokens);
}

function step(scanner: Scanner, before: Token[]): Token[] {
  const from = scanner.at;
  for (const [pattern, read] of scanner.rules) {
    const match = take(scanner, pattern);
    const found = match && read(match, scanner, before);
    if (found) return found;
    scanner.at = from;
  }
  return [text(take(scanner, PLAIN)?.[0] ?? "")];
}

function pairMarks(tokens: Token[]): Node[] {
  const open = new Map<string, Mark>();
  const sides = new Map<Mark, boolean>();
  for (const found of tokens) {
    if (found.kind !== "mark") continue;
    const opener = open.get(found.sign);
    if (opener) sides.set(opener, true).set(found, false);
    if (!open.delete(found.sign)) open.set(found.sign, found);
  }
  return tokens.flatMap((found): Node[] => {
    if (found.kind !== "mark") return [found];
    const on = sides.get(found);
    if (on === undefined) return [text(found.sign)];
    return found.style ? [{ kind: "style", style: found.style, on }] : [];
  });
}

export function mark(pattern: RegExp, style?: Style): Rule {
  return [pattern, ([sign]) => [{ kind: "mark", sign, style }]];
}

/** Markup that leaves nothing behind. With a `construct`, that is a loss. */
export function dropped(pattern: RegExp, construct?: string, logic = false): Rule {
  return [
    pattern,
    (_, scanner) => {
      if (construct) scanner.lose(construct, logic);
      return [];
    },
  ];
}

export function collapsed(nodes: Node[]): Node[] {
  return rewrite(nodes, (node) => (node.kind === "text" ? [text(node.text.replaceAll("\n", " "))] : undefined));
}
