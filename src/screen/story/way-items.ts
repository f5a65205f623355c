import type { OfferedWay } from "../../hooks/index.js";
import { describeOdds, signed } from "../../session/messages.js";
import { DOT, join, type Line, type MenuItem, prose, span } from "../text/index.js";

/** The keys that choose a direction. Every other letter is a command. */
export const COMPASS = new Map(
  Object.entries({ n: "north", e: "east", s: "south", w: "west", "<": "up", ">": "down" }),
);

function directionTag(direction: string): Line {
  const [key] = [...COMPASS].find(([, name]) => name === direction) ?? [];
  if (key === undefined) return [span(direction, "muted")];
  return [span(key, "action"), span(direction.startsWith(key) ? direction.slice(1) : ` ${direction}`, "muted")];
}

function tagOf({ open, locked = "", roll, helpers, direction, ask }: OfferedWay): Line {
  if (!open) return prose(locked, "muted").map((part) => ({ ...part, italic: true }));
  const tags = direction ? [directionTag(direction)] : [];
  if (ask) tags.unshift([span("type an answer", "muted")]);
  if (roll) {
    const dice = `needs ${roll.need} on ${roll.dice}${roll.bonus ? signed(roll.bonus) : ""}`;
    const basis = helpers.map(({ skill, character }) => `${skill}, ${character.name}`).join("; ") || dice;
    tags.unshift([span(describeOdds(roll), "notice"), span(` ${basis}`, "muted")]);
  }
  return join(tags, DOT);
}

export function wayItem(way: OfferedWay, take: (way: OfferedWay) => void): MenuItem {
  return { label: prose(way.label), tag: tagOf(way), locked: !way.open, onChoose: () => take(way) };
}
