import { LIMITS } from "../limits.js";
import { quote } from "../printable.js";
import { ParseError } from "../scope.js";

export type Arithmetic = "+" | "-" | "*" | "/" | "%";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** Runs of one precedence are flat lists, so that only real nesting makes the tree deep. */
export type Node = { start: number; end: number } & (
  | { kind: "literal"; value: bigint | boolean | string }
  | { kind: "variable"; name: string }
  | { kind: "call"; name: string; id: Id | undefined; operands: Node[] }
  | { kind: "not" | "negate"; operand: Node }
  | { kind: "and" | "or"; operands: Node[] }
  | { kind: "compare"; operator: Comparison; left: Node; right: Node }
  | { kind: "arithmetic"; operators: Arithmetic[]; operands: Node[] }
);

export interface Id {
  text: string;
  start: number;
}

export const KEYWORDS = ["and", "or", "not", "true", "false"];

const NAME_END = "(?![\\p{L}\\p{M}\\p{N}_])";
const token = (pattern: string) => new RegExp(pattern, "uy");
const SPACE = token("\\s*");
const OR = token(`\\|\\||or${NAME_END}`);
const AND = token(`&&|and${NAME_END}`);
const NOT = token(`!(?!=)|not${NAME_END}`);
const COMPARISON = token("[=!]=|[<>]=?");
const SUM = token("[-+]");
const PRODUCT = token("[*/%]");
const MINUS = token("-");
const NUMBER = token("\\d+");
const NAME = token("[\\p{L}\\p{M}\\p{N}_]+");
const BARE_ID = token("[\\p{L}\\p{M}\\p{N}_-]+");
const STRING = token(`"[^"]*"|'[^']*'`);
const OPEN = token("\\(");
const CLOSE = token("\\)");
const COMMA = token(",");

/** Reads expressions from a string, starting anywhere in it. */
export class Parser {
  readonly source: string;
  at: number;
  readonly #from: number;
  #depth = 0;

  constructor(source: string, at = 0) {
    this.source = source;
    this.at = at;
    this.#from = at;
  }

  expression(): Node {
    return this.#logic("or", OR, () => this.#logic("and", AND, () => this.#not()));
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#skip();
    const match = pattern.exec(this.source)?.[0];
    this.at += match?.length ?? 0;
    if (this.at - this.#from > LIMITS.expression)
      throw new ParseError("This is past the limit of 100,000 characters.", this.#from);
    return match;
  }

  name(): Id | undefined {
    const start = this.#skip();
    const text = this.take(NAME);
    return text === undefined ? undefined : { text, start };
  }

  /** The bracketed part of a call that takes an id, or nothing. */
  idArgument(): Id | undefined {
    const start = this.#skip();
    const text = this.take(STRING)?.slice(1, -1) ?? this.take(BARE_ID);
    this.#close();
    return text === undefined ? undefined : { text, start };
  }

  end(): void {
    if (this.#skip() < this.source.length) throw this.unexpected("the end");
  }

  unexpected(wanted: string): ParseError {
    const rest = this.source.slice(this.#skip(), this.at + 20);
    if (/^=/.test(rest))
      return new ParseError('Compare with "==". A single "=" assigns, and belongs in "do".', this.at);
    if (/^[“”‘’]/.test(rest))
      return new ParseError("Strings in expressions take straight quotes, not curly ones.", this.at);
    if (/^["']/.test(rest) && wanted === "a value") return new ParseError("This string is never closed.", this.at);
    if (/^\.\d/.test(rest)) return new ParseError("Numbers are whole.", this.at);
    if (/^[;,]/.test(rest) && wanted === "the end")
      return new ParseError('For several effects, make "do" a list.', this.at);
    return new ParseError(`Expected ${wanted}, but found ${rest ? quote(rest) : "nothing more"}.`, this.at);
  }

  #skip(): number {
    SPACE.lastIndex = this.at;
    SPACE.test(this.source);
    this.at = SPACE.lastIndex;
    return this.at;
  }

  #close(): void {
    if (!this.take(CLOSE)) throw this.unexpected('")"');
  }

  #nested(read: () => Node): Node {
    if (++this.#depth > LIMITS.nesting)
      throw new ParseError(`This is past the limit of ${LIMITS.nesting} levels of nesting.`, this.at);
    const node = read();
    this.#depth--;
    return node;
  }

  #run(pattern: RegExp, read: () => Node) {
    const first = read();
    const operands = [first];
    const operators: string[] = [];
    for (let operator = this.take(pattern); operator; operator = this.take(pattern)) {
      operators.push(operator);
      operands.push(read());
    }
    return { first, operators, span: { operands, start: first.start, end: this.at } };
  }

  #logic(kind: "and" | "or", pattern: RegExp, read: () => Node): Node {
    const { first, operators, span } = this.#run(pattern, read);
    return operators.length ? { kind, ...span } : first;
  }

  #arithmetic(pattern: RegExp, read: () => Node): Node {
    const { first, operators, span } = this.#run(pattern, read);
    return operators.length ? { kind: "arithmetic", operators: operators as Arithmetic[], ...span } : first;
  }

  #not(): Node {
    const start = this.#skip();
    if (!this.take(NOT)) return this.#comparison();
    return { kind: "not", operand: this.#nested(() => this.#not()), start, end: this.at };
  }

  #comparison(): Node {
    const sum = () => this.#arithmetic(SUM, () => this.#arithmetic(PRODUCT, () => this.#unary()));
    const { first: left, operators, span } = this.#run(COMPARISON, sum);
    const [, right, third] = span.operands;
    if (third) throw new ParseError('Comparisons cannot be chained. Write "a < b and b < c".', third.start);
    return right ? { kind: "compare", operator: operators[0] as Comparison, left, right, ...span } : left;
  }

  #unary(): Node {
    const start = this.#skip();
    if (!this.take(MINUS)) return this.#primary(start);
    return { kind: "negate", operand: this.#nested(() => this.#unary()), start, end: this.at };
  }

  #primary(start: number): Node {
    const literal = (value: bigint | boolean | string): Node => ({ kind: "literal", value, start, end: this.at });
    if (this.take(OPEN)) {
      const inner = this.#nested(() => this.expression());
      this.#close();
      return { ...inner, start, end: this.at };
    }
    const digits = this.take(NUMBER);
    if (digits && digits.length > 30) throw new ParseError("This number is past the limit of 30 digits.", start);
    if (digits) return literal(BigInt(digits));
    const string = this.take(STRING);
    if (string) return literal(string.slice(1, -1));
    const name = this.take(NAME);
    if (name === "true" || name === "false") return literal(name === "true");
    if (name === undefined || KEYWORDS.includes(name)) {
      this.at = start;
      throw this.unexpected("a value");
    }
    if (!this.take(OPEN)) {
      const end = this.at;
      const next = this.name()?.text ?? "and";
      if (!KEYWORDS.includes(next))
        throw new ParseError(
          `${quote(next)} cannot follow ${quote(name)}. An operator is missing, or the brackets of ${name}(${next}).`,
          start,
        );
      this.at = end;
      return { kind: "variable", name, start, end };
    }
    if (name !== "min" && name !== "max") {
      return { kind: "call", name, id: this.idArgument(), operands: [], start, end: this.at };
    }
    const { operands } = this.#run(COMMA, () => this.#nested(() => this.expression())).span;
    this.#close();
    return { kind: "call", name, id: undefined, operands, start, end: this.at };
  }
}
