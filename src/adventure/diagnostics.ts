import { LIMITS } from "./limits.js";
import { locate, type Position, type SourcePath } from "./locate.js";
import { plural, printable } from "./printable.js";
import { UserError } from "./user-error.js";

export interface Diagnostic extends Position {
  message: string;
}

/** The adventure does not load. */
export class InvalidAdventure extends UserError {
  override name = "InvalidAdventure";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const listed = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, diagnostic.message));
    super([...listed, `The adventure does not load: ${plural(diagnostics.length, "mistake")} to fix.`].join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

/** `file:line:column`, the message, and the line itself with a caret under the place. */
export function formatDiagnostic({ file, line, column, excerpt, caret }: Position, message: string): string {
  const gutter = " ".repeat(String(line).length);
  return `${printable(file)}:${line}:${column}: ${message}\n  ${line} | ${excerpt}\n  ${gutter} | ${" ".repeat(caret)}^`;
}

/** Collects every mistake of one load. Lines and columns are only worked out if there is one. */
export class Diagnostics {
  readonly #found: { where: SourcePath; message: string }[] = [];

  get count(): number {
    return this.#found.length;
  }

  add(where: SourcePath, message: string): void {
    if (this.count === LIMITS.diagnostics)
      this.stop(where, "There are more mistakes from here on. Fix those listed first.");
    this.#found.push({ where, message });
  }

  /** For a mistake that makes reading on pointless. */
  stop(where: SourcePath, message: string): never {
    this.#found.push({ where, message });
    throw this.error();
  }

  error(): InvalidAdventure {
    const located = locate(this.#found).map(([{ message }, position]) => ({ ...position, message }));
    const files = [...new Set(located.map(({ file }) => file))];
    located.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column);
    return new InvalidAdventure(located);
  }
}
