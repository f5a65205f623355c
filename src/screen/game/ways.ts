import type { Game } from "../../engine/game.js";
import type { Way } from "../../engine/types.js";
import { describeOdds, signed } from "../../session/messages.js";
import { partiesOf } from "../../session/status.js";
import type { Option } from "../parts/menu.js";
import { DOT, joined, type Line, prose, span } from "../text/line.js";

/** What a roll depends on: the skill and who is best at it, or else the dice. */
function basisOf(game: Game, step: number, { dice, bonus, need }: NonNullable<Way["roll"]>): string {
  const source = game.location.ways[step - 1]?.roll?.bonus?.source ?? "";
  const skill = /\bskill\(\s*["']?([^"')\s]+)/.exec(source)?.[1];
  if (skill === undefined) return `needs ${need} on ${dice}${bonus ? signed(bonus) : ""}`;
  const members = partiesOf(game).find(({ acting }) => acting)?.members ?? [];
  const [best] = members
    .filter(({ skills }) => skills.has(skill))
    .sort((a, b) => b.skills.get(skill)! - a.skills.get(skill)!);
  return best ? `${skill}, ${best.name}` : skill;
}

/** The keys that go by the compass. Every other letter is a command's. */
export const COMPASS = new Map(
  Object.entries({ n: "north", e: "east", s: "south", w: "west", "<": "up", ">": "down" }),
);

function bearingOf(direction: string): Line {
  const [key] = [...COMPASS].find(([, it]) => it === direction) ?? [];
  if (key === undefined) return [span(direction, "faint")];
  return [span(key, "accent"), span(direction.startsWith(key) ? direction.slice(1) : ` ${direction}`, "faint")];
}

function tagOf(game: Game, { open, locked = "", roll, direction, step }: Way): Line {
  if (!open) return prose(locked, "faint").map((piece) => ({ ...piece, italic: true }));
  const odds = roll && [span(describeOdds(roll), "notable"), span(` ${basisOf(game, step, roll)}`, "faint")];
  return joined([...(odds ? [odds] : []), ...(direction ? [bearingOf(direction)] : [])], DOT);
}

/** The open ways, numbered as the plain prompt numbers them, and then the locked ones. */
export function wayOptions(game: Game, ways: readonly Way[], take: (way: Way) => void): Option[] {
  return ways
    .toSorted((a, b) => Number(b.open) - Number(a.open))
    .map((way) => ({ label: prose(way.label), tag: tagOf(game, way), locked: !way.open, act: () => take(way) }));
}
