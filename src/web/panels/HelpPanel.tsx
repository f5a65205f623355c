import { Fragment } from "react";
import { useTranslator } from "../../hooks/index.js";
import { helpSections } from "../../session/keys.js";
import { Panel } from "./Panel.js";

export function HelpPanel({ onClose }: { onClose(): void }) {
  const t = useTranslator();
  return (
    <Panel title={t("help.title")} closeKey="?" onClose={onClose}>
      {helpSections({ upDown: "↑ ↓", leftRight: "← →" }, t).map(([title, ...rows]) => (
        <Fragment key={title}>
          <h3 className="label">{t(title)}</h3>
          <dl className="help">
            {rows
              // A page has nothing to quit to but its cover.
              .filter(([, help]) => help !== "menu.quit")
              .map(([keys, help]) => (
                <div key={help}>
                  <dt>{title === "help.dice" ? keys : keys.split(" ").map((key) => <kbd key={key}>{key}</kbd>)}</dt>
                  <dd>
                    <bdi>{t(help)}</bdi>
                  </dd>
                </div>
              ))}
          </dl>
        </Fragment>
      ))}
    </Panel>
  );
}
