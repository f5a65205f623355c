import { Box } from "ink";
import { type ReactElement, useMemo } from "react";
import { withoutMarkup } from "../../adventure/markup.js";
import { type Play, useControls, useHint, useStateFor, useStory, useWays } from "../../hooks/index.js";
import { directionForKey } from "../../session/vocabulary.js";
import { GameHeader, Lines, Margin, Menu, Page, TextField } from "../components/index.js";
import { useKeys, useMenu, useScreen } from "../hooks/index.js";
import { MORE_HEIGHT, type PageStart, pageAt } from "../story/paging.js";
import { hintLine, moreLine, statusLines, storyKeys } from "../story/prompts.js";
import { StoryRows } from "../story/rows.js";
import { wayItem } from "../story/way-items.js";
import { GLYPH, menuHeight, span, truncate, withRole, wrap } from "../text/index.js";
import { EndingPage } from "./EndingPage.js";
import { useGamePages } from "./use-game-pages.js";

/** The main page: the story, one page of text at a time, with the ways under the last page. */
export function StoryPage({ play }: { play: Play }) {
  const { t, quit, openPage, setPrompt, storyWidth: width, height } = useScreen();
  const openByKey = useGamePages(play);
  const { status, turn, session } = play;
  const { story, reading, lookAround } = useStory(play);
  const ways = useWays(play);
  const hint = useHint(play);
  const rows = useMemo(() => new StoryRows(story, width, t), [story, width, t]);
  const firstPage: PageStart = { top: { entry: reading.entry, line: 0 }, kind: reading.kind };
  const [start, setStart] = useStateFor(reading, firstPage);

  const ask = (field: ReactElement) => {
    // Ink hides the cursor if anything else is drawn without the field, as a hint that arrives late would be.
    hint.dismiss();
    setPrompt(field);
  };
  const { feedback, setFeedback, take, runCommand, runTyped } = useControls(play, ways, {
    askAnswer(way, current) {
      const label = `${withoutMarkup(way.label)} ${GLYPH.chosen}`;
      const onSubmit = (answer: string) => play.take({ ...way, answer });
      ask(<TextField key="answer" label={label} placeholder={current} onSubmit={onSubmit} />);
    },
    lookAround,
    requestHint: hint.request,
    openByKey,
    quit,
  });

  const command = (label: string, key: string) => ({ label: [span(label)], onChoose: () => runCommand(key) });
  const items =
    status === "stuck"
      ? [command(t("menu.undo"), "u"), command(t("menu.rewind"), "j"), command(t("menu.titleScreen"), "t")]
      : ways.map((way) => wayItem(way, take, t));
  const leadLines = [[], ...statusLines(play, width, t)].slice(0, height - Math.min(items.length, 2));
  const room = height - leadLines.length;
  const wanted = menuHeight(items, width);
  // A long menu scrolls, to leave some of the text in view.
  const reserved = wanted + 2 <= room ? wanted : Math.min(wanted, Math.ceil(room * 0.6));
  const { read, unread, next } = pageAt(rows, start, height, leadLines.length + reserved);
  const showsMenu = !next && items.length > 0;
  const skip = () => setStart({ ...start, kind: "seen" });

  // This comes before the menu's keys, which may set new feedback.
  useKeys((key) => {
    const onward = key === "enter" || key === " ";
    const direction = directionForKey(key, t);
    setFeedback("");
    if (next && (onward || ["right", "down", "pagedown"].includes(key))) {
      // A hint would push the top of the next page out of view.
      hint.dismiss();
      setStart({ top: next, kind: "new" });
    } else if (next && key === "end") skip();
    else if (key === "left" || (key === "up" && !showsMenu) || (key === "pageup" && menu.selected === 0)) {
      const first = read[0] ?? unread[0] ?? rows.end;
      setStart({ top: rows.before(first, Math.max(height - MORE_HEIGHT, 1))[0] ?? first, kind: "new" });
    } else if (onward && status === "road") play.walk();
    else if (onward && status === "ending") openPage(<EndingPage play={play} />);
    else if (key === "/") ask(<TextField label="/" onSubmit={(text) => text && runTyped(text)} />);
    else if (key === "escape") hint.dismiss();
    else if (key === "paste") setFeedback(t("input.pasteIgnored"));
    else if (direction || (/^\d$/.test(key) && items.length === 0)) runTyped(direction ?? key);
    else runCommand(key);
  });

  const menu = useMenu(items, {
    width,
    height: Math.max(room - unread.length, reserved),
    hidden: !showsMenu,
    owner: turn,
    onDigit(number) {
      if (number) skip();
      setFeedback(number ? t("input.nextDigit", { number }) : t("input.noSuchNumber"));
    },
  });

  const note = feedback ? [span(feedback, "notice")] : hintLine(hint, t);
  // The header and the margin show the game as it was at the end of this page.
  const game = next ? story.gameAfter(unread.at(-1)!.entry) : play.game;
  return (
    <Page
      header={<GameHeader game={game} watching={session.watching} />}
      margin={<Margin game={game} watching={session.watching} />}
      keys={storyKeys({ more: !!next, menu: showsMenu, variables: session.watching })}
    >
      {/* A note pushes the text up for a moment, and does not change where the pages break. */}
      <Box flexDirection="column" height={height} justifyContent="flex-end" overflowY="hidden">
        <Box flexDirection="column" flexShrink={0} minHeight={height}>
          <Lines lines={read.map(({ text }) => (unread.length ? withRole(text, "muted") : text))} />
          <Lines lines={unread.map(({ text }) => text)} />
          <Lines lines={next ? [[], truncate(moreLine(t), width)] : leadLines} />
          {showsMenu && <Menu menu={menu} />}
          <Lines lines={note.length ? wrap(note, width).slice(0, height - 2) : []} marginTop={1} />
        </Box>
      </Box>
    </Page>
  );
}
