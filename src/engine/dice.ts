import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Roll } from "../adventure/model.js";
import { DICE, type Slots } from "../adventure/slots.js";

/** A generator for any safe integer. Different `stream`s of one seed are unrelated. Saves depend on its output. */
export function createRandom(seed: number, stream = 0): RandomGenerator {
  const random = xoroshiro128plusFromState([~Math.floor(seed / 2 ** 32), ~seed, seed | 0, stream]);
  // Neighbouring seeds start with nearly the same numbers; a jump makes them unrelated.
  random.jump();
  return random;
}

export function randomSeed(): number {
  return Math.floor(Math.random() * 1_000_000_000);
}

export function seedDice(slots: Slots, seed: number): void {
  slots.set(createRandom(seed).getState(), DICE);
}

function diceOf(slots: Slots): RandomGenerator {
  return xoroshiro128plusFromState([slots[DICE]!, slots[DICE + 1]!, slots[DICE + 2]!, slots[DICE + 3]!]);
}

/** Makes a draw with the game's own dice. */
export function drawNumber(slots: Slots, low: number, high: number): number {
  const random = diceOf(slots);
  const value = low + uniformInt(random, 0, high - low);
  slots.set(random.getState(), DICE);
  return value;
}

/** What the dice alone must reach in this state. */
function target(roll: Roll, slots: Slots): number {
  return roll.need - (roll.bonus?.run(slots) ?? 0);
}

export function canPass(roll: Roll, slots: Slots): boolean {
  return target(roll, slots) <= roll.count * roll.sides;
}

export function canFail(roll: Roll, slots: Slots): boolean {
  return target(roll, slots) > roll.count;
}

/** Rolls with the game's own dice. A `fixed` result must be possible; the faces are changed just enough to give it. */
export function rollDice(roll: Roll, slots: Slots, fixed?: boolean): { faces: number[]; passed: boolean } {
  const random = diceOf(slots);
  const faces = Array.from({ length: roll.count }, () => uniformInt(random, 1, roll.sides));
  slots.set(random.getState(), DICE);
  const shortfall = target(roll, slots) - faces.reduce((sum, face) => sum + face);
  const passed = fixed ?? shortfall <= 0;
  let adjustment = passed ? Math.max(shortfall, 0) : Math.min(shortfall - 1, 0);
  faces.forEach((face, index) => {
    faces[index] = Math.min(roll.sides, Math.max(1, face + adjustment));
    adjustment -= faces[index] - face;
  });
  return { faces, passed };
}

const chanceTables = new Map<string, Float64Array>();

/** The probability of passing in this state. It is 0 or 1 only when the result is certain. */
export function chance(roll: Roll, slots: Slots): number {
  if (!canPass(roll, slots)) return 0;
  if (!canFail(roll, slots)) return 1;
  const key = `${roll.count}d${roll.sides}`;
  const table = chanceTables.get(key) ?? chanceTable(roll);
  chanceTables.set(key, table);
  return Math.min(1 - Number.EPSILON, Math.max(Number.MIN_VALUE, table[target(roll, slots)]!));
}

/** For each total, the probability of reaching at least that. */
function chanceTable({ count, sides }: Roll): Float64Array {
  let table = Float64Array.of(1);
  for (let die = 1; die <= count; die++) {
    const before = table;
    const atLeast = (total: number) => (total < 0 ? 1 : (before[total] ?? 0));
    let window = sides;
    table = new Float64Array(die * sides + 1);
    for (let total = 0; total < table.length; total++) {
      table[total] = window / sides;
      window += atLeast(total) - atLeast(total - sides);
    }
  }
  return table;
}
