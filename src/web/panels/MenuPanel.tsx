import { useTranslator } from "../../hooks/index.js";
import type { Session } from "../../session/session.js";
import { downloadGame } from "../storage/transfer.js";
import { Panel } from "./Panel.js";
import { Settings } from "./Settings.js";

interface Props {
  session: Session;
  onCommand(key: string): void;
  onClose(): void;
}

/** What has no room on the toolbar. */
export function MenuPanel({ session, onCommand, onClose }: Props) {
  const t = useTranslator();
  const item = (label: string, key?: string, onClick = () => onCommand(key!)) => (
    <li>
      <button type="button" aria-keyshortcuts={key} onClick={onClick}>
        {label}
        {key && (
          <span aria-hidden="true">
            <kbd>{key}</kbd>
          </span>
        )}
      </button>
    </li>
  );
  return (
    <Panel title={t("web.menu")} onClose={onClose}>
      <ul className="menu">
        {item(t("web.look"), "l")}
        {item(t("web.typeWords"), "/")}
        {item(t("help.title"), "?")}
        {item(t("web.exportGame"), undefined, () => downloadGame(session))}
        {item(t("menu.titleScreen"), "t")}
      </ul>
      <Settings />
    </Panel>
  );
}
