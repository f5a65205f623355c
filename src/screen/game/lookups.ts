import type { Game } from "../../engine/game.js";
import { describeSkills } from "../../session/messages.js";
import { type DescribedEntity, partiesOf, variablesOf } from "../../session/status.js";
import { gaugesOf } from "../parts/gauges.js";
import { DOT, gap, type Line, prose, span, widthOf } from "../text/line.js";
import { GLYPH } from "../text/theme.js";
import { flow, hang, stack, wrap } from "../text/wrap.js";
import { actingFirst } from "./margin.js";

// The text of the pages that are only for reading.

export function partyLines(game: Game, width: number): Line[] {
  const parties = actingFirst(partiesOf(game));
  const describe = (thing: DescribedEntity) => [
    ...flow(
      [[span(thing.name, "strong")], ...(thing.skills.size ? [[span(describeSkills(thing), "notable")]] : [])],
      gap(2),
      width,
    ),
    ...thing.description.flatMap((paragraph) => hang([gap(2)], prose(paragraph), width)),
  ];
  const titled = (title: string, lines: Line[]) => (lines.length ? [[span(title, "faint")], ...lines] : []);
  const ruled = (lines: Line[]) =>
    lines.map((line) => [...line, gap(1), span(GLYPH.rule.repeat(Math.max(width - widthOf(line) - 1, 0)), "faint")]);
  const blocks = parties.flatMap(({ party, location, acting, members, items }) => {
    const name = [[span(party.name, "turn")], [span(location.name)], [span(acting ? "to move" : "waiting", "faint")]];
    return [
      parties.length > 1 ? ruled(flow(name, DOT, width)) : [],
      titled("COMPANY", members.flatMap(describe)),
      titled("CARRYING", items.length ? items.flatMap(describe) : [[span("Nothing.")]]),
    ];
  });
  return stack(flow(gaugesOf(game, 20), gap(3), width), ...blocks);
}

export function variableLines(game: Game, width: number): Line[] {
  const lines = variablesOf(game, true).flatMap(({ variable, value }) =>
    wrap([span(variable.id), span(" = ", "faint"), span(JSON.stringify(value), "notable")], width),
  );
  return lines.length ? lines : wrap([span("This adventure has no variables.")], width);
}

export function helpLines(width: number): Line[] {
  const section = (title: string, keys: [key: string, does: string][]) => [
    [span(title, "faint")],
    ...keys.flatMap(([key, does]) => hang([span(key.padEnd(9), "accent")], [span(does)], width)),
  ];
  return stack(
    section("PLAYING", [
      ["Enter", "Read on, walk on, or take the marked way"],
      [GLYPH.upDown, "Mark another way"],
      ["1 2 3", "Take a way by its number"],
      ["n e s w", "Go by the compass; < is up and > is down"],
      ["/", "Type a few words of a way, or a direction"],
      [GLYPH.leftRight, "Turn the page back or on; End skips to the ways"],
      ["u", "Undo your last choice"],
      ["h", "Hint: can you still win? Again: which way?"],
    ]),
    section("DICE", [
      ["58%", "A way's chance, then the skill that helps and who has it"],
      ["climb 2", "A member's skill. The party's best is added to the dice"],
    ]),
    section("LOOKING", [
      ["m", "Map of what you have seen"],
      ["i", "Your party and its pack"],
      ["j", "Journal: read back, or rewind to any fork"],
      ["l", "Look at this place again"],
    ]),
    section("LEAVING", [
      ["t", "Title screen"],
      ["q", "Quit"],
    ]),
  );
}
