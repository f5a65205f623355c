import { LIMITS } from "../adventure/limits.js";
import type { Adventure, Span } from "../adventure/model.js";
import { LOCATIONS, NONE, ROAD_STEPS, type Slots, TURN } from "../adventure/slots.js";
import { counterSpans } from "./counters.js";
import { analyse } from "./liveness.js";

/** Which slots a packed state holds, and where. */
export interface Layout {
  /** Slot, least value, shift and mask for each, in fours. A shift of 0 begins a word. */
  fields: Int32Array;
  words: number;
  /** The counters among them, which are held within these spans. */
  counters: Span[];
  live: bigint;
  /** The layouts for this one together with others. */
  unions: Map<Layout, Layout>;
}

export interface Reductions {
  /** Keep every slot. Only the tests, which compare the two searches, have a use for this. */
  unreduced?: boolean | undefined;
  /** Keep the count of road steps, for an adventure whose roads come near the limit. */
  countRoads?: boolean | undefined;
}

/** Packs states into as few bits as their live slots need. The turn and the places come first, and decide the rest. */
export class Packer {
  /** Roughly what the layouts take up. */
  bytes = 0;
  readonly #ranges = new Map<number, [number, number]>();
  readonly #counters: Map<number, Span>;
  readonly #header: number[];
  readonly #headerLayout: Layout;
  readonly #live: bigint[];
  readonly #slots: number[];
  readonly #parties: number;
  readonly #byLocation: (Layout | undefined)[];
  readonly #byLive = new Map<string, Layout>();

  constructor(adventure: Adventure, { unreduced, countRoads }: Reductions) {
    const { parties, locations, variables, items, characters, strings, size } = adventure;
    const ranges = this.#ranges.set(TURN, [0, parties.length - 1]).set(ROAD_STEPS, [0, LIMITS.roadSteps]);
    for (const { slot } of parties) ranges.set(slot, [NONE, locations.length - 1]);
    for (const { slot } of [...items, ...characters]) ranges.set(slot, [NONE, parties.length - 1]);
    for (const { slot, type, min, max } of variables)
      ranges.set(slot, [min, type === "string" ? strings.all.length : max]);
    this.#counters = new Map((unreduced ? [] : counterSpans(adventure)).map((span) => [span.slot, span]));
    for (const { slot, least, most } of this.#counters.values()) ranges.set(slot, [least, most]);
    this.#parties = parties.length;
    this.#header = [...parties.map(({ slot }) => slot), TURN, ...(countRoads ? [ROAD_STEPS] : [])];
    if (unreduced) for (let slot = LOCATIONS + parties.length; slot < size; slot++) this.#header.push(slot);
    ({ live: this.#live, slots: this.#slots } = unreduced ? { live: [], slots: [] } : analyse(adventure));
    this.#byLocation = locations.map(() => undefined);
    this.#headerLayout = this.#layoutFor(0n);
  }

  /** Needs only the parties' places to be right in `slots`. */
  layoutOf(slots: Slots): Layout {
    let layout: Layout | undefined;
    for (let party = 0; party < this.#parties; party++) {
      const place = slots[LOCATIONS + party]!;
      if (place === NONE) continue;
      const own = this.#byLocation[place] ?? this.#layoutAt(place);
      layout = layout && layout !== own ? (layout.unions.get(own) ?? this.#unite(layout, own)) : own;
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

  #unite(a: Layout, b: Layout): Layout {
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
      counters: kept.flatMap((slot) => this.#counters.get(slot) ?? []),
      live,
      unions: new Map(),
    };
    this.#byLive.set(key, layout);
    this.bytes += 600 + fields.length * 4 + key.length * 2;
    return layout;
  }
}

/** Also brings the counters in `slots` within their spans. */
export function packAs({ fields, counters }: Layout, slots: Slots, words: Int32Array, offset: number): void {
  for (let index = 0; index < counters.length; index++) {
    const { slot, least, most } = counters[index]!;
    slots[slot] = Math.min(most, Math.max(least, slots[slot]!));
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
