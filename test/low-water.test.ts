import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { Game } from "../src/engine/game.js";
import { travel } from "../src/engine/travel.js";
import { importSave, parseExport } from "../src/saves/manage.js";
import { MemoryStorage } from "../src/saves/memory-storage.js";
import { openSavedSession, readSaveToResume } from "../src/session/open.js";
import { loadPath } from "../src/shelf/load.js";
import { CONTENT } from "../src/shelf/shelf.js";
import { fixture } from "./support/adventures.js";
import { randomness } from "./support/generate.js";

const loaded = loadPath(join(CONTENT, "low-water"));
const { adventure } = loaded;

/** Plays to the end. It takes a way that matches the first pattern in `plan` that any does, or else one at random. */
async function playOn(game, seed, plan = [], answers = []) {
  const { pick } = randomness(seed);
  const forks = [];
  const choose = (fork) => {
    const open = fork.ways.filter((way) => way.open);
    forks.push({ ...fork, ways: open });
    const planned = plan.map((pattern) => open.find(({ label }) => pattern.test(label))).find(Boolean);
    const way = planned ?? pick(open);
    return way.ask ? { ...way, answer: answers.shift() } : way;
  };
  const stop = await travel(game, { chooserFor: () => ({ choose }) });
  const paragraphs = [...forks, game.scene()].flatMap(({ text }) => text);
  return { stop, forks, paragraphs, ending: game.location.id };
}

const play = (seed, plan, answers) => playOn(new Game(adventure, seed), seed, plan, answers);
const company = (names) => [/give .*place/i, ...names.map((name) => new RegExp(`^Speak to .*${name}`))];

describe("a save of Low Water's first edition", () => {
  // One exported save for each fork that 400 random games of version 0.1 came to, by the fork's id.
  const saves = JSON.parse(brotliDecompressSync(readFileSync(fixture("low-water/saves-0.1.json.br"))).toString());

  it.each(Object.entries(saves))("opens at %s, and plays on to an ending", async (id, text) => {
    for (const seed of [1, 2, 3]) {
      const storage = new MemoryStorage();
      importSave(storage, parseExport(text, "old.json"));
      const { game } = await openSavedSession(storage, loaded, readSaveToResume(storage));
      expect(game.location.id).toBe(id);
      expect((await playOn(game, seed)).stop).toBe("ending");
    }
  });
});

describe("Low Water", () => {
  it("lets a player who says what was wrong, and who moved the laurel, be led through the fog", async () => {
    const plan = [...company(["Askew", "Pell", "girl"]), /^Say aloud/, /^Name whoever/, /^Call them/];
    const isOffered = async (answers) => {
      const { forks } = await play(1, plan, answers);
      return forks.find(({ location }) => location === "holm-foot").ways.some(({ label }) => /Askew/.test(label));
    };
    expect(await isOffered(["Blind", "Mrs Askew"])).toBe(true);
    expect(await isOffered(["Blind", "Lanty", "the doctor"])).toBe(false);
    expect(await isOffered(["drunk", "Mrs Askew"])).toBe(false);
  });

  describe("at the belt", () => {
    const plan = [
      ...company(["Askew", "Pell", "girl"]),
      /^Fetch the horn|^Take a rake|^Join Dr Pell|^Go south round|^Ask what Enoch came for|^Ask for the boat/,
      /^Keep along|^Go north/,
      /^Go out to the bar|^“Mrs Askew|pegs were wrong|^The letters|^Call Dr Pell|^“Could he see/,
      /^The limeburner/,
      /^Give your own answer|account book|^Call nobody|^Call them together/,
    ];
    /** The first game on this plan in which the coroner asks why Enoch stood at the peg. */
    const askedWhy = async (answers, preferred) => {
      for (let seed = 1; ; seed++) {
        const game = await play(seed, [preferred, ...plan], [...answers]);
        if (game.forks.some(({ location }) => location === "the-belt")) return game;
      }
    };

    it("lets the player say what Enoch was doing, and try again after a miss", async () => {
      const { forks, ending } = await askedWhy(["fishing", "A marker"], /^Cut open her parcel after all/);
      expect(forks.filter(({ location }) => location === "the-belt")).toHaveLength(2);
      expect(ending).toBe("soft-place-marked");
    });

    it("offers a way that needs no typing, but only after two misses", async () => {
      const { forks } = await askedWhy(["fishing", "sleeping"], /^You cannot find the word|pegs run out/);
      const belts = forks.filter(({ location }) => location === "the-belt");
      const offered = belts.map(({ ways }) => ways.some(({ label }) => label.startsWith("You cannot find")));
      expect(offered).toEqual([false, false, true]);
      expect(forks.flatMap(({ text }) => text).join(" ")).toContain("“He was a marker,” you say.");
    });

    it("gives no win to a player who has the reason but cannot prove the early tide", async () => {
      const { paragraphs, ending } = await askedWhy(["warning"], /^Say that the tide must/);
      expect(paragraphs.join(" ")).toContain("Then the hour is not explained");
      expect([ending, adventure.locations.find(({ id }) => id === ending).ending]).toEqual([
        "found-drowned",
        "neutral",
      ]);
    });
  });

  it("weakens the case when a witness breaks down", async () => {
    const plan = [
      ...company(["Askew", "Pell", "girl"]),
      /^Call them together|^“Mrs Askew|pegs were wrong|^Call Dr|own words/,
    ];
    for (let seed = 1; ; seed++) {
      const { forks } = await play(seed, plan);
      const at = forks.findIndex(({ location }) => location === "pell-sworn");
      if (at < 0 || forks[at].vars.weight === -2) continue;
      expect(forks[at + 1].vars.weight).toBe(forks[at].vars.weight - 1);
      return;
    }
  });

  /** The first game on a plan that comes to a fork for which `wanted` holds. */
  const firstWith = async (plan, wanted) => {
    for (let seed = 1; ; seed++) {
      const game = await play(seed, plan);
      if (game.forks.some(wanted)) return game;
    }
  };

  it("lets the horn fetch help to a party that is carrying the coffin, at a price with the jury", async () => {
    const plan = [...company(["Askew", "Pell", "girl"]), /^Fetch the horn|barge$|^Leave the cart to|horn for help/];
    const { forks } = await firstWith(plan, ({ location }) => location === "no-cart");
    const at = forks.findIndex(({ location }) => location === "no-cart");
    const [before, after] = [forks[at].vars, forks[at + 1].vars];
    expect(forks[at + 1].location).toBe("character");
    expect([after.tide, after.weight]).toEqual([before.tide, before.weight - 1]);
  });

  it("tells at the funeral what became of the dog, and of the son and the girl who were left on the slip", async () => {
    const plan = [...company(["Askew", "Pell", "railway"]), /round the fog|^“Mrs Askew|pegs were wrong|He was blind/];
    const { forks } = await firstWith(plan, ({ location }) => location === "graveside");
    const told = forks.find(({ location }) => location === "graveside").text.join(" ");
    for (const name of ["Enoch’s dog", "Matty Rigg", "Tib Nattrass"]) expect(told).toContain(name);
  });

  it("never offers a single way twice running", async () => {
    for (let seed = 1; seed <= 300; seed++) {
      const { forks } = await play(seed);
      const runs = forks.filter((fork, at) => fork.ways.length === 1 && forks[at + 1]?.ways.length === 1);
      expect(runs.map(({ location }) => location)).toEqual([]);
    }
  });

  it("repeats under a quarter of its words in a second game with another company and road", async () => {
    const people = ["Askew", "Pell", "railway", "girl", "enormous"];
    const first = [/^Lead Bishop down/, /by the lime kiln/];
    const middle = [/^Go north/, /^Go straight on/, /^Go south, by/];
    const last = [/^Drop the reins|to ring the bell/, /round the fog/];
    const toTheFuneral = [/^“Mrs Askew/, /pegs were wrong/, /He was blind/, /^Lay down the staff/];
    /** The first game on these roads that gets as far as the funeral. */
    const wholeGame = async (pair, second) => {
      const names = [0, 1, 2].map((at) => people[(pair + at + 2 * second) % 5]);
      const roads = [first[(pair + second) % 2], middle[(pair + second) % 3], last[((pair >> 1) + second) % 2]];
      for (let seed = 1000 * (2 * pair + second); ; seed++) {
        const game = await play(seed, [...company(names), ...roads, ...toTheFuneral]);
        if (game.forks.some(({ location }) => location === "graveside")) return game.paragraphs;
      }
    };
    const countWords = (paragraphs) => paragraphs.join(" ").split(/\s+/).length;
    for (let pair = 0; pair < 20; pair++) {
      const [told, second] = [new Set(await wholeGame(pair, 0)), await wholeGame(pair, 1)];
      const repeated = second.filter((paragraph) => told.has(paragraph));
      expect(countWords(repeated) / countWords(second)).toBeLessThan(0.25);
    }
  });
});
