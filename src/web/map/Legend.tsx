import type { MapData } from "../../chart/map-data.js";
import { useTranslator } from "../../hooks/index.js";
import { MarkIcon, markOf } from "./marks.js";

/** An entry for each party, and for each other kind of mark that the map holds. */
export function Legend({ map: { places, paths, parties } }: { map: MapData }) {
  const t = useTranslator();
  const isUsed = {
    untaken: places.some(({ untaken }) => untaken.length > 0),
    place: places.length > 1,
    items: places.some(({ items }) => items.length > 0),
    trail: paths.some(({ trail }) => trail),
    path: paths.some(({ trail }) => !trail),
  };
  const marks = (Object.keys(isUsed) as (keyof typeof isUsed)[]).filter((mark) => isUsed[mark]);
  return (
    <ul className="legend" aria-hidden="true">
      {parties.map((party) => (
        <li key={party.id}>
          <MarkIcon mark={markOf(party)} /> {parties.length > 1 ? party.name : t("map.you")}
        </li>
      ))}
      {marks.map((mark) => (
        <li key={mark}>
          <MarkIcon mark={mark} /> {t(`map.${mark}`)}
        </li>
      ))}
    </ul>
  );
}
