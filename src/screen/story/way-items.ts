import type { OfferedWay } from "../../hooks/index.js";
import type { Translator } from "../../messages/translator.js";
import { signed } from "../../session/messages.js";
import { compassKey, directionName } from "../../session/vocabulary.js";
import { DOT, join, type Line, type MenuItem, prose, span } from "../text/index.js";

function directionTag(direction: string, t: Translator): Line {
  const [key, name] = [compassKey(direction, t), directionName(direction, t)];
  if (key === undefined) return [span(name, "muted")];
  const [first, rest] = name.toLowerCase().startsWith(key) ? [name[0]!, name.slice(1)] : [key, ` ${name}`];
  return [span(first, "action"), span(rest, "muted")];
}

function tagOf({ open, locked = "", roll, helpers, direction, ask }: OfferedWay, t: Translator): Line {
  if (!open) return prose(locked, "muted").map((part) => ({ ...part, italic: true }));
  const tags = direction ? [directionTag(direction, t)] : [];
  if (ask) tags.unshift([span(t("answer.wanted"), "muted")]);
  if (roll) {
    const dice = t("roll.needs", { need: roll.need, dice: roll.dice + (roll.bonus ? signed(roll.bonus) : "") });
    const basis =
      t.join(
        "clause",
        helpers.map(({ skill, character }) => t.join("item", [skill, character.name])),
      ) || dice;
    tags.unshift([span(t.percent(roll.chance), "notice"), span(` ${basis}`, "muted")]);
  }
  return join(tags, DOT);
}

export function wayItem(way: OfferedWay, take: (way: OfferedWay) => void, t: Translator): MenuItem {
  return { label: prose(way.label), tag: tagOf(way, t), locked: !way.open, onChoose: () => take(way) };
}
