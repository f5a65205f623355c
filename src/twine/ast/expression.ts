export type LiteralValue = number | boolean | string;
export type Case = [test: Expr, value: Expr];

/** An expression in any story format. */
export class Expr {
  /** "literal", "variable", or the name of an operator or a function. "?" is the conditional operator. */
  readonly op: string = "";
  readonly args: Expr[] = [];
  /** The value of a literal. */
  readonly value: LiteralValue | undefined;
  /** A variable's name, with its sigil. `$hero.hp` is a property, and `#link_1` is one that the importer adds. */
  readonly name: string = "";
  /** How a call is written in the story, for reports. */
  readonly source: string = "";
  /** The variable that a list or a record was read from. */
  readonly holder: string = "";
  /** Marks a literal that JavaScript's `==` converts to the type of the other side. */
  readonly isLoose: boolean = false;
  /** How many levels of calls it has. */
  readonly depth: number;
  #key: string | undefined;

  constructor(fields: Partial<Expr>) {
    Object.assign(this, fields);
    this.depth = this.args.reduce((most, arg) => Math.max(most, arg.depth + 1), 0);
  }

  get first(): Expr {
    return this.args[0] ?? UNDEFINED;
  }

  get second(): Expr {
    return this.args[1] ?? UNDEFINED;
  }

  get third(): Expr {
    return this.args[2] ?? UNDEFINED;
  }

  /** Equal for expressions of the same structure. */
  get key(): string {
    this.#key ??= this.name || (JSON.stringify(this.value) ?? `${this.op}(${this.args.map(({ key }) => key)})`);
    return this.#key;
  }

  is(...ops: string[]): boolean {
    return ops.includes(this.op);
  }

  /** Whether any part of the expression has one of these operators. */
  has(...ops: string[]): boolean {
    return this.is(...ops) || this.args.some((arg) => arg.has(...ops));
  }

  /** The expression and everything in it, outermost first. */
  parts(found: Expr[] = []): Expr[] {
    found.push(this);
    for (const arg of this.args) arg.parts(found);
    return found;
  }

  variables(): string[] {
    return this.parts().flatMap(({ name }) => name || []);
  }

  /** What is left when the outer calls of these functions are taken off. */
  unwrap(...ops: string[]): Expr {
    return this.is(...ops) ? this.first.unwrap(...ops) : this;
  }

  with(fields: Partial<Expr>): Expr {
    return new Expr({ ...this, ...fields });
  }

  /** An expression with no arguments is never rebuilt, so a constant such as UNDEFINED can be compared by identity. */
  mapArgs(change: (arg: Expr, index: number) => Expr): Expr {
    const args = this.args.map(change);
    return args.every((arg, index) => arg === this.args[index]) ? this : this.with({ args });
  }

  /** Rewrites top-down. A part that `change` replaces is not visited further. */
  replace(change: (part: Expr) => Expr | undefined): Expr {
    return change(this) ?? this.mapArgs((arg) => arg.replace(change));
  }

  /** The results of a conditional expression, each with its test. The first whose test holds is its value. */
  cases(): Case[] {
    if (!this.is("?")) return [[TRUE, this]];
    const within = ([test, value]: Case): Case => [test === TRUE ? this.first : call("and", this.first, test), value];
    return this.second.cases().map(within).concat(this.third.cases());
  }

  /** Applies `change` to each result of a conditional expression, or to any other expression as a whole. */
  mapCases(change: (value: Expr) => Expr): Expr {
    return this.is("?") ? choose(this.first, this.second.mapCases(change), this.third.mapCases(change)) : change(this);
  }
}

export const literal = (value: LiteralValue) => new Expr({ op: "literal", value });
export const variable = (name: string) => new Expr({ op: "variable", name });
export const call = (op: string, ...args: Expr[]) => new Expr({ op, args });
export const written = (source: string, op: string, ...args: Expr[]) => new Expr({ op, args, source });
/** Code that could not be read. */
export const unknown = (source: string) => written(source, "unknown");

export const TRUE = literal(true);
export const FALSE = literal(false);
export const ZERO = literal(0);
export const ONE = literal(1);
/** Setting a variable to this unsets it. */
export const UNDEFINED = written("undefined", "undefined");
/** The name of the passage before this one. */
export const PREVIOUS = variable("#previous");

/** The conditional operator, unless its result is already known. */
export function choose(test: Expr, yes: Expr, no: Expr): Expr {
  if (test.is("literal")) return test.value ? yes : no;
  return no.is("literal", "variable") && yes.key === no.key ? yes : call("?", test, yes, no);
}

/** The value of the first case whose test holds. The default is `otherwise`, or else the last case. */
export function firstCase(cases: Case[], otherwise = cases.at(-1)?.[1] ?? UNDEFINED): Expr {
  return cases.reduceRight((rest, [test, value]) => (value === rest ? rest : choose(test, value, rest)), otherwise);
}
