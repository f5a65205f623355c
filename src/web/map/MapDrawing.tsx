import { type PointerEvent, useLayoutEffect, useRef, useState } from "react";
import { distance, minus, ORIGIN, type Point, plus } from "../../chart/grid.js";
import { mapDataOf } from "../../chart/map-data.js";
import type { Game } from "../../engine/game.js";
import { useTranslator } from "../../hooks/index.js";
import { createCamera, type Size } from "./camera.js";
import { drawMap } from "./drawing.js";
import { Mark } from "./marks.js";

interface Props {
  game: Game;
  whole: boolean;
  /** In pixels. */
  pan?: Point;
  /** Given this, the map can be dragged. It is also called to bring back a pan that has gone past the edge. */
  onPan?(pan: Point): void;
}

/** The size of the element, and how wide a name is in its font. */
interface Measures extends Size {
  widthOf(text: string): number;
}

function measure(element: Element): Measures {
  const context = document.createElement("canvas").getContext("2d")!;
  const { fontStyle, fontSize, fontFamily } = getComputedStyle(element);
  context.font = `${fontStyle} ${fontSize} ${fontFamily}`;
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    widthOf: (text) => context.measureText(text).width,
  };
}

/** What the player has seen, drawn to fill the room that the style sheet gives it. */
export function MapDrawing(props: Props) {
  const element = useRef<HTMLDivElement>(null);
  const [measures, setMeasures] = useState<Measures>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setMeasures(measure(entry!.target)));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <div className="map" ref={element}>
      {measures && <Shapes {...props} measures={measures} />}
    </div>
  );
}

function Shapes({ game, whole, pan = ORIGIN, onPan, measures }: Props & { measures: Measures }) {
  const t = useTranslator();
  const camera = createCamera(game, measures, pan, whole);
  const { lines, marks, labels } = drawMap(mapDataOf(game, camera.area), camera, measures, measures.widthOf);
  useLayoutEffect(() => {
    if (distance(camera.pan, pan) > 0) onPan?.(camera.pan);
  });

  const drag = useRef<{ pointer: Point; pan: Point }>(undefined);
  const pointerOf = ({ clientX, clientY }: PointerEvent) => ({ x: clientX, y: clientY });
  const dragging = onPan && {
    onPointerDown(event: PointerEvent) {
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { pointer: pointerOf(event), pan };
    },
    onPointerMove(event: PointerEvent) {
      if (drag.current) onPan(plus(drag.current.pan, minus(drag.current.pointer, pointerOf(event))));
    },
    onLostPointerCapture() {
      drag.current = undefined;
    },
  };
  return (
    <svg role="img" aria-label={t("map.title")} {...dragging}>
      {Object.entries(lines).map(([kind, segments]) => (
        <path
          key={kind}
          className={`line-${kind}`}
          d={segments.map(([a, b]) => `M${a.x} ${a.y}L${b.x} ${b.y}`).join("")}
        />
      ))}
      {[...labels.entries()].map(([index, { text, at, occupied }]) => (
        <text key={index} className={occupied ? "map-name occupied" : "map-name"} {...at}>
          {text}
        </text>
      ))}
      {[...marks.entries()].reverse().map(([index, mark]) => (
        <Mark key={index} {...mark} />
      ))}
    </svg>
  );
}
