import { useEffect, useId, useMemo, useRef, useState } from "react";
import { clamp } from "../../chart/grid.js";
import { choiceEntries, type Play, Story, useTranslator } from "../../hooks/index.js";
import { Button } from "../components/Button.js";
import { Confirm } from "../components/Confirm.js";
import { Icon } from "../components/Icon.js";
import { Margin } from "../components/Margin.js";
import { Blocks } from "../story/Blocks.js";
import { useHasMargin } from "../use-media-query.js";
import { Panel } from "./Panel.js";

const CHOICES_PER_PAGE = 40;

/** The whole story so far. One choice is selected: the margin shows the game as it was there. */
export function JournalPanel({ play: { game, rewind }, onClose }: { play: Play; onClose(): void }) {
  const t = useTranslator();
  const id = useId();
  const hasMargin = useHasMargin();
  const story = useMemo(() => new Story(game), [game]);
  const choices = useMemo(() => choiceEntries(game), [game]);
  const [selected, setSelected] = useState(choices.length - 1);
  const [confirming, setConfirming] = useState(false);
  const selectedButton = useRef<HTMLButtonElement>(null);

  // Pages are counted from the end, so that the one which opens is full.
  const end = choices.length - Math.floor((choices.length - 1 - selected) / CHOICES_PER_PAGE) * CHOICES_PER_PAGE;
  const start = Math.max(end - CHOICES_PER_PAGE, 0);
  // A page begins with what led to its first choice.
  const [firstEntry, endEntry] = [start > 0 ? choices[start - 1]! + 1 : 0, choices[end] ?? story.length];
  const select = (choice: number) => {
    setSelected(clamp(choice, Math.min(choices.length - 1, 0), choices.length - 1));
    setConfirming(false);
  };

  useEffect(() => selectedButton.current?.focus(), [selected, confirming]);

  const onKey = (key: string) => {
    const back = t.textDirection() === "ltr" ? "left" : "right";
    if (confirming || choices.length === 0) return false;
    if (key === "up" || key === "down") select(selected + (key === "up" ? -1 : 1));
    else if (key === "left" || key === "right") select(key === back ? start - 1 : end);
    else return false;
    return true;
  };

  const renderEntry = (entry: number) => {
    const blocks = story.blocksAt(entry);
    const choice = choices.indexOf(entry, start);
    if (choice < 0) return <Blocks key={entry} blocks={blocks} heading="h3" />;
    const isSelected = choice === selected;
    const ask = () => {
      setSelected(choice);
      setConfirming(true);
    };
    return [
      <div key={`choice ${entry}`} className={isSelected ? "journal-choice selected" : "journal-choice"}>
        <div id={`${id}${entry}`}>
          <Blocks blocks={blocks.slice(0, 1)} />
        </div>
        {isSelected && confirming ? (
          <Confirm
            question={t("journal.confirmRewind", { count: choices.length - choice })}
            action={t("web.rewind")}
            onYes={() => rewind(entry)}
            onNo={() => setConfirming(false)}
          />
        ) : (
          <Button
            ref={isSelected ? selectedButton : undefined}
            tabIndex={isSelected ? 0 : -1}
            aria-describedby={`${id}${entry}`}
            aria-label={t("web.rewindHere")}
            onClick={ask}
          >
            <Icon name="undo" />
            <span>{t("web.rewindHere")}</span>
          </Button>
        )}
      </div>,
      <Blocks key={entry} blocks={blocks.slice(1)} heading="h3" />,
    ];
  };
  const pageButton = (label: string, choice: number) => (
    <div className="buttons centred">
      <Button kind="outlined" onClick={() => select(choice)}>
        {label}
      </Button>
    </div>
  );

  const position = t("journal.position", { number: selected + 1, total: choices.length });
  return (
    <Panel
      large
      title={t("journal.title")}
      status={choices.length > 0 ? position : t("journal.empty")}
      closeKey="j"
      onKey={onKey}
      onClose={onClose}
    >
      <div className="journal">
        <div className="story">
          {start > 0 && pageButton(t("web.earlier"), start - 1)}
          {Array.from({ length: endEntry - firstEntry }, (_, at) => renderEntry(firstEntry + at)).flat()}
          {end < choices.length && pageButton(t("web.later"), end)}
        </div>
        {hasMargin && (
          <div className="margin">
            <Margin game={story.gameAfter((choices[selected] ?? Infinity) - 1)} />
          </div>
        )}
      </div>
    </Panel>
  );
}
