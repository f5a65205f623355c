import { Box } from "ink";
import type { Game } from "../../engine/game.js";
import type { Translator } from "../../messages/translator.js";
import { describeSkills } from "../../session/messages.js";
import { actingPartyFirst, companyOf, packNames, variablesOf } from "../../session/status.js";
import { useScreen } from "../hooks/index.js";
import { flow, GLYPH, gap, keyHint, type MenuRow, mapOf, muted, span, truncate, widthOf } from "../text/index.js";
import { Lines } from "./Lines.js";
import { SplitLine } from "./SplitLine.js";

/** `key` opens the page that shows all of a section. */
function sectionsOf(game: Game, width: number, watching: boolean, t: Translator) {
  const parties = actingPartyFirst(game);
  const { items } = parties[0]!;
  const note = (text: string) => (text ? [muted(text)] : []);
  // Notes are left out if any of them would cut a name.
  const fitNotes = (rows: Required<MenuRow>[]) =>
    rows.every(({ left, right }) => !right.length || widthOf([...left, ...right]) + 2 <= width)
      ? rows
      : rows.map(({ left }) => ({ left }));
  // The map's legend begins with each party's mark, in this same order.
  const { legend } = mapOf(game, { width: 0, height: 0 }, t);
  const turns = parties.map(({ party, location, acting }, at) => ({
    left: [legend[at]![0]!, span(` ${party.name}`, acting ? "actingParty" : "text")],
    right: note(location.name),
  }));
  const company = companyOf(parties[0]!).map((member) => ({
    left: [span(member.name)],
    right: note(describeSkills(member, t)),
  }));
  const separator = t("separator.item");
  const names = [...items.map(({ name }) => name), ...packNames(game, GLYPH.times)];
  const list = names.map((name, at) => [span(at < names.length - 1 ? name + separator.trim() : name)]);
  const carried = flow(list, gap(separator.endsWith(" ") ? 1 : 0), width).map((left) => ({ left }));
  const variables = (watching ? variablesOf(game, true) : []).map(({ variable, value }) => ({
    left: [span(variable.id)],
    right: truncate([span(JSON.stringify(value), "notice")], Math.floor(width / 2)),
  }));
  return [
    { title: t("party.parties"), key: "i", rows: parties.length > 1 ? fitNotes(turns) : [] },
    { title: t("party.company"), key: "i", rows: fitNotes(company) },
    { title: t("party.carrying"), key: "i", rows: carried },
    { title: t.upperCase(t("watch.variables")), key: "v", rows: variables },
  ].filter(({ rows }) => rows.length > 0);
}

/** The map, and under it as much of the party and its pack as there is room for. */
export function Margin({ game, watching = false }: { game: Game; watching?: boolean }) {
  const { t, marginWidth: width, height } = useScreen();
  const room = height - Math.max(Math.round(height * (watching ? 0.25 : 0.45)), 5);
  const sections = sectionsOf(game, width, watching, t).map((it) => ({ ...it, shown: Math.min(it.rows.length, room) }));
  const needed = () => sections.reduce((sum, { shown }) => sum + shown + 2, 0);
  while (needed() > room) {
    const longest = sections.reduce((a, b) => (b.shown >= a.shown ? b : a));
    if (longest.shown > 1) longest.shown--;
    else sections.pop();
  }
  const more = (key: string) => keyHint(key, t("action.showAll"));
  return (
    <Box flexDirection="column" rowGap={1}>
      <Lines lines={mapOf(game, { width, height: height - needed() }, t).lines} />
      {sections.map(({ title, key, rows, shown }) => (
        <Box key={title} flexDirection="column">
          <SplitLine left={[muted(title)]} right={shown < rows.length ? more(key) : []} width={width} />
          {rows.slice(0, shown).map((row, at) => (
            <SplitLine key={at} {...row} width={width} />
          ))}
        </Box>
      ))}
    </Box>
  );
}
