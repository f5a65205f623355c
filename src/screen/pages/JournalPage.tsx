import { useMemo, useState } from "react";
import { choiceEntries, type Play, Story } from "../../hooks/index.js";
import { BACK, Confirm, Lines, Margin, Page } from "../components/index.js";
import { useKeys, useScreen } from "../hooks/index.js";
import { type Position, type Row, StoryRows } from "../story/rows.js";
import { GLYPH, muted, scrollDistance, span, withRole } from "../text/index.js";

/** An entry begins with an empty line, and then its choice. */
const CHOICE_LINE = 1;

/** The whole story so far, with a cursor on one of its choices. */
export function JournalPage({ play: { game, rewind } }: { play: Play }) {
  const { t, closePage, setPrompt, storyWidth, height } = useScreen();
  const story = useMemo(() => new Story(game), [game]);
  const choices = useMemo(() => choiceEntries(game), [game]);
  const rows = new StoryRows(story, storyWidth, t);
  // Without a `top`, the page is placed around the selected choice.
  const [{ selected, top }, setView] = useState<{ selected: number; top?: Position }>({ selected: choices.length - 1 });

  const entry = choices[selected];
  const pageFrom = (position: Position) => {
    const ahead = rows.from(position, height);
    return [...rows.before(position, height - ahead.length), ...ahead];
  };
  const choicesIn = (page: Row[]) =>
    page.flatMap((row) => (row.kind === "choice" && row.line === CHOICE_LINE ? choices.indexOf(row.entry) : []));
  const choice = entry === undefined ? rows.end : { entry, line: CHOICE_LINE };
  // What led to a choice matters more than what came of it, unless it is the latest.
  const lead = Math.floor(height * (entry === choices.at(-1) ? 0.1 : 0.6));
  const page = pageFrom(top ? rows.locate(top) : (rows.before(choice, lead)[0] ?? choice));
  const first = page[0] ?? rows.end;
  const canRewind = choicesIn(page).includes(selected);

  const scroll = (distance: number) => {
    const near = () => (distance < 0 ? rows.before(first, -distance)[0] : rows.from(first, distance + 1).at(-1));
    const moved = distance === -Infinity ? { entry: 0, line: 0 } : distance === Infinity ? rows.end : (near() ?? first);
    const visible = choicesIn(pageFrom(moved));
    setView({
      top: moved,
      selected: visible.includes(selected) ? selected : (visible.at(distance < 0 ? -1 : 0) ?? selected),
    });
  };
  useKeys((key) => {
    const wanted = selected + (key === "up" ? -1 : 1);
    if (key === "escape" || key === "j") closePage();
    else if (key === "enter" && canRewind) {
      const question = t("journal.confirmRewind", { count: choices.length - selected });
      setPrompt(<Confirm question={question} onYes={() => rewind(entry!)} />);
    } else if ((key === "up" || key === "down") && wanted in choices) {
      // The page stays still if the choice is on it, with enough text above it to recall the fork.
      const stays = choicesIn(page.slice(Math.floor(height / 4))).includes(wanted);
      setView({ selected: wanted, top: stays ? first : undefined });
    } else scroll(scrollDistance(key, height));
  });

  const lines = page.map(({ text, ...row }) => {
    if (row.entry !== entry || row.kind !== "choice") return text;
    return withRole(row.line === CHOICE_LINE ? text.with(0, span(`${GLYPH.cursor} `)) : text, "selected");
  });
  const position = t("journal.position", { number: selected + 1, total: choices.length });
  return (
    <Page
      title={t("journal.title")}
      status={[muted(choices.length ? position : t("journal.empty"))]}
      margin={<Margin game={story.gameAfter((entry ?? Infinity) - 1)} />}
      keys={[
        choices.length > 0 && ["upDown", "pickFork", 2],
        canRewind && ["enter", "rewind", 1],
        ["leftRight", "page", 3],
        BACK,
      ]}
    >
      <Lines lines={lines} />
    </Page>
  );
}
