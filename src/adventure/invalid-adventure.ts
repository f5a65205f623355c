import type { Position } from "./locate.js";
import { plural, printable } from "./printable.js";
import { UserError } from "./user-error.js";

export interface Diagnostic extends Position {
  message: string;
  /** For a mistake that shows in a call of a definition: its place in the body. */
  definition?: Position;
}

/** The adventure does not load. */
export class InvalidAdventure extends UserError {
  override name = "InvalidAdventure";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const listed = diagnostics.map(
      ({ message, definition, ...position }) =>
        formatDiagnostic(position, message) +
        (definition ? `\n${formatDiagnostic(definition, "in this definition")}` : ""),
    );
    super([...listed, `The adventure does not load: ${plural(diagnostics.length, "mistake")} to fix.`].join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

/** `file:line:column`, the message, and the line itself with a caret under the place. */
export function formatDiagnostic({ file, line, column, excerpt, caret }: Position, message: string): string {
  const gutter = " ".repeat(String(line).length);
  return `${printable(file)}:${line}:${column}: ${message}\n  ${line} | ${excerpt}\n  ${gutter} | ${" ".repeat(caret)}^`;
}
