import { Box } from "ink";
import { use, useState } from "react";
import { fileStorage } from "../../disk/file-storage.js";
import { useTranslator } from "../../hooks/index.js";
import { startSession } from "../../launch/start.js";
import type { Translator } from "../../messages/translator.js";
import { endingsFound } from "../../saves/endings.js";
import { listSaves } from "../../saves/manage.js";
import { describeLength } from "../../session/messages.js";
import { shelfWithCovers } from "../../shelf/covers.js";
import { findAdventure } from "../../shelf/shelf.js";
import { Lines, Menu, Page, QUIT } from "../components/index.js";
import { AppContext, LayoutContext, PagesContext } from "../contexts.js";
import { useMenu } from "../hooks/index.js";
import { ASCII, DOT, gap, type Line, MAX_MENU_WIDTH, type MenuItem, menuHeight, prose, span } from "../text/index.js";
import { SavesPage } from "./SavesPage.js";
import { saveItem } from "./save-item.js";

const [UPPER, ROAD, LOWER] = ASCII ? [".----", "o====o====@", "'----"] : ["╭╌╌╌╌", "○━━━━○━━━━◉", "╰╌╌╌╌"];
const NAME = "  W A Y F O R K  ";
const branch = (path: string): Line => [gap(NAME.length + ROAD.length - 1), span(`${path} ?`, "notice")];
const LOGO: Line[] = [branch(UPPER), [span(NAME, "title"), span(ROAD, "action")], branch(LOWER), []];

function readShelf(t: Translator) {
  return shelfWithCovers().map(({ id, path, cover }) => {
    if (!cover) return { path, label: [span(id)], detail: [span(t("title.doesNotLoad"), "failure")] };
    const { found, total } = endingsFound(fileStorage, cover);
    const endings = span(t("title.endings", { count: found.length, total }), "muted");
    const length = describeLength(cover, t);
    const tag = length ? [span(length, "muted"), DOT, endings] : [endings];
    return { path, label: [span(cover.title)], tag, detail: prose(cover.blurb ?? "", "muted") };
  });
}

export function TitlePage() {
  const t = useTranslator();
  const app = use(AppContext);
  const { openPage } = use(PagesContext);
  const { width: pageWidth, height } = use(LayoutContext);
  const width = Math.min(pageWidth, MAX_MENU_WIDTH);
  const [shelf] = useState(() => readShelf(t));
  const [saves] = useState(() => listSaves(fileStorage));

  const latest = saves.find(({ summary }) => summary);
  const saveCount = [span(t("title.saves", { count: saves.length }), "muted")];
  const savedGames = { label: [span(t("menu.savedGames"))], tag: saveCount };
  const itemsWith = (spacing: "games" | "groups" | "none"): MenuItem[] => {
    const blank = spacing === "none" ? [] : [[]];
    const heading = [...(latest ? blank : []), [span(`  ${t("menu.newGame")}`, "muted")]];
    const games = shelf.map(({ path, ...item }, at) => ({
      ...item,
      above: at === 0 ? heading : spacing === "games" ? blank : [],
      onChoose: () => app.openGame(async () => startSession(findAdventure(path))),
    }));
    return [
      ...(latest ? [saveItem(app, latest, t, t("menu.continue"))] : []),
      ...games,
      ...(saves.length ? [{ ...savedGames, above: blank, onChoose: () => openPage(<SavesPage />) }] : []),
      { label: [span(t("menu.quit"))], above: saves.length ? [] : blank, onChoose: app.quit },
    ];
  };
  // The first of these that fits is used. If none does, only the marked item has its details.
  const logo = width >= 40 ? LOGO : [];
  const layouts = [
    { logo, items: itemsWith("games") },
    ...[logo, logo.slice(0, -1), []].map((logo) => ({ logo, items: itemsWith("groups") })),
  ];
  const layout = layouts.find(({ logo, items }) => logo.length + menuHeight(items, width) <= height);
  const menu = useMenu(layout?.items ?? itemsWith("none"), { width, height, compact: !layout });
  const spare = layout ? height - layout.logo.length - menu.rows.length : 0;
  const status = width >= 44 ? [span(t("title.tagline"), "muted")] : [];
  return (
    <Page title="Wayfork" status={status} keys={[["upDown", "choose", 1], ["enter", "go"], QUIT]}>
      <Box flexDirection="column" marginTop={Math.floor(spare / 2)} marginLeft={Math.floor((pageWidth - width) / 2)}>
        <Lines lines={layout?.logo ?? []} />
        <Menu menu={menu} />
      </Box>
    </Page>
  );
}
