/** Numbers the strings of an adventure, so that a slot can hold one. Answers are added to it during play. */
export class Strings {
  readonly all: string[] = [];
  readonly #indices = new Map<string, number>();

  /** Adds the string if it is new. */
  indexOf(text: string): number {
    const index = this.#indices.get(text) ?? this.all.push(text) - 1;
    this.#indices.set(text, index);
    return index;
  }
}
