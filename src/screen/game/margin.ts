import { clamp } from "../../chart/grid.js";
import type { Game } from "../../engine/game.js";
import { describeSkills } from "../../session/messages.js";
import { type PartyStatus, partiesOf, variablesOf } from "../../session/status.js";
import { GUTTER, MEASURE, type Size, type View } from "../page.js";
import { chartOf } from "../parts/chart.js";
import { clipped, gap, type Line, span, spread, widthOf } from "../text/line.js";

import { flow, stack } from "../text/wrap.js";

/** A page narrower or shorter than this has no margin. */
const SMALLEST: Size = { width: 78, height: 10 };

/** The margin's width in a page of this size, or 0. */
function marginWidth({ width, height }: Size): number {
  if (width < SMALLEST.width || height < SMALLEST.height) return 0;
  return Math.max(clamp(Math.round((width - 14) / 3), 21, 32), width - GUTTER - MEASURE);
}

/** The room that the margin leaves for prose. */
export function columnIn(room: Size): Size {
  const margin = marginWidth(room);
  return { width: Math.min(room.width - (margin && margin + GUTTER), MEASURE), height: room.height };
}

export const actingFirst = (parties: PartyStatus[]) => parties.toSorted((a, b) => Number(b.acting) - Number(a.acting));

interface Section {
  title: string;
  lines: Line[];
  /** The key to the page that has it all. */
  key: string;
}

function sectionsOf(game: Game, width: number, watching: boolean): Section[] {
  const parties = partiesOf(game);
  const { members, items } = parties.find(({ acting }) => acting)!;
  /** Names with a note at the right of each, unless that would mean cutting one. */
  const noted = (rows: [name: Line, note: string][]) => {
    const fits = rows.every(([name, note]) => !note || widthOf([...name, span(note)]) + 2 <= width);
    return rows.map(([name, note]) => spread(name, fits && note ? [span(note, "faint")] : [], width));
  };
  // The legend begins with each party's mark on the map, the acting party's first.
  const { legend } = chartOf(game, { width: 0, height: 0 });
  const turns = noted(
    actingFirst(parties).map(({ party, location, acting }, at) => [
      [legend[at]![0]!, span(` ${party.name}`, acting ? "turn" : "plain")],
      location.name,
    ]),
  );
  const variables = (watching ? variablesOf(game, true) : []).map(({ variable, value }) =>
    spread([span(variable.id)], clipped([span(JSON.stringify(value), "notable")], Math.floor(width / 2)), width),
  );
  const pack = flow(
    items.map(({ name }, at) => [span(at < items.length - 1 ? `${name},` : name)]),
    gap(1),
    width,
  );
  // A party of one that bears its member's name would only be said twice.
  const company = members.filter((member) => member.name !== game.party.name || member.skills.size > 0);
  return [
    { title: "PARTIES", lines: parties.length > 1 ? turns : [], key: "i" },
    {
      title: "COMPANY",
      lines: noted(company.map((member) => [[span(member.name)], describeSkills(member)])),
      key: "i",
    },
    { title: "CARRYING", lines: pack, key: "i" },
    { title: "VARIABLES", lines: variables, key: "v" },
  ].filter(({ lines }) => lines.length > 0);
}

/** The map, and under it as much of the party and its pack as there is room for. */
export function marginOf(game: Game, page: Size, watching = false): View["margin"] {
  const [width, height] = [marginWidth(page), page.height];
  if (width === 0) return undefined;
  const sections = sectionsOf(game, width, watching).map((section) => ({ ...section, shown: section.lines.length }));
  const room = height - Math.max(Math.round(height * (watching ? 0.25 : 0.45)), 5);
  const needed = () => sections.reduce((sum, { shown }) => sum + shown + 2, 0);
  for (const section of sections) section.shown = Math.min(section.shown, room);
  while (needed() > room) {
    const longest = sections.reduce((a, b) => (b.shown >= a.shown ? b : a));
    if (longest.shown > 1) longest.shown--;
    else sections.pop();
  }
  const lists = sections.map(({ title, lines, shown, key }) => {
    const more = shown < lines.length ? [span(key, "accent"), span(" for all", "faint")] : [];
    return [spread([span(title, "faint")], more, width), ...lines.slice(0, shown)];
  });
  return { width, lines: stack(chartOf(game, { width, height: height - needed() }).lines, ...lists) };
}
