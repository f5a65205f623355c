import type { Range } from "../../adventure/expression/range.js";
import { LIMITS } from "../../adventure/limits.js";
import type { Adventure } from "../../adventure/model.js";
import { belowNone, LOCATIONS, NONE, ROAD_STEPS, type Slots, TURN } from "../../adventure/slots.js";
import type { Reductions } from "./reductions.js";

/** Which slots a packed state holds, and where. */
export interface Layout {
  /** Slot, least value, shift and mask for each, in fours. A shift of 0 begins a word. */
  fields: Int32Array;
  words: number;
  /** For each field, its slot times 32 plus its shift: all that packing needs, in one read. */
  sources: Int32Array;
  /** For each word, in pairs: where its fields end in `sources`, and what their least values add up to in it. */
  wordEnds: Int32Array;
  /** For each bit of the words, where its field begins in `fields`. */
  fieldAtBit: Int32Array;
  /** Slot, least and greatest value, in threes, for the counters among them, which are held within those values. */
  counters: Int32Array;
  live: bigint;
  /** The layouts for this one together with others. */
  unions: (Layout | undefined)[];
  /** Its place in the `unions` of others. */
  index: number;
}

/** The values that each slot can have. One that is not listed is a flag. */
function slotRanges(adventure: Adventure, { counters, placedItems }: Reductions): Map<number, Range> {
  const { parties, locations, variables, items, characters, callTargets, strings } = adventure;
  const [lastParty, lastLocation] = [parties.length - 1, locations.length - 1];
  const ranges = new Map<number, Range>().set(TURN, [0, lastParty]).set(ROAD_STEPS, [0, LIMITS.roadSteps]);
  for (const { slot } of parties) ranges.set(slot, [NONE, lastLocation]);
  for (const { slot } of [...items, ...characters])
    ranges.set(slot, [placedItems.has(slot) ? belowNone(lastLocation) : NONE, lastParty]);
  for (const { slot, type, min, max } of variables)
    ranges.set(slot, [min, type === "string" ? strings.all.length : max]);
  for (const { slot } of callTargets)
    for (const { index } of parties) ranges.set(slot + index, [belowNone(lastLocation), lastLocation]);
  for (const [slot, range] of counters) ranges.set(slot, range);
  return ranges;
}

/** Packs states into as few bits as their live slots need. The turn and the locations come first, and decide the rest. */
export class Packer {
  /** Roughly what the layouts take up. */
  bytes = 0;
  readonly #ranges: Map<number, Range>;
  readonly #counters: ReadonlyMap<number, Range>;
  readonly #header: number[];
  readonly #headerLayout: Layout;
  readonly #live: bigint[];
  readonly #slots: number[];
  readonly #parties: number;
  readonly #byLocation: (Layout | undefined)[];
  readonly #byLive = new Map<string, Layout>();

  constructor(adventure: Adventure, reductions: Reductions, countsRoadSteps: boolean) {
    const { parties, locations } = adventure;
    this.#ranges = slotRanges(adventure, reductions);
    this.#counters = reductions.counters;
    this.#parties = parties.length;
    this.#header = [...parties.map(({ slot }) => slot), TURN, ...(countsRoadSteps ? [ROAD_STEPS] : [])];
    ({ live: this.#live, slots: this.#slots } = reductions.liveness);
    this.#byLocation = locations.map(() => undefined);
    this.#headerLayout = this.#layoutFor(0n);
  }

  /** Needs only the parties' locations to be right in `slots`. */
  layoutOf(slots: Slots): Layout {
    let layout: Layout | undefined;
    for (let party = 0; party < this.#parties; party++) {
      const place = slots[LOCATIONS + party]!;
      if (place === NONE) continue;
      const own = this.#byLocation[place] ?? this.#layoutAt(place);
      layout = layout && layout !== own ? (layout.unions[own.index] ?? this.#union(layout, own)) : own;
    }
    return layout!;
  }

  /** The layout of a packed state whose acting party is at `place`. It sets the parties' locations in `slots`. */
  layoutOfPacked(words: Int32Array, offset: number, slots: Slots, place: number): Layout {
    if (this.#parties > 1) unpackAs(this.#headerLayout, words, offset, slots);
    else slots[LOCATIONS] = place;
    return this.layoutOf(slots);
  }

  #layoutAt(place: number): Layout {
    const layout = this.#layoutFor(this.#live[place] ?? 0n);
    this.#byLocation[place] = layout;
    return layout;
  }

  #union(a: Layout, b: Layout): Layout {
    const union = this.#layoutFor(a.live | b.live);
    this.bytes += 100 + Math.max(0, b.index - a.unions.length) * 12;
    a.unions[b.index] = union;
    return union;
  }

  #layoutFor(live: bigint): Layout {
    const key = live.toString(32);
    const known = this.#byLive.get(key);
    if (known) return known;
    const digits = live.toString(2);
    const kept = [...this.#header, ...this.#slots.filter((_slot, bit) => digits[digits.length - 1 - bit] === "1")];
    const fields: number[] = [];
    const sources: number[] = [];
    const wordEnds: number[] = [];
    const fieldAtBit: number[] = [];
    let [words, shift, leastSum] = [0, 32, 0];
    for (const slot of kept) {
      const [least, most] = this.#ranges.get(slot) ?? [0, 1];
      const bits = Math.max(1, 32 - Math.clz32(most - least));
      if (shift + bits > 32) [words, shift, leastSum] = [words + 1, 0, 0];
      while (fieldAtBit.length < (words - 1) * 32 + shift + bits) fieldAtBit.push(fields.length);
      fields.push(slot, least, shift, 2 ** bits - 1);
      leastSum += least << shift;
      wordEnds[words * 2 - 2] = sources.push(slot * 32 + shift);
      wordEnds[words * 2 - 1] = leastSum;
      shift += bits;
    }
    const layout = {
      fields: new Int32Array(fields),
      words,
      sources: new Int32Array(sources),
      wordEnds: new Int32Array(wordEnds),
      fieldAtBit: new Int32Array(fieldAtBit),
      counters: Int32Array.from(
        kept.flatMap((slot) => (this.#counters.has(slot) ? [slot, ...this.#counters.get(slot)!] : [])),
      ),
      live,
      unions: [],
      index: this.#byLive.size,
    };
    this.#byLive.set(key, layout);
    this.bytes += 1200 + fields.length * 5 + fieldAtBit.length * 4 + key.length * 2;
    return layout;
  }
}

/** Also brings the counters in `slots` within their ranges. */
export function packAs(layout: Layout, slots: Slots, words: Int32Array, offset: number): void {
  const { counters, sources, wordEnds } = layout;
  for (let index = 0; index < counters.length; index += 3) {
    const slot = counters[index]!;
    slots[slot] = Math.min(counters[index + 2]!, Math.max(counters[index + 1]!, slots[slot]!));
  }
  for (let index = 0, field = 0; index < layout.words; index++) {
    let word = 0;
    for (const end = wordEnds[index * 2]!; field < end; field++) {
      const source = sources[field]!;
      word = (word + (slots[source >> 5]! << (source & 31))) | 0;
    }
    words[offset + index] = word - wordEnds[index * 2 + 1]!;
  }
}

/** Restores a state's live slots. The others keep whatever they held, which nothing will read. */
export function unpackAs({ fields }: Layout, words: Int32Array, offset: number, slots: Slots): void {
  let at = offset;
  let word = 0;
  for (let field = 0; field < fields.length; field += 4) {
    const shift = fields[field + 2]!;
    if (shift === 0) word = words[at++]!;
    slots[fields[field]!] = ((word >> shift) & fields[field + 3]!) + fields[field + 1]!;
  }
}

/** Like `unpackAs`, for `slots` that hold another state of the same layout. As a rule, few of their fields differ. */
export function unpackChanges(
  layout: Layout,
  words: Int32Array,
  offset: number,
  slots: Slots,
  heldWords: Int32Array,
  heldOffset: number,
): void {
  const { fields, fieldAtBit } = layout;
  for (let index = 0; index < layout.words; index++) {
    const word = words[offset + index]!;
    for (let changed = word ^ heldWords[heldOffset + index]!; changed !== 0; ) {
      const field = fieldAtBit[index * 32 + 31 - Math.clz32(changed)]!;
      const shift = fields[field + 2]!;
      const mask = fields[field + 3]!;
      slots[fields[field]!] = ((word >> shift) & mask) + fields[field + 1]!;
      changed &= ~(mask << shift);
    }
  }
}
