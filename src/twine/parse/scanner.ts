import { quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import type { Expr } from "../ast/expression.js";
import { type AstNode, type Origin, type TextStyle, text } from "../ast/node.js";
import { withOrigin } from "../ast/rewrite.js";
import type { Context } from "../context.js";
import type { LossKind } from "../loss.js";
import { countLineBreaks } from "../read/story.js";
import { Cursor, codeExcerpt } from "./cursor.js";

/** A sticky pattern and its handler. If the handler returns undefined, the next rule is tried. */
export type ScanRule = [RegExp, (match: RegExpExecArray, scanner: Scanner) => AstNode[] | undefined];

/** Plain text is consumed many words at a time. A URL is the only markup that begins with a letter. */
const PLAIN = /(?:[\p{L}\p{N}]+[ ,.]*(?!(?:https?|ftp):)(?<![\p{L}\p{N}])){1,200}|[\p{L}\p{N}]+|[\s\S]/uy;
const MAX_DEPTH = 200;

/** Reads markup by a list of rules. The source begins at the context's origin. */
export class Scanner extends Cursor {
  readonly context: Context;
  readonly report: Context["report"];
  /** The nodes read so far in the innermost open construct, and where its unpaired delimiters stand among them. */
  level = { nodes: [] as AstNode[], delimiters: new Map<string, number>(), closers: [] as RegExp[], depth: 0 };
  /** What closes the innermost open construct. */
  closer: RegExp | undefined;
  /** What the last condition in the innermost hook or macro came to, for an "else" that stands apart from it. */
  lastTest: Expr | undefined;
  readonly #rules: ScanRule[];
  /** The lines have been counted up to this offset. */
  #counted: { offset: number; line: number };

  constructor(source: string, context: Context, isLabel = false) {
    super(source);
    this.context = context;
    this.report = context.report;
    // A label has no headings, lists or quotations. Those are the rules that look for the start of a line.
    this.#rules = context.format.rules.filter(([{ multiline }]) => !(multiline && isLabel));
    this.#counted = { offset: 0, line: context.origin.line };
  }

  /** Parses a piece of markup that was found inside this one, such as a link's label. */
  fragment(source: string): AstNode[] {
    const inner = new Scanner(source, this.context, true);
    inner.level.depth = this.level.depth;
    return inner.scan();
  }

  originAt(offset: number): Origin {
    const last = this.#counted;
    const passed = countLineBreaks(this.source.substring(offset, last.offset));
    this.#counted = { offset, line: last.line + Math.sign(offset - last.offset) * passed };
    return { passage: this.context.origin.passage, line: this.#counted.line };
  }

  /** The origin of a macro that was read from `offset` on. */
  macroOrigin(offset: number): Origin {
    return { ...this.originAt(offset), condition: codeExcerpt(this.source.slice(offset, this.at), 200) };
  }

  /** Reads up to `closer`, or the closer of anything around it. With `closesNested`, it also ends nested constructs. */
  scan(closer?: RegExp, closesNested = true): AstNode[] {
    const { level: outer, closer: outerCloser } = this;
    if (outer.depth >= MAX_DEPTH) {
      const problem = `The passage ${quote(this.context.origin.passage)} nests more than ${MAX_DEPTH} deep.`;
      throw new UserError(`${problem} Look there for a macro that is never closed.`);
    }
    const ends = closer && !outer.closers.includes(closer) ? [...outer.closers, closer] : outer.closers;
    const nodes: AstNode[] = [];
    this.level = { nodes, delimiters: new Map(), closers: closesNested ? ends : outer.closers, depth: outer.depth + 1 };
    this.closer = closer;
    while (this.at < this.source.length && !ends.some((each) => this.peek(each)))
      for (const node of this.#step()) nodes.push(node);
    [this.level, this.closer] = [outer, outerCloser];
    return nodes.reduce(joinText, []);
  }

  #step(): AstNode[] {
    const from = this.at;
    for (const [pattern, read] of this.#rules) {
      const match = this.take(pattern);
      if (!match) continue;
      const origin = this.originAt(from);
      const found = this.context.at(origin, () => read(match, this));
      if (found) return found.map((node) => withOrigin(node, origin));
      this.at = from;
    }
    return [text(this.take(PLAIN)?.[0] ?? "")];
  }
}

function joinText(joined: AstNode[], node: AstNode): AstNode[] {
  const last = joined.at(-1);
  if (node.kind === "text" && last?.kind === "text") joined[joined.length - 1] = text(last.text + node.text);
  else joined.push(node);
  return joined;
}

/** A rule for one side of a pair such as `''bold''`. It is plain text until its other side is found. */
export function delimiter(pattern: RegExp, style?: TextStyle): ScanRule {
  const side = (on: boolean): AstNode => (style ? { kind: "style", style, on } : text(""));
  const read: ScanRule[1] = ([sign], { level: { nodes, delimiters } }) => {
    const opener = delimiters.get(sign);
    if (!delimiters.delete(sign)) delimiters.set(sign, nodes.length);
    if (opener !== undefined) nodes[opener] = side(true);
    return [opener === undefined ? text(sign) : side(false)];
  };
  return [pattern, read];
}

/** A rule that skips markup. If `construct` is given, it is reported as lost. */
export function ignore(pattern: RegExp, construct?: string, kind: LossKind = "style"): ScanRule {
  return [pattern, (_, { report }) => (construct ? report(construct, kind) : [])];
}
