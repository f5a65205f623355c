import { useState } from "react";
import { type Play, useTranslator } from "../../hooks/index.js";
import type { PlainKey } from "../../messages/message.js";
import { actingName } from "../../session/status.js";
import { Button } from "../components/Button.js";
import { Gauges } from "../components/Gauges.js";
import { Icon, type IconName } from "../components/Icon.js";
import { downloadGame } from "../storage/transfer.js";

/** The menu has a button but no key, since all that it holds has a key of its own or is on the cover too. */
const TOOLS: [icon: IconName, label: PlainKey, command: string][] = [
  ["undo", "web.undo", "u"],
  ["map", "map.title", "m"],
  ["party", "web.party", "i"],
  ["journal", "journal.title", "j"],
  ["hint", "web.hint", "h"],
  ["menu", "web.menu", "menu"],
];

interface Props {
  play: Play;
  showsGauges: boolean;
  onCommand(key: string): void;
}

/** The title, whose turn it is, the toolbar, and a warning for as long as the game is not saved. */
export function Header({ play: { game, session, alerts }, showsGauges, onCommand }: Props) {
  const t = useTranslator();
  const party = actingName(game);
  const error = alerts.find(({ severity }) => severity === "error")?.text;
  const [dismissed, setDismissed] = useState<string>();
  const showsError = error !== undefined && error !== dismissed;
  return (
    <header className="header">
      <div className="header-row">
        <h1>{game.adventure.title}</h1>
        {party && <p className="acting">{party}</p>}
        {error && (
          <button
            type="button"
            className="not-saved"
            aria-expanded={showsError}
            onClick={() => setDismissed(showsError ? error : undefined)}
          >
            {t("web.notSaved")}
          </button>
        )}
        {showsGauges && <Gauges game={game} />}
        <nav className="toolbar">
          {TOOLS.map(([icon, label, command]) => (
            <button key={command} type="button" onClick={() => onCommand(command)}>
              <Icon name={icon} />
              <span>{t(label)}</span>
            </button>
          ))}
        </nav>
      </div>
      {showsError && (
        <div className="save-error">
          <p role="alert">
            <bdi>{error}</bdi>
          </p>
          <span className="buttons">
            <Button kind="outlined" onClick={() => downloadGame(session)}>
              {t("web.exportGame")}
            </Button>
            <Button kind="outlined" onClick={() => setDismissed(error)}>
              {t("web.close")}
            </Button>
          </span>
        </div>
      )}
    </header>
  );
}
