import type { Game } from "../../engine/game.js";
import { useTranslator } from "../../hooks/index.js";
import { showValue } from "../../session/messages.js";
import { variablesOf } from "../../session/status.js";

/** Each variable that has a label, with a bar if it has a range. */
export function Gauges({ game }: { game: Game }) {
  const t = useTranslator();
  const variables = variablesOf(game);
  if (variables.length === 0) return null;
  return (
    <dl className="gauges">
      {variables.map(({ variable: { id, label, bounded, min, max }, value }) => {
        const hasBar = typeof value === "number" && bounded && min < max;
        return (
          <div key={id}>
            <dt>{label}</dt>
            <dd>
              {hasBar && (
                <span className="bar" aria-hidden="true">
                  <span style={{ width: `${((value - min) / (max - min)) * 100}%` }} />
                </span>
              )}
              <bdi>
                {showValue(value, t)}
                {hasBar && <span className="muted">/{t.number(max)}</span>}
              </bdi>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
