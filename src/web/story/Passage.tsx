import { useLayoutEffect, useRef } from "react";
import type { Play, Reading, Story } from "../../hooks/index.js";
import { Blocks } from "./Blocks.js";
import { Ending } from "./Ending.js";
import { scrollToEnd, scrollToStartOf } from "./scrolling.js";

interface Props {
  play: Play;
  story: Story;
  reading: Reading;
}

/** This many entries of the history stay above the new text. The journal has the rest. */
const EARLIER_ENTRIES = 6;

const range = (from: number, to: number) => Array.from({ length: Math.max(to - from, 0) }, (_, at) => from + at);

/** The last of what has been read, and then the new text, which takes the focus. */
export function Passage({ play, story, reading }: Props) {
  const fresh = useRef<HTMLDivElement>(null);
  const isBusy = play.status === "busy";
  const notices = play.alerts.filter(({ severity }) => severity === "notice");
  const entries = (from: number, to: number) =>
    range(from, to).map((entry) => <Blocks key={entry} blocks={story.blocksAt(entry)} />);

  useLayoutEffect(() => {
    if (isBusy) return;
    // A screen reader speaks only when the focus moves, and it may be here already.
    fresh.current!.blur();
    fresh.current!.focus({ preventScroll: true });
    if (reading.kind === "seen") scrollToEnd();
    else scrollToStartOf(fresh.current!);
  }, [reading, isBusy]);

  return (
    <>
      <div className="story earlier">{entries(Math.max(reading.entry - EARLIER_ENTRIES, 0), reading.entry)}</div>
      <div className="story fresh" key={`${reading.kind} ${reading.entry}`} ref={fresh} tabIndex={-1}>
        {notices.map(({ text }) => (
          <p key={text} className="notice" dir="auto">
            {text}
          </p>
        ))}
        {entries(reading.entry, story.length)}
        {play.status === "ending" && <Ending play={play} />}
      </div>
    </>
  );
}
