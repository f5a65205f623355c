import { LIMITS } from "../limits.js";
import { quote } from "../printable.js";
import type { Arithmetic, Comparison } from "../tree.js";

/** A syntax error inside a string, `offset` characters from its start. */
export class ParseError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** An expression as it is written. Operators of one precedence make a flat list, so that only nesting makes it deep. */
export type Syntax = { start: number; end: number } & (
  | { kind: "literal"; value: bigint | boolean | string }
  | { kind: "name"; name: string }
  | { kind: "call"; name: string; arguments: Argument[] }
  | { kind: "not" | "negate"; operand: Syntax }
  | { kind: "and" | "or"; operands: Syntax[] }
  | { kind: "compare"; operator: Comparison; left: Syntax; right: Syntax }
  | { kind: "arithmetic"; operators: Arithmetic[]; operands: Syntax[] }
  | { kind: "conditional"; condition: Syntax; yes: Syntax; no: Syntax }
);

export type CallSyntax = Syntax & { kind: "call" };

/** `iron-key` is both an id and a subtraction. The function that takes it decides, so both readings are kept. */
export interface Argument {
  start: number;
  end: number;
  id: string | undefined;
  expression: Syntax | ParseError;
}

export type Statement = CallSyntax | { kind: "assign"; target: Argument; operator: "=" | "+=" | "-="; value: Syntax };

export const KEYWORDS = ["and", "or", "not", "true", "false"];

const NAME_END = "(?![\\p{L}\\p{M}\\p{N}_])";
const token = (pattern: string) => new RegExp(pattern, "uy");
const SPACE = token("\\s*");
const QUESTION = token("\\?");
const COLON = token(":");
const OR = token(`\\|\\||or${NAME_END}`);
const AND = token(`&&|and${NAME_END}`);
const NOT = token(`!(?!=)|not${NAME_END}`);
const COMPARISON = token("[=!]=|[<>]=?");
const SUM = token("[-+]");
const PRODUCT = token("[*/%]");
const MINUS = token("-");
const DICE = token(`(\\d*)[dD](\\d+)${NAME_END}`);
const NUMBER = token("\\d+");
const NAME = token("[\\p{L}\\p{M}\\p{N}_]+");
const WHOLE_ID = token("[\\p{L}\\p{M}\\p{N}_-]+(?=\\s*[,)])");
const METHOD_CALL = token("\\.[\\p{L}_]+\\s*\\(");
const STRING = token(`"[^"]*"|'[^']*'`);
const OPEN = token("\\(");
const CLOSE = token("\\)");
const COMMA = token(",");
const ASSIGN = token("[-+]=|=(?!=)");

/** Signs that a word processor puts in, and the operators that they stand for. */
const TYPESET_SIGNS = new Map(
  Object.entries({ "–": "-", "—": "-", "−": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=" }),
);

export const HOW_TO_ROLL = 'For a die, write random(1, 6); for a test of luck, give the way a "roll".';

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

  expression(): Syntax {
    const condition = this.#logic("or", OR, () => this.#logic("and", AND, () => this.#not()));
    if (!this.take(QUESTION)) return condition;
    const yes = this.#nested(() => this.expression());
    if (!this.take(COLON)) throw this.unexpected('":" and the value for when the condition fails');
    const no = this.#nested(() => this.expression());
    return { kind: "conditional", condition, yes, no, start: condition.start, end: this.at };
  }

  statement(): Statement {
    const start = this.#skip();
    const name = this.take(NAME);
    const end = this.at;
    if (name && this.take(OPEN)) {
      const call = this.#call(name, start);
      if (this.take(ASSIGN))
        throw new ParseError(`Only a variable can be assigned to, and ${name}() is not one.`, start);
      return call;
    }
    const operator = name && (this.take(ASSIGN) as "=" | "+=" | "-=" | undefined);
    if (!name || !operator) {
      const message = 'An effect is an assignment ("x = 1", "x += 1", "x -= 1") or a call such as "gain(rope)".';
      throw new ParseError(this.#typesetSignAdvice() ?? message, this.at);
    }
    const target: Argument = { start, end, id: name, expression: { kind: "name", name, start, end } };
    return { kind: "assign", target, operator, value: this.expression() };
  }

  /** Reads one thing that must fill the rest of the string. */
  whole<T>(read: (parser: Parser) => T): T {
    const result = read(this);
    if (this.#skip() < this.source.length) throw this.unexpected("the end");
    return result;
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#skip();
    const match = pattern.exec(this.source)?.[0];
    this.at += match?.length ?? 0;
    if (this.at - this.#from > LIMITS.expression)
      throw new ParseError("This is past the limit of 100,000 characters.", this.#from);
    return match;
  }

  unexpected(wanted: string): ParseError {
    const rest = this.source.slice(this.#skip(), this.at + 20);
    const error = (message: string) => new ParseError(message, this.at);
    if (/^=/.test(rest)) return error('Compare with "==". A single "=" assigns, and belongs in "do".');
    if (/^[“”‘’]/.test(rest)) return error("Strings in expressions take straight quotes, not curly ones.");
    if (/^["']/.test(rest) && wanted === "a value") return error("This string is never closed.");
    if (/^\.\d/.test(rest)) return error("Numbers are whole.");
    if (/^[;,]/.test(rest) && wanted === "the end") return error('For several effects, make "do" a list.');
    return error(this.#typesetSignAdvice() ?? `Expected ${wanted}, but found ${rest ? quote(rest) : "nothing more"}.`);
  }

  #typesetSignAdvice(): string | undefined {
    const sign = this.source.charAt(this.#skip());
    const operator = TYPESET_SIGNS.get(sign);
    return operator && `"${sign}" is not an operator. Type "${operator}" instead.`;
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

  #nested(read: () => Syntax): Syntax {
    if (++this.#depth > LIMITS.nesting)
      throw new ParseError(`This is past the limit of ${LIMITS.nesting} levels of nesting.`, this.at);
    const node = read();
    this.#depth--;
    return node;
  }

  /** Reads operands for as long as `pattern` stands between them. */
  #list(pattern: RegExp, read: () => Syntax) {
    const first = read();
    const operands = [first];
    const operators: string[] = [];
    for (let operator = this.take(pattern); operator; operator = this.take(pattern)) {
      operators.push(operator);
      operands.push(read());
    }
    return { first, operators, list: { operands, start: first.start, end: this.at } };
  }

  #logic(kind: "and" | "or", pattern: RegExp, read: () => Syntax): Syntax {
    const { first, operators, list } = this.#list(pattern, read);
    return operators.length ? { kind, ...list } : first;
  }

  #arithmetic(pattern: RegExp, read: () => Syntax): Syntax {
    const { first, operators, list } = this.#list(pattern, read);
    return operators.length ? { kind: "arithmetic", operators: operators as Arithmetic[], ...list } : first;
  }

  #not(): Syntax {
    const start = this.#skip();
    if (!this.take(NOT)) return this.#comparison();
    return { kind: "not", operand: this.#nested(() => this.#not()), start, end: this.at };
  }

  #comparison(): Syntax {
    const sum = () => this.#arithmetic(SUM, () => this.#arithmetic(PRODUCT, () => this.#unary()));
    const { first: left, operators, list } = this.#list(COMPARISON, sum);
    const [, right, third] = list.operands;
    if (third) throw new ParseError('Comparisons cannot be chained. Write "a < b and b < c".', third.start);
    return right ? { kind: "compare", operator: operators[0] as Comparison, left, right, ...list } : left;
  }

  #unary(): Syntax {
    const start = this.#skip();
    if (!this.take(MINUS)) return this.#primary(start);
    return { kind: "negate", operand: this.#nested(() => this.#unary()), start, end: this.at };
  }

  #primary(start: number): Syntax {
    const literal = (value: bigint | boolean | string): Syntax => ({ kind: "literal", value, start, end: this.at });
    if (this.take(OPEN)) {
      const inner = this.#nested(() => this.expression());
      this.#close();
      return { ...inner, start, end: this.at };
    }
    // "d6" may be the name of a variable, but no name begins with a digit.
    const dice = /\d/.test(this.source.charAt(start)) && this.take(DICE);
    if (dice) throw new ParseError(`${quote(dice)} is not a value. ${HOW_TO_ROLL}`, start);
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
    return this.take(OPEN) ? this.#call(name, start) : this.#name(name, start);
  }

  #name(name: string, start: number): Syntax {
    const end = this.at;
    if (this.take(METHOD_CALL)) {
      const method = this.source.slice(start, this.at - 1).trim();
      const advice = /random/i.test(method) ? HOW_TO_ROLL : "A function's name has no dot, as in min(a, b).";
      throw new ParseError(`Unknown function ${quote(method)}. ${advice}`, start);
    }
    const next = this.take(NAME);
    if (next !== undefined && !KEYWORDS.includes(next)) {
      const advice = `An operator is missing, or the brackets of ${name}(${next}).`;
      throw new ParseError(`${quote(next)} cannot follow ${quote(name)}. ${advice}`, start);
    }
    this.at = end;
    return { kind: "name", name, start, end };
  }

  /** Reads a call from just after its opening bracket. */
  #call(name: string, start: number): CallSyntax {
    const list: Argument[] = [];
    if (!this.take(CLOSE)) {
      do list.push(this.#argument());
      while (this.take(COMMA));
      this.#close();
    }
    return { kind: "call", name, arguments: list, start, end: this.at };
  }

  #argument(): Argument {
    const start = this.#skip();
    const id = this.take(WHOLE_ID);
    if (id === undefined) {
      const expression = this.#nested(() => this.expression());
      const quoted =
        expression.kind === "literal" && typeof expression.value === "string" ? expression.value : undefined;
      return { start, end: this.at, id: quoted, expression };
    }
    try {
      const expression = new Parser(this.source.slice(0, this.at), start).whole((parser) => parser.expression());
      return { start, end: this.at, id, expression };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { start, end: this.at, id, expression: error };
    }
  }
}
