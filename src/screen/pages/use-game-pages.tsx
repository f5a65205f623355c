import type { ReactElement } from "react";
import type { Play } from "../../hooks/index.js";
import { ScrollPage } from "../components/index.js";
import { useScreen } from "../hooks/index.js";
import { JournalPage } from "./JournalPage.js";
import { MapPage } from "./MapPage.js";
import { helpLines, partyLines, variableLines } from "./reference-text.js";

/** Returns a function that opens the page for a key, and says whether there is one. */
export function useGamePages(play: Play): (key: string) => boolean {
  const { t, showTitle, openPage } = useScreen();
  const { game, session } = play;
  const pages: Record<string, ReactElement> = {
    m: <MapPage game={game} />,
    j: <JournalPage play={play} />,
    i: <ScrollPage closeKey="i" title={t("party.title")} linesFor={(width) => partyLines(game, width, t)} />,
    "?": <ScrollPage closeKey="?" title={t("help.title")} linesFor={(width) => helpLines(width, t)} />,
  };
  const variables = (width: number) => variableLines(game, width, t);
  if (session.watching) pages.v = <ScrollPage closeKey="v" title={t("watch.variables")} linesFor={variables} />;
  return (key) => {
    if (key === "t") showTitle();
    else if (pages[key]) openPage(pages[key]);
    return key === "t" || key in pages;
  };
}
