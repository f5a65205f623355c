import { describe, expect, it } from "vitest";
import { adventureOf, fixtureDocument, forkOf, played } from "../support/adventures.js";
import { flagged, ladder } from "../support/stories.mjs";
import { checkExplicitly, checkUnreduced } from "../support/unreduced.js";

const checked = (document, options = {}) => checkExplicitly(adventureOf(document), options);
const brief = ({ findings }) =>
  findings.map(({ code, location, way, route }) => [code, location, way ?? route].join(" ").trim());

describe("the worked examples", () => {
  it("find the trap in the cell", () => {
    const report = checked(fixtureDocument("cell.json"));
    expect(report.verdict).toBe("failed");
    expect(brief(report)).toEqual(["trap cell 2", "unusable-way cell 3", "unreachable-location roof"]);
    expect(report.findings[0]).toMatchObject({
      lostBy: { label: "Look innocent" },
      lacks: [expect.stringContaining("has(key)"), expect.anything()],
    });
    expect(report.endings).toEqual([{ id: "out", kind: "win", route: "1,2", moves: 2 }]);
  });

  it("prove the sluice", () => {
    const report = checked(fixtureDocument("sluice.json"), { verbose: true });
    expect(report).toMatchObject({ verdict: "proved", findings: [] });
    expect(report.endings.map(({ id, moves }) => [id, moves])).toEqual([
      ["home", 3],
      ["town", 4],
      ["miller", 6],
    ]);
    expect(report.pointsOfNoReturn).toMatchObject([
      { location: "bank", way: 2, always: true, route: "2" },
      { location: "bank", way: 1, roll: "fail", always: false, route: "1:fail,1:fail" },
    ]);
  });
});

describe("findings", () => {
  const vars = { n: { start: 0, min: 0, max: 50 } };
  const count = { label: "Count", do: "n += 1" };

  it("are one for each cause, not for each state", () => {
    const locations = {
      pit: { fork: [{ to: "end", if: "n > 99" }] },
      slope: { fork: [{ to: "slope" }, { to: "pit" }] },
    };
    const report = checked(forkOf([count, { to: "slope" }, { to: "end" }], { vars, locations }));
    expect(brief(report)).toEqual(["dead-end pit 2,2", "unusable-way pit 1"]);
    expect(report.findings[0].lacks).toEqual(['Way 1, "End": it needs n > 99, but n is 0.']);
  });

  it("lead only as far as the way into a trap", () => {
    const locations = { maze: { fork: [count, { to: "end", if: "n > 99" }] } };
    expect(brief(checked(forkOf([{ to: "maze" }, { to: "end" }], { vars, locations })))[0]).toBe("trap maze 1");
  });

  it("count a roll that cannot pass as no way out, and one that can as a way out", () => {
    const verdict = (need) => checked(forkOf([{ to: "end", roll: { dice: "2d6", need } }])).verdict;
    expect([verdict(12), verdict(13)]).toEqual(["proved", "failed"]);
  });

  it("call a circle of roads a trap", () => {
    expect(
      brief(checked(forkOf([{ to: "a" }, { to: "end" }], { locations: { a: { next: "b" }, b: { next: "a" } } }))),
    ).toEqual(["trap a 1"]);
  });

  it("lead into a circle of roads itself, past any fork that it passed on the way", () => {
    const document = forkOf([{ label: "On", do: "round = true", to: "a" }], {
      start: "a",
      vars: { round: false },
      locations: { a: { next: [{ if: "round", to: "a" }, { to: "here" }] } },
    });
    expect(brief(checked(document))[0]).toBe("trap a 1");
  });

  it("agree with play about how long a road may be", async () => {
    const road = (steps) => ({
      title: "T",
      start: "a",
      vars: { n: 0 },
      locations: {
        a: { do: "n += 1", next: [{ if: `n == ${steps}`, to: "end" }, { to: "a" }] },
        end: { ending: "win" },
      },
    });
    expect([checked(road(10_000)).verdict, (await played(road(10_000))).status]).toEqual(["proved", "ending"]);
    await expect(played(road(10_001))).rejects.toThrow("10,000");
    for (const steps of [10_001, -1]) expect(checked(road(steps))).toMatchObject({ verdict: "failed", endings: [] });
  });

  it("name what is declared and never used", () => {
    const more = {
      vars: { idle: 0, shown: { start: 1, label: "Shown" } },
      items: { cup: {} },
      characters: { al: {} },
      parties: [{ id: "a" }, { id: "b" }],
    };
    const { findings } = checked(forkOf([{ to: "end", if: "skill(luck) == 0" }], more));
    expect(findings.map(({ code, message }) => `${code} ${message.match(/"(.*?)"/)[1]}`)).toEqual([
      "unknown-skill luck",
      "unused idle",
      "unused cup",
      "unused al",
      "unused b",
    ]);
  });
});

describe("the budget", () => {
  const counter = (more = []) =>
    forkOf([{ label: "Count", do: "n += 1" }, { to: "end", if: "n % 7 == 3" }, ...more], {
      vars: { n: 0 },
      locations: { far: { fork: [{ to: "end", if: "false" }] } },
    });

  it.each([
    [{ maxStates: 1000 }, "states"],
    [{ timeout: 0.05 }, "time"],
  ])("%j ends an unbounded counter as incomplete, and names it", (options, exhausted) => {
    const report = checked(counter(), options);
    expect(report).toMatchObject({
      verdict: "incomplete",
      exhausted,
      findings: [],
      multipliers: [{ kind: "variable", id: "n" }],
    });
  });

  it("keeps the errors and endings that were shown before it ran out", () => {
    const report = checked(counter([{ to: "far" }]), { maxStates: 1000 });
    expect([report.verdict, brief(report), report.endings[0].route]).toEqual(["failed", ["dead-end far 3"], "1,1,1,2"]);
  });
});

describe("the reductions", () => {
  it("leave out what only text reads", () => {
    expect(checked(flagged(120, Number.POSITIVE_INFINITY))).toMatchObject({ verdict: "proved", states: 121 });
  });

  it("forget a flag once nothing ahead reads it", () => {
    const report = checked(flagged(120, 8));
    expect(report).toMatchObject({ verdict: "proved", findings: [] });
    expect(report.states).toBeLessThan(120 * 2 ** 8);
  });

  it("prove a counter with no bounds, if it only goes one way and is only compared with constants", () => {
    const counting = (...effects) =>
      forkOf(
        [
          ...effects.map((effect) => ({ label: "Count", do: effect })),
          { to: "end", if: "n == 3 or n < -2" },
          { to: "end" },
        ],
        { vars: { n: 0 } },
      );
    const verdicts = [["n += 1"], ["n -= 1", "n = 2"], ["n += 1", "n -= 1"], ["n = n + 1"]].map(
      (effects) => checked(counting(...effects), { maxStates: 50 }).verdict,
    );
    expect(verdicts).toEqual(["proved", "proved", "incomplete", "incomplete"]);
  });

  it("pack the widest numbers without losing any", () => {
    const vars = { n: { start: 0, min: -2e9, max: 2e9 }, m: -1e9 };
    const ways = [
      { label: "Up", do: "n += 2000000000" },
      { label: "Down", do: ["n -= 2000000000", "m = n"] },
      { to: "end", if: "n == 2000000000 and m < 0" },
    ];
    expect(checked(forkOf(ways, { vars })).endings[0].route).toBe("1,3");
  });

  it("keep all that the ladder reads", () => {
    const document = ladder(30, 5);
    expect(brief(checked(document))).toEqual(brief(checkUnreduced(adventureOf(document))));
  });
});
