import type { Arithmetic } from "../tree.js";

/** Exact for as long as the operands and the result are safe integers. */
export const ON_NUMBERS: Record<Arithmetic, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0 ? 0 : (a - (a % b)) / b),
  "%": (a, b) => (b === 0 ? 0 : a % b),
  min: Math.min,
  max: Math.max,
};

/** Keeps a long chain of products from growing without end. */
const CEILING = 10n ** 100n;

export const ON_BIGINTS: Record<Arithmetic, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => ON_BIGINTS.max(-CEILING, ON_BIGINTS.min(CEILING, a * b)),
  "/": (a, b) => (b === 0n ? 0n : a / b),
  "%": (a, b) => (b === 0n ? 0n : a % b),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
};
