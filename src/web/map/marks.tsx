import type { Point } from "../../chart/grid.js";
import type { MapParty } from "../../chart/map-data.js";

/** A number is that of a party which is waiting. */
export type MarkKind = "acting" | "ending" | "place" | "items" | "untaken" | number;

export const markOf = ({ endedGame, acting, number }: MapParty): MarkKind =>
  endedGame ? "ending" : acting ? "acting" : number;

const STAR = "M0-10 2.6-3.6 9.5-3.1 4.2 1.4 5.9 8.1 0 4.4-5.9 8.1-4.2 1.4-9.5-3.1-2.6-3.6z";

function shapeOf(mark: MarkKind) {
  if (mark === "place") return <circle r="3.5" />;
  if (mark === "items") return <path d="M0-5 5 0 0 5-5 0z" />;
  if (mark === "ending") return <path d={STAR} />;
  if (mark === "untaken") return <text>?</text>;
  return (
    <>
      <circle r="8" />
      {mark === "acting" ? <circle className="dot" r="4" /> : <text>{mark}</text>}
    </>
  );
}

export function Mark({ mark, at }: { mark: MarkKind; at: Point }) {
  return (
    <g className={`mark mark-${typeof mark === "number" ? "party" : mark}`} transform={`translate(${at.x} ${at.y})`}>
      {shapeOf(mark)}
    </g>
  );
}

/** A mark or a kind of line, to stand in a line of text. */
export function MarkIcon({ mark }: { mark: MarkKind | "trail" | "path" }) {
  return (
    <svg className="mark-icon" viewBox="-10 -10 20 20" aria-hidden="true">
      {mark === "trail" || mark === "path" ? (
        <path className={`line-${mark}`} d="M-9 0H9" />
      ) : (
        <Mark mark={mark} at={{ x: 0, y: 0 }} />
      )}
    </svg>
  );
}
