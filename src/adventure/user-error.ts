/** An error that the user can fix. Its message names the cause and the next step, and is shown without a stack. */
export class UserError extends Error {
  // Programs that use the library can see this name, so it never changes.
  override name = "Fault";
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
