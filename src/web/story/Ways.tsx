import { describeOdds, type OfferedWay, useTranslator } from "../../hooks/index.js";
import { directionName } from "../../session/vocabulary.js";
import { Icon } from "../components/Icon.js";
import { Facts, Prose } from "../components/Text.js";

/** The open ways come first, so a way's place in the list is its number. */
export function Ways({ ways, onTake }: { ways: OfferedWay[]; onTake(way: OfferedWay): void }) {
  const t = useTranslator();
  return (
    <ol className="ways" aria-label={t("web.ways")}>
      {ways.map((way, at) => (
        <li key={way.step}>
          <button
            type="button"
            className="way"
            aria-disabled={!way.open}
            // The second click of a double click would land on whatever way has come to be under the pointer.
            onClick={({ detail }) => detail !== 2 && onTake(way)}
          >
            <span className="way-number">{way.open ? t.number(at + 1) : <Icon name="lock" />}</span>{" "}
            <span className="way-text">
              <span className="way-label">
                <Prose text={way.label} />
              </span>{" "}
              <WayNote way={way} />
            </span>
          </button>
        </li>
      ))}
    </ol>
  );
}

function WayNote({ way }: { way: OfferedWay }) {
  const t = useTranslator();
  if (!way.open) {
    return (
      <span className="way-note way-reason">
        <Prose text={way.locked ?? ""} />
      </span>
    );
  }
  const odds = describeOdds(way, t);
  const parts = [odds?.basis, way.ask && t("answer.wanted"), way.direction && directionName(way.direction, t)];
  if (!parts.some(Boolean)) return null;
  return (
    <span className="way-note">
      {odds && <bdi className="odds">{odds.chance}</bdi>} <Facts parts={parts} />
    </span>
  );
}
