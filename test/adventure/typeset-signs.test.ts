import { expect, test } from "vitest";
import { diagnosticsOf, forkOf } from "../support/adventures.js";

test.each([
  ["n = (100 – n) / 2", "–", "-"],
  ["n −= 1", "−", "-"],
  ["n = —1", "—", "-"],
  ["n = 2 × n", "×", "*"],
  ["n = n ≥ 1 ? 1 : 0", "≥", ">="],
])("%s names the sign, and the operator to type", (effect, sign, operator) => {
  const [{ message }] = diagnosticsOf(forkOf([{ to: "end", do: effect }], { vars: { n: 0 } }));
  expect(message).toBe(`"${sign}" is not an operator. Type "${operator}" instead.`);
});
