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
  /** Slot, least and greatest value, in threes, for the counters among them, which are held within those values. */
  counters: Int32Array;
  live: bigint;
  /** The layouts for this one together with others. */
  unions: Map<Layout, Layout>;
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
      layout = layout && layout !== own ? (layout.unions.get(own) ?? this.#union(layout, own)) : own;
    }
    return layout!;
  }

  /** Restores a state's live slots. The others keep whatever they held, which nothing will read. */
  unpack(words: Int32Array, offset: number, slots: Slots, place: number): Layout {
    if (this.#parties > 1) unpackAs(this.#headerLayout, words, offset, slots);
    else slots[LOCATIONS] = place;
    const layout = this.layoutOf(slots);
    unpackAs(layout, words, offset, slots);
    return layout;
  }

  #layoutAt(place: number): Layout {
    const layout = this.#layoutFor(this.#live[place] ?? 0n);
    this.#byLocation[place] = layout;
    return layout;
  }

  #union(a: Layout, b: Layout): Layout {
    const union = this.#layoutFor(a.live | b.live);
    a.unions.set(b, union);
    this.bytes += 100;
    return union;
  }

  #layoutFor(live: bigint): Layout {
    const key = live.toString(32);
    const known = this.#byLive.get(key);
    if (known) return known;
    const digits = live.toString(2);
    const kept = [...this.#header, ...this.#slots.filter((_slot, bit) => digits[digits.length - 1 - bit] === "1")];
    const fields: number[] = [];
    let [words, shift] = [0, 32];
    for (const slot of kept) {
      const [least, most] = this.#ranges.get(slot) ?? [0, 1];
      const bits = Math.max(1, 32 - Math.clz32(most - least));
      if (shift + bits > 32) [words, shift] = [words + 1, 0];
      fields.push(slot, least, shift, 2 ** bits - 1);
      shift += bits;
    }
    const layout = {
      fields: Int32Array.from(fields),
      words,
      counters: Int32Array.from(
        kept.flatMap((slot) => (this.#counters.has(slot) ? [slot, ...this.#counters.get(slot)!] : [])),
      ),
      live,
      unions: new Map(),
    };
    this.#byLive.set(key, layout);
    this.bytes += 600 + fields.length * 4 + key.length * 2;
    return layout;
  }
}

/** Also brings the counters in `slots` within their ranges. */
export function packAs({ fields, counters }: Layout, slots: Slots, words: Int32Array, offset: number): void {
  for (let index = 0; index < counters.length; index += 3) {
    const slot = counters[index]!;
    slots[slot] = Math.min(counters[index + 2]!, Math.max(counters[index + 1]!, slots[slot]!));
  }
  let at = offset;
  let word = slots[fields[0]!]! - fields[1]!;
  for (let field = 4; field < fields.length; field += 4) {
    const value = slots[fields[field]!]! - fields[field + 1]!;
    const shift = fields[field + 2]!;
    if (shift === 0) {
      words[at++] = word;
      word = value | 0;
    } else word |= value << shift;
  }
  words[at] = word;
}

export function unpackAs({ fields }: Layout, words: Int32Array, offset: number, slots: Slots): void {
  let at = offset;
  let word = 0;
  for (let field = 0; field < fields.length; field += 4) {
    const shift = fields[field + 2]!;
    if (shift === 0) word = words[at++]!;
    slots[fields[field]!] = ((word >> shift) & fields[field + 3]!) + fields[field + 1]!;
  }
}
