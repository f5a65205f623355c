import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readAdventure } from "../../src/adventure/read.js";
import { Game } from "../../src/engine/game.js";
import { followRoute } from "../../src/engine/route.js";

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

export const fixtureDocument = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));

/** Loads a document, or the text of one, without touching the disk. */
export function adventureOf(document) {
  const text = typeof document === "string" ? document : JSON.stringify(document, null, 2);
  return readAdventure({ file: "adventure.json", text });
}

/** The game as it stands after a route. */
export async function played(document, route = "", seed = 1) {
  const game = new Game(adventureOf(document), seed);
  await followRoute(game, route);
  return game;
}

/** A one-fork adventure with these ways, beside a win called `end`. `more` adds top-level keys and locations. */
export function forkOf(ways, { locations, ...more } = {}) {
  return {
    title: "Test",
    start: "here",
    ...more,
    locations: { here: { fork: ways }, end: { ending: "win" }, ...locations },
  };
}

/** The diagnostics of a document that must not load. */
export function diagnosticsOf(document) {
  try {
    adventureOf(document);
  } catch (error) {
    if (error.diagnostics) return error.diagnostics;
    throw error;
  }
  throw new Error("The adventure loaded");
}
