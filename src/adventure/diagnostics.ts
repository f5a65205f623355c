import { type Diagnostic, InvalidAdventure } from "./invalid-adventure.js";
import { LIMITS } from "./limits.js";
import { locate, type SourcePath } from "./locate.js";
import { printable } from "./printable.js";

interface InDefinition {
  name: string;
  where: SourcePath;
}

/** Collects every mistake of one load. Lines and columns are only worked out if there is one. */
export class Diagnostics {
  /** How often `add` has been called. */
  count = 0;
  /** By place and message, since an argument that a definition uses twice is checked twice. */
  readonly #found = new Map<string, { where: SourcePath; message: string; definition?: InDefinition | undefined }>();

  add(where: SourcePath, message: string, definition?: InDefinition): void {
    if (this.#found.size === LIMITS.diagnostics)
      this.stop(where, "There are more mistakes from here on. Fix those listed first.");
    const key = JSON.stringify([{ ...where, source: where.source.file }, message]);
    if (!this.#found.has(key)) this.#found.set(key, { where, message, definition });
    this.count++;
  }

  /** Adds a mistake after which loading cannot go on, and throws. */
  stop(where: SourcePath, message: string): never {
    this.#found.set("", { where, message });
    throw this.error();
  }

  error(): InvalidAdventure {
    const found = [...this.#found.values()];
    const bodies = new Map(locate(found.flatMap(({ definition }) => definition ?? [])));
    const located = locate(found).map(([{ message, definition }, position]): Diagnostic => {
      const body = definition && bodies.get(definition);
      if (!body) return { ...position, message };
      const inBody = `It is in ${definition.name}(), at ${printable(body.file)}:${body.line}:${body.column}.`;
      return { ...position, message: `${message} ${inBody}`, definition: body };
    });
    const files = [...new Set(located.map(({ file }) => file))];
    located.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column);
    return new InvalidAdventure(located);
  }
}
