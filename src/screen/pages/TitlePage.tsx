import { Box } from "ink";
import { useState } from "react";
import { fileStorage } from "../../disk/file-storage.js";
import { listNewGames } from "../../launch/title.js";
import { listSaves } from "../../saves/manage.js";
import { publishedGame } from "../../shelf/published-game.js";
import { Lines, Menu, Page, QUIT } from "../components/index.js";
import { useMenu, useScreen } from "../hooks/index.js";
import {
  ASCII,
  compactMenuHeight,
  DOT,
  gap,
  hang,
  MAX_MENU_WIDTH,
  type MenuItem,
  menuHeight,
  muted,
  prose,
  span,
} from "../text/index.js";
import { SavesPage, saveItem } from "./SavesPage.js";

const [UPPER, ROAD, LOWER] = ASCII ? [".----", "o====o====@", "'----"] : ["╭╌╌╌╌", "○━━━━○━━━━◉", "╰╌╌╌╌"];
const NAME = "  W A Y F O R K  ";
const branch = (path: string) => [gap(NAME.length + ROAD.length - 1), span(`${path} ?`, "notice")];
const LOGO = [branch(UPPER), [span(NAME, "title"), span(ROAD, "action")], branch(LOWER), []];

/** Wayfork's title screen, or that of a published game. */
export function TitlePage() {
  const screen = useScreen();
  const { t, shelf, height, openGame, openPage, quit } = screen;
  const width = Math.min(screen.width, MAX_MENU_WIDTH);
  const [games] = useState(() => listNewGames(shelf, t));
  const [saves] = useState(() => listSaves(fileStorage));
  const own = publishedGame?.cover;

  const latest = saves.find(({ summary }) => summary);
  const savedGames = { label: [span(t("menu.savedGames"))], tag: [muted(t("title.saves", { count: saves.length }))] };
  const itemsWith = (spacing: "games" | "groups" | "none"): MenuItem[] => {
    const blank = spacing === "none" ? [] : [[]];
    const heading = [...(latest ? blank : []), ...(own ? [] : [[muted(`  ${t("menu.newGame")}`)]])];
    return [
      ...(latest ? [saveItem(latest, screen, t("menu.continue"))] : []),
      ...games.map(({ id, cover, length, endings, start }, at) => ({
        label: [span(own ? t("web.newGame") : (cover?.title ?? id))],
        tag: cover && [...(length ? [muted(length), DOT] : []), muted(t("title.endings", endings))],
        detail: cover ? prose(cover.blurb ?? "", "muted") : [span(t("title.doesNotLoad"), "failure")],
        above: at === 0 ? heading : spacing === "games" ? blank : [],
        onChoose: () => openGame(start),
      })),
      ...(saves.length ? [{ ...savedGames, above: blank, onChoose: () => openPage(<SavesPage />) }] : []),
      { label: [span(t("menu.quit"))], above: saves.length ? [] : blank, onChoose: quit },
    ];
  };
  const logo = own ? [...hang([gap(2)], [span(t.upperCase(own.title), "title")], width), []] : width >= 40 ? LOGO : [];
  const logos = [logo, logo.slice(0, -1), []];
  const layoutWith = (spacing: "games" | "groups", compact: boolean, choices: typeof logos) => {
    const items = itemsWith(spacing);
    const room = height - (compact ? compactMenuHeight : menuHeight)(items, width);
    const logo = choices.find(({ length }) => length <= room);
    return logo && { logo, items, compact, spare: room - logo.length };
  };
  // The first of these that fits is used. In a compact one, only the marked item has its details.
  const layout =
    layoutWith("games", false, [logo]) ?? layoutWith("groups", false, logos) ?? layoutWith("groups", true, logos);
  const menu = useMenu(layout?.items ?? itemsWith("none"), { width, height, compact: layout?.compact ?? true });
  const spare = layout?.spare ?? 0;
  const subtitle = own ? own.author && t("web.byline", { name: own.author }) : t("title.tagline");
  const status = subtitle && width >= 44 ? [muted(subtitle)] : [];
  return (
    <Page title={own?.title ?? "Wayfork"} status={status} keys={[["upDown", "choose", 1], ["enter", "go"], QUIT]}>
      <Box flexDirection="column" marginTop={Math.floor(spare / 2)} marginLeft={Math.floor((screen.width - width) / 2)}>
        <Lines lines={layout?.logo ?? []} />
        <Menu menu={menu} />
      </Box>
    </Page>
  );
}
