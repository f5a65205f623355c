import type { Definition } from "../definitions.js";
import { LIMITS } from "../limits.js";
import type { SourcePath } from "../locate.js";
import { plural, quote } from "../printable.js";
import type { Kinds, Scope } from "../scope.js";
import { type Argument, type CallSyntax, ParseError } from "./parser.js";

/** An argument, with the context that it was written in. */
export interface Binding {
  argument: Argument;
  context: Context;
}

/** What the contexts of one string share with those of the definitions that it calls. */
interface Shared {
  /** The characters that writing out definitions has added. */
  added: number;
  depth: number;
  /** A likely cause of any mistake in the string. */
  likelyCause: string;
}

/** A call of a definition, which is being written out. */
interface Expansion {
  definition: Definition;
  /** Absent while a definition that nothing calls is checked by itself. Its parameters then have no bindings. */
  caller: { context: Context; offset: number } | undefined;
  bindings: ReadonlyMap<string, Binding>;
}

/** Stops the checking of a string that its definitions make too large. */
class TooLarge extends ParseError {}

/** The string that is being checked: where it stands, what its names mean, and whether it may draw. */
export class Context {
  scope: Scope;
  where: SourcePath;
  /** "argument" forbids draws too, but with the message for an argument of a definition. */
  draws: "allowed" | "forbidden" | "argument";
  expansion: Expansion | undefined;
  shared: Shared = { added: 0, depth: 0, likelyCause: "" };

  constructor(scope: Scope, where: SourcePath, draws: Context["draws"]) {
    this.scope = scope;
    this.where = where;
    this.draws = draws;
  }

  with(changes: Partial<Pick<Context, "where" | "draws" | "expansion">>): Context {
    return Object.assign(new Context(this.scope, this.where, this.draws), this, changes);
  }

  /** Reports a mistake. Inside a definition it points at the outermost call, and at the body too. */
  report(message: string, offset: number): void {
    const position = { ...this.where, within: offset };
    let call = this.expansion?.caller;
    while (call?.context.expansion?.caller) call = call.context.expansion.caller;
    const whole = message + this.shared.likelyCause;
    if (!call || !this.expansion) this.scope.diagnostics.add(position, whole);
    else {
      const definition = { name: this.expansion.definition.name, where: position };
      this.scope.diagnostics.add({ ...call.context.where, within: call.offset }, whole, definition);
    }
  }

  /** Runs `work`, and reports a syntax error that stops it. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ParseError) || (error instanceof TooLarge && this.expansion?.caller)) throw error;
      this.report(error.message, error.offset);
      return undefined;
    }
  }

  /** Like `attempt`, but equal strings in one `role` are checked once. In a definition they can differ in meaning. */
  cached<T>(role: string, source: string, work: () => T): T | undefined {
    if (this.expansion) return this.attempt(work);
    return this.scope.cached(`${role} ${this.draws}`, source, () => this.attempt(work));
  }

  /** Looks up an id. An unknown one is reported, and does not hide the mistakes after it. */
  lookUp<K extends keyof Kinds>(kind: K, id: string, offset: number): Kinds[K] | undefined {
    const found = this.scope.use(kind, id);
    if (!found) this.report(this.scope.describeUnknown(kind, id), offset);
    const start = found && "type" in found && found.type === "string" ? this.scope.strings.all[found.start] : undefined;
    if (start && /^(-?\d+|true|false)$/i.test(start)) {
      this.shared.likelyCause = ` ${quote(id)} starts as the string ${quote(start)}: in "vars", write ${start.toLowerCase()} without quotes.`;
    }
    return found;
  }

  isParameter(name: string): boolean {
    return this.expansion?.definition.parameters.includes(name) === true;
  }

  /** What a parameter stands for. Each use counts towards the size of the string. */
  bindingOf(parameter: string): Binding | undefined {
    const binding = this.expansion?.bindings.get(parameter);
    if (binding) this.#grow(binding.argument.end - binding.argument.start);
    return binding;
  }

  /** Follows an argument that is only a parameter's name back to what the caller wrote. */
  resolve(argument: Argument): Binding | undefined {
    const { expression } = argument;
    const name = expression instanceof ParseError || expression.kind !== "name" ? undefined : expression.name;
    if (name === undefined || !this.isParameter(name)) return { argument, context: this };
    const binding = this.bindingOf(name);
    return binding?.context.resolve(binding.argument);
  }

  /** Keeps the tree shallow enough for the code that walks it. */
  nested<T>(work: () => T): T {
    if (++this.shared.depth > LIMITS.expandedNesting) {
      throw new TooLarge(
        `With its definitions, this is past the limit of ${LIMITS.expandedNesting} levels of nesting.`,
        0,
      );
    }
    try {
      return work();
    } finally {
      this.shared.depth--;
    }
  }

  /** The context for the body of a definition, or nothing if the call is wrong. */
  enter(definition: Definition, call: CallSyntax): Context | undefined {
    const { name, parameters, where, size } = definition;
    const chain = this.#definitionsEntered();
    if (chain.includes(definition)) {
      const between = chain.slice(chain.indexOf(definition) + 1).map((it) => `${it.name}()`);
      const through = between.length > 0 ? `, through ${between.join(" and ")}` : "";
      this.report(`${name}() calls itself${through}. A definition may call others, but never itself.`, call.start);
      return undefined;
    }
    if (call.arguments.length !== parameters.length) {
      const takes = `${name}(${parameters.join(", ")}) takes ${plural(parameters.length, "argument")}`;
      this.report(`${takes}, not ${call.arguments.length}.`, call.start);
      return undefined;
    }
    definition.checked = true;
    this.#grow(size);
    const context = this.with({ draws: "argument" });
    const bindings = new Map(parameters.map((it, index) => [it, { argument: call.arguments[index]!, context }]));
    return this.with({ where, expansion: { definition, caller: { context: this, offset: call.start }, bindings } });
  }

  #definitionsEntered(): Definition[] {
    const chain: Definition[] = [];
    for (let it = this.expansion; it; it = it.caller?.context.expansion) chain.unshift(it.definition);
    return chain;
  }

  #grow(characters: number): void {
    this.shared.added += characters;
    this.scope.expanded += characters;
    if (this.scope.expanded > LIMITS.expanded) {
      const message = "Written out, the calls of definitions are past the limit of 10,000,000 characters in all.";
      this.scope.diagnostics.stop(this.where, message);
    }
    if (this.shared.added > LIMITS.expression) {
      const name = this.#definitionsEntered()[0]?.name;
      const advice = "Keep a part of the result in a variable.";
      throw new TooLarge(
        `Written out, ${name ? `${name}()` : "this"} is past the limit of 100,000 characters. ${advice}`,
        0,
      );
    }
  }
}
