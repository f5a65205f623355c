import { textWidth } from "../../chart/text-cells.js";
import type { Game } from "../../engine/game.js";
import { itemsNear } from "../../engine/view.js";
import type { PlainKey } from "../../messages/message.js";
import type { Translator } from "../../messages/translator.js";
import { helpSections } from "../../session/keys.js";
import { describeSkills } from "../../session/messages.js";
import { actingPartyFirst, type DescribedEntity, packNames, variablesOf } from "../../session/status.js";
import { gaugesOf } from "../components/index.js";
import {
  DOT,
  flow,
  GLYPH,
  gap,
  hang,
  keyName,
  type Line,
  muted,
  prose,
  span,
  stack,
  widthOf,
  wrap,
} from "../text/index.js";

// The text of the pages that are only for reading.

const section = (title: string, lines: Line[]) => (lines.length ? [[muted(title)], ...lines] : []);

export function partyLines(game: Game, width: number, t: Translator): Line[] {
  const parties = actingPartyFirst(game);
  const describe = (thing: DescribedEntity) => [
    ...wrap([span(thing.name, "title"), span(`  ${describeSkills(thing, t)}`, "notice")], width),
    ...thing.description.flatMap((paragraph) => hang([gap(2)], prose(paragraph), width)),
  ];
  const names = (list: string[]) => list.flatMap((name) => wrap([span(name, "title")], width));
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  const withRule = (line: Line) => [...line, muted(" ".padEnd(width - widthOf(line), GLYPH.rule))];
  const sections = parties.flatMap(({ party, location, acting, members, items }) => {
    const carried = [...items.flatMap(describe), ...names(acting ? packNames(game, GLYPH.times) : [])];
    const state = muted(acting ? t("party.acting") : t("party.waiting"));
    const heading = flow([[span(party.name, "actingParty")], [span(location.name)], [state]], DOT, width - 1);
    return [
      parties.length > 1 ? heading.map(withRule) : [],
      section(t("party.company"), members.flatMap(describe)),
      section(t("party.carrying"), carried.length ? carried : [[span(t("party.nothing"))]]),
      section(t("party.lyingHere"), acting ? names(near) : []),
    ];
  });
  return stack(flow(gaugesOf(game, 20, t), gap(3), width), ...sections);
}

export function variableLines(game: Game, width: number, t: Translator): Line[] {
  const lines = variablesOf(game, true).flatMap(({ variable, value }) =>
    wrap([span(variable.id), muted(" = "), span(JSON.stringify(value), "notice")], width),
  );
  return lines.length ? lines : wrap([span(t("watch.noVariables"))], width);
}

export function helpLines(width: number, t: Translator): Line[] {
  const sections = helpSections({ upDown: keyName("upDown", t), leftRight: keyName("leftRight", t) }, t);
  const keyWidths = sections.flatMap(([, ...rows]) => rows.map(([key]) => textWidth(key)));
  const column = Math.min(Math.max(...keyWidths) + 2, Math.floor(width / 2));
  const row = ([key, help]: [string, PlainKey]) =>
    hang([span(key, "action"), gap(Math.max(column - textWidth(key), 1))], [span(t(help))], width);
  return stack(...sections.map(([title, ...rows]) => section(t(title), rows.flatMap(row))));
}
