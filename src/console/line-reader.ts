import { createInterface } from "node:readline";

/** Standard input, a line at a time. Lines that arrive early are queued. */
export class LineReader {
  readonly #reader = createInterface({ input: process.stdin, terminal: false, crlfDelay: Number.POSITIVE_INFINITY });
  readonly #lines = this.#reader[Symbol.asyncIterator]();
  #pending: Promise<IteratorResult<string>> | undefined;
  #interrupt: (() => void) | undefined;
  ended = false;

  /** The next line, or `undefined` at the end of input or on `interrupt`. An interrupted wait loses no line. */
  async next(): Promise<string | undefined> {
    this.#pending ??= this.#lines.next();
    const interrupted = new Promise<undefined>((resolve) => {
      this.#interrupt = () => resolve(undefined);
    });
    const result = await Promise.race([interrupted, this.#pending]);
    if (!result) return undefined;
    this.#pending = undefined;
    this.ended ||= result.done === true;
    return result.done ? undefined : result.value.replace(/^\ufeff/, "");
  }

  interrupt(): void {
    this.#interrupt?.();
  }

  close(): void {
    this.#reader.close();
    process.stdin.destroy();
  }
}
