import { useState } from "react";
import { ORIGIN, plus } from "../../chart/grid.js";
import type { Game } from "../../engine/game.js";
import { BACK, Lines, Page } from "../components/index.js";
import { useKeys, useScreen } from "../hooks/index.js";
import { flow, gap, mapOf, muted } from "../text/index.js";

const PAN_STEPS = new Map([
  ["left", { x: -8, y: 0 }],
  ["right", { x: 8, y: 0 }],
  ["up", { x: 0, y: -3 }],
  ["down", { x: 0, y: 3 }],
]);

export function MapPage({ game }: { game: Game }) {
  const { t, closePage, width, height } = useScreen();
  const [view, setView] = useState({ pan: ORIGIN, whole: game.status === "ending" });
  const legendHeight = height < 8 ? 0 : width < 76 ? 2 : 1;
  const map = mapOf(game, { ...view, width, height: height - legendHeight }, t);
  const legend = flow(map.legend, gap(3), width).slice(0, legendHeight);

  useKeys((key) => {
    const step = PAN_STEPS.get(key);
    // `map.pan` is the pan that was asked for, brought back within the map.
    if (step) setView({ pan: plus(map.pan, step), whole: false });
    else if (key === "z" || key === "c") setView({ pan: ORIGIN, whole: key === "z" && !view.whole });
    else if (key === "escape" || key === "m" || key === "enter") closePage();
  });

  return (
    <Page
      title={t("map.title")}
      status={[muted(game.location.name)]}
      keys={[["arrows", "pan", 1], ["z", view.whole ? "closeUp" : "wholeMap", 2], ["c", "centre", 3], BACK]}
    >
      <Lines lines={map.lines} flexGrow={1} />
      <Lines lines={legend} />
    </Page>
  );
}
