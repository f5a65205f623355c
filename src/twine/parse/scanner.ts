import { quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { type AstNode, type Origin, rewrite, type TextStyle, text, withOrigin } from "../ast/node.js";
import type { LossKind, ReportLoss } from "../loss.js";
import { countLineBreaks } from "../read/story.js";
import { type Cursor, peek, take } from "./cursor.js";

/** What a parser needs to know about the story while it parses one passage. */
export interface ParseContext {
  /** Where the source begins. In a scanner, where the construct that is being parsed begins. */
  origin: Origin;
  reportAt: ReportLoss;
  /** The version of the story format, if the story gives it. */
  version: string;
  /** Returns the name of a new temporary variable. */
  newTemp(stem: string): string;
  isWidget(name: string): boolean;
  isPassage(name: string): boolean;
}

export interface Scanner extends Cursor, ParseContext {
  rules: ScanRule[];
  /** What would close each of the constructs now open. */
  closers: RegExp[];
  depth: number;
  /** The lines have been counted up to this offset. */
  counted: { offset: number; line: number };
  report(construct: string, kind?: LossKind): void;
}

/** One side of a pair such as `''bold''`. A pair with no style is dropped. */
interface Delimiter {
  kind: "mark";
  text: string;
  style: TextStyle | undefined;
}

export type Token = AstNode | Delimiter;

/** A sticky pattern and its handler. If the handler returns undefined, the next rule is tried. */
export type ScanRule = [RegExp, (match: RegExpExecArray, scanner: Scanner, before: Token[]) => Token[] | undefined];

/** Plain text is consumed many words at a time. A URL is the only markup that begins with a letter. */
const PLAIN = /(?:[\p{L}\p{N}]+[ ,.]*(?!(?:https?|ftp):)(?<![\p{L}\p{N}])){1,200}|[\p{L}\p{N}]+|[\s\S]/uy;
const MAX_DEPTH = 200;

export function parse(source: string, rules: ScanRule[], context: ParseContext): AstNode[] {
  function report(this: Scanner, construct: string, kind?: LossKind) {
    this.reportAt(this.origin, construct, kind);
  }
  const counted = { offset: 0, line: context.origin.line };
  return scan({ ...context, source, at: 0, rules, closers: [], depth: 0, counted, report });
}

/** Parses a piece of markup that was found inside another, such as a link's label. */
export function scanFragment(scanner: Scanner, source: string): AstNode[] {
  return scan({ ...scanner, source, at: 0, closers: [], counted: { offset: 0, line: scanner.origin.line } });
}

export function originAt({ source, counted, origin }: Scanner, offset: number): Origin {
  const passed = source.slice(Math.min(offset, counted.offset), Math.max(offset, counted.offset));
  counted.line += Math.sign(offset - counted.offset) * countLineBreaks(passed);
  counted.offset = offset;
  return { passage: origin.passage, line: counted.line };
}

/** Reads up to `closer`, or the closer of anything around it. With `closesNested`, it also ends nested constructs. */
export function scan(scanner: Scanner, closer?: RegExp, closesNested = true): AstNode[] {
  if (++scanner.depth > MAX_DEPTH) {
    throw new UserError(
      `The passage ${quote(scanner.origin.passage)} nests more than ${MAX_DEPTH} deep. Look there for a macro that is never closed.`,
    );
  }
  const outer = scanner.closers;
  const closers = closer && !outer.includes(closer) ? [...outer, closer] : outer;
  if (closesNested) scanner.closers = closers;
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
  return pairDelimiters(tokens);
}

function step(scanner: Scanner, before: Token[]): Token[] {
  const { at: from, origin: outer } = scanner;
  for (const [pattern, read] of scanner.rules) {
    const match = take(scanner, pattern);
    if (!match) continue;
    const origin = originAt(scanner, from);
    scanner.origin = origin;
    const found = read(match, scanner, before);
    scanner.origin = outer;
    if (found) return found.map((token) => (token.kind === "mark" ? token : withOrigin(token, origin)));
    scanner.at = from;
  }
  return [text(take(scanner, PLAIN)?.[0] ?? "")];
}

function pairDelimiters(tokens: Token[]): AstNode[] {
  const open = new Map<string, Delimiter>();
  const sides = new Map<Delimiter, boolean>();
  for (const found of tokens) {
    if (found.kind !== "mark") continue;
    const opener = open.get(found.text);
    if (opener) sides.set(opener, true).set(found, false);
    if (!open.delete(found.text)) open.set(found.text, found);
  }
  return tokens.flatMap((found): AstNode[] => {
    if (found.kind !== "mark") return [found];
    const on = sides.get(found);
    if (on === undefined) return [text(found.text)];
    return found.style ? [{ kind: "style", style: found.style, on }] : [];
  });
}

export function delimiter(pattern: RegExp, style?: TextStyle): ScanRule {
  return [pattern, ([sign]) => [{ kind: "mark", text: sign, style }]];
}

/** Reports a construct, and returns what is left of it. */
export function lose(scanner: Scanner, construct: string, kind?: LossKind, left: AstNode[] = []): AstNode[] {
  scanner.report(construct, kind);
  return left;
}

/** A rule that skips markup. If `construct` is given, it is reported as lost. */
export function ignore(pattern: RegExp, construct?: string, kind: LossKind = "style"): ScanRule {
  return [pattern, (_, scanner) => (construct ? lose(scanner, construct, kind) : [])];
}

export function collapseWhitespace(nodes: AstNode[]): AstNode[] {
  return rewrite(nodes, (node) => (node.kind === "text" ? [text(node.text.replaceAll("\n", " "))] : undefined));
}
