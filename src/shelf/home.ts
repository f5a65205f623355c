import { join, resolve } from "node:path";
import envPaths from "env-paths";
import { publishedGame } from "./published-game.js";

/** The folder for saves, the shelf and the endings found. The default is the one that conf would use. */
export function homeFolder(): string {
  const home = resolve(process.env.WAYFORK_HOME || envPaths("wayfork").config);
  // Two games may have the same id, but no two packages have the same name.
  return publishedGame ? join(home, "games", publishedGame.packageName) : home;
}
