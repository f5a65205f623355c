/** A list of whole numbers that grows, at four bytes each and outside the JavaScript heap. */
export class IntList {
  data = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Makes room for `count` more after the end. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    // Memory costs nothing until it is written to, so growing by a lot only saves copying.
    const needed = this.length + count;
    const data = new Int32Array(needed + Math.min(needed * 31, 2 ** 26));
    data.set(this.data);
    this.data = data;
  }
}
