import { describe, expect, it } from "vitest";
import { checkAdventure } from "../../src/analysis/check.js";
import { find } from "../../src/analysis/find.js";
import { adventureOf, fixtureDocument, forkOf, played } from "../support/adventures.js";

describe.each(["explicit", "symbolic"])("by the %s method", (method) => {
  const checked = (document, options = {}) => checkAdventure(adventureOf(document), { method, ...options });
  const brief = async (...args) =>
    (await checked(...args)).findings.map(({ code, location, way, route }) =>
      [code, location, way, route].filter((it) => it !== undefined).join(" "),
    );
  const vars = { n: { start: 0, min: 0, max: 3 } };
  const count = { label: "Count", do: "n += 1" };

  describe("draws", () => {
    it("are tried with every value", async () => {
      const ways = [{ label: "Go", do: "n = random(1, 1000) + random(1, 3)", to: "a" }];
      const document = forkOf(ways, { vars: { n: 0 }, locations: { a: { fork: [{ to: "end", if: "n != 1003" }] } } });
      expect(await brief(document)).toEqual(["dead-end a 1:1000:3"]);
    });

    it("at the start are written as step 0", async () => {
      const here = { do: "n = random(0, 3)", fork: [{ to: "end", if: "n != 2" }] };
      expect(await brief(forkOf([], { vars, locations: { here } }))).toEqual(["dead-end here 0:2"]);
    });

    it("can keep a road going without making it a trap, so long as they can end it", async () => {
      const road = (exit) =>
        forkOf([{ to: "a" }], {
          locations: { a: { next: [{ if: `random(1, 1000) == ${exit}`, to: "end" }, { to: "a" }] } },
        });
      expect([(await checked(road(7))).verdict, (await checked(road(0))).verdict]).toEqual(["proved", "failed"]);
    });

    it("that only text reads cost nothing", async () => {
      const ways = [
        { to: "end", do: ["a = random(1, 1000)", "b = random(1, 1000)", "c = random(1, 1000)", "d = random(1, 1000)"] },
      ];
      const document = forkOf(ways, {
        vars: { a: 0, b: 0, c: 0, d: 0 },
        locations: { end: { text: "{a + b + c + d}", ending: "win" } },
      });
      expect((await checked(document)).endings[0].route).toMatch(/^1(:\d+){4}$/);
    });
  });

  it("answers are tried: each string compared, another, and none", async () => {
    const locked = (condition) =>
      forkOf([{ label: "Say", ask: "word", to: "a" }], {
        vars: { word: { start: "Sam", typed: true } },
        locations: { a: { fork: [{ to: "end", if: condition }] } },
      });
    expect(await brief(locked("word != 'Open up'"))).toEqual(["dead-end a 1=Open%20up"]);
    expect(await brief(locked("word == 'sam' or word == 'other'"))).toEqual(["dead-end a 1=other2"]);
    expect(await brief(locked("word != 'sam'"))).toEqual(["dead-end a 1"]);
    expect(await brief(locked("word != ''"))).toEqual([]);
  });

  it("a return with nothing remembered is a dead end", async () => {
    const { findings } = await checked(
      forkOf([{ call: "a", to: "end" }, { to: "a" }], { locations: { a: { return: "a" } } }),
    );
    expect(findings).toMatchObject([
      { code: "dead-end", route: "2", lacks: [expect.stringContaining('no call of "a"')] },
    ]);
  });

  it("a shared way is unusable only if it can be taken nowhere", async () => {
    const ways = [
      { label: "There", if: "at(a)" },
      { label: "Nowhere", if: "at(end)" },
    ];
    expect(await brief(forkOf([{ to: "a" }], { ways, locations: { a: { fork: [{ to: "end" }] } } }))).toEqual([
      "unusable-way 2",
    ]);
  });

  it("what one party writes for another is not forgotten", async () => {
    expect((await checked(fixtureDocument("two-parties.json"))).verdict).toBe("failed");
  });

  describe("an expectation", () => {
    const expecting = (way, more = {}) =>
      forkOf([count, { to: "a", ...way }], { vars, ...more, locations: { a: { next: "end" } } });

    it.each([
      ["on a way", [{ expect: "n < 2", do: "n = 0" }], "here 2 1,1,2"],
      ["on a location", [{}, { a: { expect: "n < 2", do: "n = 0" } }], "a 1,1,2"],
      ["on a paragraph", [{ text: { if: "n > 0", text: { expect: "n < 2", text: "One." } } }], "here 2 1,1,2"],
      ["at the top level", [{}, { expect: ["n < 2"] }], "here 1,1"],
    ])("%s is tested before any effects", async (_where, [way, { a, ...more } = {}], found) => {
      const document = expecting(way, more);
      Object.assign(document.locations.a, a);
      expect(await brief(document)).toEqual([`broken-expectation ${found}`]);
      expect((await checked(document)).verdict).toBe("failed");
    });

    it("holds where it is not told, and at the top level on roads and at endings", async () => {
      const document = expecting(
        { text: { if: "n == 1", expect: "n > 0", text: "One." }, do: "n = 0" },
        { expect: ["at(here)"] },
      );
      expect(await checked(document)).toMatchObject({ verdict: "proved", findings: [] });
    });
  });

  it("--winnable finds the choice after which no win is left", async () => {
    const locations = { a: { fork: [{ to: "pit" }, { to: "end", if: "n < 2" }] }, pit: { ending: "loss" } };
    const document = forkOf([count, { to: "a" }], { vars, locations });
    expect(await brief(document)).toEqual([]);
    expect((await checked(document, { winnable: true })).findings).toMatchObject([
      { code: "unwinnable", route: "1,1", lostBy: { index: 2 } },
    ]);
    expect(
      await brief(forkOf([{ to: "pit" }, { to: "end" }], { locations: { pit: locations.pit } }), { winnable: true }),
    ).toEqual([]);
  });

  it("--text finds the paragraphs that are never told", async () => {
    const text = {
      first: [
        { if: "n > 0", text: "Some." },
        { if: "n > 1", text: "Many." },
        { text: { if: "n == 0", text: "None.", else: "Odd." } },
      ],
    };
    const document = forkOf([count, { to: "end", text }], { vars });
    expect(await brief(document)).toEqual([]);
    const { verdict, findings } = await checked(document, { text: true });
    expect([verdict, ...findings.map(({ code, message }) => `${code} ${message.match(/"(.*?)"/)[1]}`)]).toEqual([
      "proved",
      "unseen-text Many.",
      "unseen-text Odd.",
    ]);
  });

  it("find gives a route to where a choice is due or the game stops, or proves that there is none", async () => {
    const document = forkOf([count, { to: "a" }], {
      vars: { ...vars, late: 0 },
      locations: { a: { next: "end" }, end: { do: "late = n", ending: "win" } },
    });
    const results = await Promise.all(
      ["n == 2", "late == 3", "at(a)", "n > 3"].map((it) => find(adventureOf(document), it, { method })),
    );
    expect(results.map(({ verdict, route }) => `${verdict} ${route}`)).toEqual([
      "found 1,1",
      "found 1,1,1,2",
      "none undefined",
      "none undefined",
    ]);
    expect((await played(document, results[1].route)).scene().vars.late).toBe(3);
  });
});
