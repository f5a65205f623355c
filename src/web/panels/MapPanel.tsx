import { useMemo, useState } from "react";
import { ORIGIN, type Point, plus } from "../../chart/grid.js";
import { mapDataOf } from "../../chart/map-data.js";
import type { Game } from "../../engine/game.js";
import { useTranslator } from "../../hooks/index.js";
import { mapSentences } from "../../session/map-sentences.js";
import { Button } from "../components/Button.js";
import { Legend } from "../map/Legend.js";
import { MapDrawing } from "../map/MapDrawing.js";
import { Panel } from "./Panel.js";

/** In pixels. */
const PAN_STEPS: Record<string, Point> = {
  left: { x: -80, y: 0 },
  right: { x: 80, y: 0 },
  up: { x: 0, y: -80 },
  down: { x: 0, y: 80 },
};

export function MapPanel({ game, onClose }: { game: Game; onClose(): void }) {
  const t = useTranslator();
  const map = useMemo(() => mapDataOf(game), [game]);
  const [view, setView] = useState({ pan: ORIGIN, whole: game.status === "ending" });
  const [inWords, setInWords] = useState(false);
  const toggleZoom = () => setView({ pan: ORIGIN, whole: !view.whole });
  const centre = () => setView({ pan: ORIGIN, whole: false });
  const onKey = (key: string) => {
    const step = PAN_STEPS[key];
    if (inWords) return false;
    if (step) setView({ pan: plus(view.pan, step), whole: false });
    else if (key === "z") toggleZoom();
    else if (key === "c") centre();
    else return false;
    return true;
  };
  return (
    <Panel large title={t("map.title")} status={game.location.name} closeKey="m" onKey={onKey} onClose={onClose}>
      <div className="map-page">
        <div className="buttons">
          <Button kind="outlined" aria-pressed={inWords} onClick={() => setInWords(!inWords)}>
            {t("web.mapInWords")}
          </Button>
          {!inWords && (
            <>
              <Button kind="outlined" aria-keyshortcuts="z" onClick={toggleZoom}>
                {t(view.whole ? "web.closeUp" : "web.wholeMap")}
              </Button>
              <Button kind="outlined" aria-keyshortcuts="c" onClick={centre}>
                {t("web.centre")}
              </Button>
            </>
          )}
        </div>
        {inWords ? (
          <ul className="map-words">
            {[...mapSentences(map, t).entries()].map(([at, sentence]) => (
              <li key={at}>
                <bdi>{sentence}</bdi>
              </li>
            ))}
          </ul>
        ) : (
          <>
            <MapDrawing game={game} {...view} onPan={(pan) => setView({ ...view, pan })} />
            <Legend map={map} />
          </>
        )}
      </div>
    </Panel>
  );
}
