import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Game } from "../src/engine/game.js";
import { parseExport } from "../src/saves/manage.js";
import { reconcileSave } from "../src/saves/reconcile.js";
import { loadPath } from "../src/shelf/load.js";
import { CONTENT } from "../src/shelf/shelf.js";
import { randomness } from "./support/generate.js";

const { adventure } = loadPath(join(CONTENT, "night-shift"));
/** Whole games, exported by Wayfork 0.1 with version 1.0 of the story. */
const OLD_SAVES = join(import.meta.dirname, "fixtures", "night-shift-1.0");
const COMBINATION = "510";
const AFTER_THE_COUNT = ["nothing-to-report", "transfer", "two-persons", "opening-hours"];

const openWays = (game) => game.fork().ways.filter(({ open }) => open);
const labels = (game) => openWays(game).map(({ label }) => label);
const told = (game) => game.scene().text.join("\n");
const isWalk = ({ direction, label }) => direction !== undefined || /^(Hurry on|Go and open)/.test(label);

function followRoads(game) {
  while (game.status === "road") game.walk();
  return game;
}

function take(game, { step }, answer) {
  game.take(game.location.ways[step - 1], { answer });
  followRoads(game);
}

/** Takes ways by parts of their labels, separated by `|`, with any answer after `=`. Returns the ways taken. */
function choose(game, words) {
  return words.split("|").map((step) => {
    const [part, answer] = step.split("=");
    const way = openWays(game).find(({ label }) => label.includes(part));
    expect(way, `"${part}" at ${game.location.id}`).toBeDefined();
    take(game, way, answer);
    return way;
  });
}

function gameAfter(...parts) {
  const game = followRoads(new Game(adventure, 1));
  if (parts.length > 0) choose(game, parts.join("|"));
  return game;
}

/** Plays at random, but never gives up, guesses or asks. `after` is told each way, and which porter took it. */
function playOn(game, seed, after = () => {}) {
  const { pick } = randomness(seed);
  followRoads(game);
  for (let choices = 0; game.status === "fork" && choices < 50_000; choices++) {
    const way = pick(openWays(game).filter(({ label }) => !/^(Give up|Smuggle|Radio|Pencil)/.test(label)));
    const porter = game.party.id;
    take(game, way, way.ask ? COMBINATION : undefined);
    after(way, porter);
  }
  return game;
}

// Every room and every discovery, with no wrong answer.
const TO_THE_LEDGER =
  "Examine|Schools|Fossils|Egypt|Fossils|Over to|search|Romans|MINERALS|Crowther|file|Sign out|Send the key|" +
  `Street|carrier|pennies|Send the penny|carrier|brass|Clocks|lock=${COMBINATION}|Cloakroom|pockets|Gentlemen|penny|DRAINS|ledger`;
const TO_THE_MARKET = "knock|green|himself|Winch|Birds|pelican|Hurry";
const TO_THE_FERNERY = "pavilion|cricket|on top|hatch";
const TO_THE_END = "Leave the radio|Over to|Boiler|Talk|Roll|open the Fernery|Order 1|home|will|truth";

describe("Night Shift", () => {
  it("shows every room and a winning ending in 48 choices, of which 17 are walking", () => {
    const game = gameAfter();
    const ways = choose(game, [TO_THE_LEDGER, TO_THE_MARKET, TO_THE_FERNERY, TO_THE_END].join("|"));
    expect([game.location.id, game.scene().vars.mistakes]).toEqual(["two-persons", 0]);
    const missed = adventure.locations.filter(({ kind, slot }) => kind === "fork" && game.slots[slot] === 0);
    expect(missed).toEqual([]);
    expect(ways.length).toBeLessThanOrEqual(48);
    expect(ways.filter(isWalk).length).toBeLessThanOrEqual(17);
  });

  it.each([
    [0, "never seen a clean one"],
    [3, "neatly ruled off"],
    [4, "Were you attacked"],
  ])("has Mrs Aldous remark on %i mistakes", (mistakes, remark) => {
    const accusations = Array.from({ length: mistakes }, () => "Pencil=Bunce");
    const game = gameAfter(...accusations, TO_THE_LEDGER, TO_THE_MARKET, TO_THE_FERNERY, TO_THE_END.split("|will")[0]);
    expect(told(game)).toContain(remark);
  });

  it("never changes porter because of a step", () => {
    for (let seed = 1; seed <= 10; seed++) {
      const game = gameAfter();
      playOn(game, seed, (way, porter) => {
        if (isWalk(way)) expect(game.party.id, way.label).toBe(porter);
      });
      expect(game.status).toBe("ending");
    }
  });

  it("does not mention the tomato in its advice once the ball is found", () => {
    const game = gameAfter(TO_THE_LEDGER, TO_THE_MARKET, "advice");
    expect(told(game)).toContain("tomato");
    choose(game, "pavilion|cricket");
    for (const next of ["advice", "Over to|advice", "Over to|hatch|advice", "Leave the radio|Stop and think"]) {
      choose(game, next);
      expect(told(game)).not.toContain("tomato");
    }
  });

  it("lets Bev use the ball only while Mr Garside is talking from another room", () => {
    const game = gameAfter(TO_THE_LEDGER, TO_THE_MARKET, TO_THE_FERNERY);
    const canRollAfter = (words) => {
      choose(game, words);
      expect(game.party.id).toBe("bev");
      return labels(game).some((label) => label.startsWith("Roll"));
    };
    expect(canRollAfter("Leave the radio")).toBe(false);
    expect(canRollAfter("Over to|louder|Over to")).toBe(false);
    expect(canRollAfter("Over to|Boiler|Talk")).toBe(true);
    expect(canRollAfter("Over to|Bunce’s room|Over to")).toBe(false);
  });

  it.each([
    ["The Tortoise", true, 0],
    ["nobody", true, 0],
    ["the Archdeacon himself", true, 0],
    ["He’s alive", true, 0],
    ["turtle", true, 0],
    ["Mr Prewitt", false, 1],
    ["Bunce", false, 1],
    ["Mrs Aldous", false, 1],
    ["a wording that nobody foresaw", false, 0],
  ])("takes %s as the culprit, is convinced: %s, and counts %i mistakes", (answer, guessed, mistakes) => {
    const game = gameAfter();
    take(game, openWays(game).at(-1), answer);
    expect(game.scene().vars).toMatchObject({ guessed, mistakes });
  });

  it("keeps the handle chained if the horse is counted, and gives the combination to a player who keeps asking", () => {
    const game = gameAfter("Over to|search|Gallery|Clocks|lock=514|lock=");
    expect(game.scene().vars.mistakes).toBe(1);
    choose(game, "advice|advice|advice");
    expect(told(game)).toContain("Five, one, nought");
    choose(game, "lock=5 1 0");
    expect(labels(game).join()).not.toContain("Try the lock");
  });

  it("lets Bev reach the penny without the Curator's key, for one mistake", () => {
    const game = gameAfter("Over to|search|Romans|MINERALS|Over to|Birds|Fossils|Street|Pick|pennies|Send the penny");
    expect(game.scene().vars).toMatchObject({ penny_sent: true, key_sent: false, mistakes: 1 });
    expect(playOn(game, 1).status).toBe("ending");
  });

  it("marks a way that has been tried or read", () => {
    const game = gameAfter("Over to|search|Romans|ARMOUR");
    expect(labels(game).filter((label) => label.endsWith("(tried)"))).toEqual(["Put the wire in ARMOUR (tried)"]);
    choose(game, "MINERALS|Crowther|file");
    expect(labels(game)).toContain("Look up the Archdeacon’s file (read)");
  });

  it.each(readdirSync(OLD_SAVES))(
    "resumes the old save %s in place after any move, and plays on to the end",
    (file) => {
      const { summary, history } = parseExport(readFileSync(join(OLD_SAVES, file), "utf8"), file);
      for (let moves = 1; moves <= history.length; moves++) {
        const recording = { seed: summary.seed, renames: [], history: history.slice(0, moves) };
        const { game, adjustments } = reconcileSave(adventure, recording);
        expect(game.history).toHaveLength(moves);
        const lost = adjustments.filter(({ key, values }) => key === "edit.gone" && values.kind !== "variable");
        expect(lost).toEqual([]);
        expect(AFTER_THE_COUNT).toContain(playOn(game, moves).location.id);
      }
    },
  );
});
