import type { Game } from "../../engine/game.js";
import { itemsNear } from "../../engine/view.js";
import { describeSkills } from "../../session/messages.js";
import { type DescribedEntity, variablesOf } from "../../session/status.js";
import { actingPartyFirst, gaugesOf, packNames } from "../components/index.js";
import { DOT, flow, GLYPH, gap, hang, type Line, prose, span, stack, widthOf, wrap } from "../text/index.js";

// The text of the pages that are only for reading.

const section = (title: string, lines: Line[]) => (lines.length ? [[span(title, "muted")], ...lines] : []);

export function partyLines(game: Game, width: number): Line[] {
  const parties = actingPartyFirst(game);
  const describe = (thing: DescribedEntity) => [
    ...wrap([span(thing.name, "title"), span(`  ${describeSkills(thing)}`, "notice")], width),
    ...thing.description.flatMap((paragraph) => hang([gap(2)], prose(paragraph), width)),
  ];
  const names = (list: string[]) => list.flatMap((name) => wrap([span(name, "title")], width));
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  const withRule = (line: Line) => [...line, span(" ".padEnd(width - widthOf(line), GLYPH.rule), "muted")];
  const sections = parties.flatMap(({ party, location, acting, members, items }) => {
    const carried = [...items.flatMap(describe), ...names(acting ? packNames(game) : [])];
    const state = span(acting ? "to move" : "waiting", "muted");
    const heading = flow([[span(party.name, "actingParty")], [span(location.name)], [state]], DOT, width - 1);
    return [
      parties.length > 1 ? heading.map(withRule) : [],
      section("COMPANY", members.flatMap(describe)),
      section("CARRYING", carried.length ? carried : [[span("Nothing.")]]),
      section("LYING HERE", acting ? names(near) : []),
    ];
  });
  return stack(flow(gaugesOf(game, 20), gap(3), width), ...sections);
}

export function variableLines(game: Game, width: number): Line[] {
  const lines = variablesOf(game, true).flatMap(({ variable, value }) =>
    wrap([span(variable.id), span(" = ", "muted"), span(JSON.stringify(value), "notice")], width),
  );
  return lines.length ? lines : wrap([span("This adventure has no variables.")], width);
}

export function helpLines(width: number): Line[] {
  const key = (name: string, action: string) => hang([span(name.padEnd(9), "action")], [span(action)], width);
  return stack(
    section("PLAYING", [
      ...key("Enter", "Read on, walk on, or take the marked way"),
      ...key(GLYPH.upDown, "Mark another way"),
      ...key("1 2 3", "Take a way by its number"),
      ...key("n e s w", "Go by the compass; < is up and > is down"),
      ...key("/", "Type a few words of a way, or a direction"),
      ...key(GLYPH.leftRight, "Turn the page back or on; End skips to the ways"),
      ...key("u", "Undo your last choice"),
      ...key("h", "Hint: can you still win? Again: which way?"),
    ]),
    section("DICE", [
      ...key("58%", "A way's chance, then the skill that helps and who has it"),
      ...key("climb 2", "A member's skill. The party's best is added to the dice"),
    ]),
    section("LOOKING", [
      ...key("m", "Map of what you have seen"),
      ...key("i", "Your party and its pack"),
      ...key("j", "Journal: read back, or rewind to any fork"),
      ...key("l", "Look at this place again"),
    ]),
    section("LEAVING", [...key("t", "Title screen"), ...key("q", "Quit")]),
  );
}
