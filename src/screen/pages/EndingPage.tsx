import { useState } from "react";
import { clamp } from "../../chart/grid.js";
import { endingOf } from "../../engine/view.js";
import type { Play } from "../../hooks/index.js";
import { loadLauncher } from "../../launch/title.js";
import { Lines, Menu, Page, QUIT, ScrollPage } from "../components/index.js";
import { useKeys, useMenu, useScreen } from "../hooks/index.js";
import { DOT, flow, GLYPH, GUTTER, gap, hang, mapOf, muted, span, stack, wrap } from "../text/index.js";
import { useGamePages } from "./use-game-pages.js";

const ROLES = { win: "success", loss: "failure", neutral: "notice" } as const;
/** A narrower page has no room for the map beside the text. */
const MIN_WIDTH_FOR_MAP = 46;

export function EndingPage({ play }: { play: Play }) {
  const { t, openGame, choosers, openPage, closePage, width: pageWidth, height } = useScreen();
  const { game, session } = play;
  const openByKey = useGamePages(play);
  const width = pageWidth < MIN_WIDTH_FOR_MAP ? pageWidth : clamp(Math.round(pageWidth * 0.4), 24, 40);
  const [{ found, total }] = useState(() => session.endings());
  const options = { choosers, watch: session.watching, save: session.saveName ? undefined : (false as const) };
  const playAgain = () => openGame(async () => (await loadLauncher()).startSession(session.loaded, options), choosers);
  const items = [
    { label: [span(t("menu.rewind"))], onChoose: () => openByKey("j") },
    { label: [span(t("menu.playAgain"))], onChoose: playAgain },
    { label: [span(t("menu.titleScreen"))], onChoose: () => openByKey("t") },
  ];
  const menu = useMenu(items, { width, height: Math.max(height - 2, 2) });
  useKeys((key) => {
    if (key === "escape") closePage();
    else if (key === "e") openPage(<ScrollPage title={t("ending.listTitle")} closeKey="e" linesFor={foundLines} />);
    else if (key === "u") play.undo();
    else openByKey(key);
  });

  const foundLines = (width: number) =>
    found.flatMap(({ name, ending }) => hang([span(`${GLYPH.found} `, ROLES[ending!])], [span(name)], width));

  const { name, kind } = endingOf(game.adventure, game.slots)!;
  const moves = muted(t("ending.moves", { count: game.history.length - 1 }));
  const verdict = [[span(t(`ending.${kind}`), ROLES[kind])], [moves]];
  const heading = [...wrap([span(t.upperCase(name), "title")], width), ...flow(verdict, DOT, width)];
  const missing = total - found.length;
  const stars = [span(GLYPH.found.repeat(found.length), "notice"), muted(GLYPH.unfound.repeat(missing))];
  const tally = [span(t("ending.found", { count: found.length, total }))];
  const count = flow(total <= width ? [stars, tally] : [tally], gap(2), width);
  const room = height - (menu.scrolls ? menu.height : menu.rows.length);
  const full = [...stack(heading, count, foundLines(width)), []];
  const short = [...stack(heading, count), []];
  const text = [full, short].find(({ length }) => length <= room) ?? [...heading, ...count].slice(0, room);
  const map = { width: Math.max(pageWidth - width - GUTTER, 0), height, whole: true };
  return (
    <Page
      title={game.adventure.title}
      status={[span(t("ending.title"), "title")]}
      margin={<Lines lines={mapOf(game, map, t).lines} />}
      marginWidth={map.width}
      keys={[
        ["upDown", "choose", 5],
        ["enter", "go", 4],
        text !== full && ["e", "endings", 1],
        ["u", "undo", 2],
        ["m", "map", 2],
        ["escape", "back", 3],
        QUIT,
      ]}
    >
      <Lines lines={text} marginTop={Math.floor((room - text.length) / 2)} />
      <Menu menu={menu} />
    </Page>
  );
}
