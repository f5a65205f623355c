import { endingOf } from "../../engine/view.js";
import { type Play, useTranslator } from "../../hooks/index.js";
import { Ornament } from "../components/Icon.js";
import { Facts } from "../components/Text.js";
import { MapDrawing } from "../map/MapDrawing.js";
import { useHasMargin } from "../use-media-query.js";

/** How the game ended, its route unless the margin shows that, and the endings that any game has found. */
export function Ending({ play: { game, session } }: { play: Play }) {
  const t = useTranslator();
  const hasMargin = useHasMargin();
  const { id, name, kind } = endingOf(game.adventure, game.slots)!;
  const { found, total } = session.endings();
  return (
    <div className="ending">
      <Ornament />
      <h2>
        <span className="label">{t("ending.title")}</span> <span className="ending-name">{name}</span>
      </h2>
      <p className="muted">
        <Facts parts={[t(`ending.${kind}`), t("ending.moves", { count: game.history.length - 1 })]} />
      </p>
      {!hasMargin && <MapDrawing game={game} whole />}
      <h3 className="label">
        <bdi>{t("ending.found", { count: found.length, total })}</bdi>
      </h3>
      <ul className="endings-found">
        {found.map((ending) => (
          <li key={ending.id} className={`ending-${ending.ending}`} aria-current={ending.id === id}>
            {ending.name}
          </li>
        ))}
      </ul>
    </div>
  );
}
