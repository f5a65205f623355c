import { describeOdds, type OfferedWay } from "../../hooks/index.js";
import type { Translator } from "../../messages/translator.js";
import { compassKey, directionName } from "../../session/vocabulary.js";
import { DOT, join, type Line, type MenuItem, muted, prose, span } from "../text/index.js";

function directionTag(direction: string, t: Translator): Line {
  const [key, name] = [compassKey(direction, t), directionName(direction, t)];
  if (key === undefined) return [muted(name)];
  const [first, rest] = name.toLowerCase().startsWith(key) ? [name[0]!, name.slice(1)] : [key, ` ${name}`];
  return [span(first, "action"), muted(rest)];
}

function tagOf(way: OfferedWay, t: Translator): Line {
  const { open, locked = "", direction, ask } = way;
  if (!open) return prose(locked, "muted").map((part) => ({ ...part, italic: true }));
  const tags = direction ? [directionTag(direction, t)] : [];
  if (ask) tags.unshift([muted(t("answer.wanted"))]);
  const odds = describeOdds(way, t);
  if (odds) tags.unshift([span(odds.chance, "notice"), muted(` ${odds.basis}`)]);
  return join(tags, DOT);
}

export function wayItem(way: OfferedWay, take: (way: OfferedWay) => void, t: Translator): MenuItem {
  return { label: prose(way.label), tag: tagOf(way, t), locked: !way.open, onChoose: () => take(way) };
}
