import type { Wording } from "../messages/message.js";

/** An error that the user can fix. Its message names the cause and the next step, and is shown without a stack. */
export class UserError extends Error {
  // Programs that use the library can see this name, so it never changes.
  override name = "Fault";
  readonly #wording: Wording | undefined;

  /** `message` is always English. An error that a player can meet in a game also has a `wording` to translate. */
  constructor(message?: string, options?: ErrorOptions & { wording?: Wording }) {
    super(message, options);
    this.#wording = options?.wording;
  }

  get wording(): Wording {
    return this.#wording ?? this.message;
  }
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
