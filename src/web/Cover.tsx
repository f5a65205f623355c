import { use, useLayoutEffect, useRef, useState } from "react";
import { useTranslator } from "../hooks/index.js";
import { endingsFound } from "../saves/endings.js";
import { listSaves } from "../saves/manage.js";
import { describeLength } from "../session/messages.js";
import { Button } from "./components/Button.js";
import { Ornament } from "./components/Icon.js";
import { Facts, Prose } from "./components/Text.js";
import { LicencesPanel } from "./panels/LicencesPanel.js";
import { Panel } from "./panels/Panel.js";
import { SavesPanel } from "./panels/SavesPanel.js";
import { Settings } from "./panels/Settings.js";
import { AppContext } from "./use-app-state.js";
import { moveFocus, useKeys } from "./use-keys.js";

export function Cover() {
  const t = useTranslator();
  const { id, launcher, session, problem, showGame, newGame, report } = use(AppContext);
  const { adventure } = launcher.loaded;
  const [panel, setPanel] = useState<"saves" | "settings" | "licences">();
  const close = () => setPanel(undefined);
  const heading = useRef<HTMLHeadingElement>(null);
  const actions = useRef<HTMLDivElement>(null);

  // A game that could not be saved is still in memory, and is further on than any save.
  const unsaved = session?.saveError ? session : undefined;
  const latest = listSaves(launcher.storage).find(({ summary }) => summary);
  const place = unsaved ? unsaved.game.location.name : latest?.summary?.place;
  const resume = () => (unsaved ? showGame(unsaved) : launcher.resume(latest!.name).then(showGame, report));
  const { found, total } = endingsFound(launcher.storage, adventure);
  const warning = problem ? t.format(problem) : unsaved && t("save.failedOnLeaving", { problem: unsaved.saveError! });

  useLayoutEffect(() => {
    scrollTo(0, 0);
    // On loading, the focus is left where it is: it may be in a page that holds this one in a frame.
    if (id > 0) heading.current!.focus({ preventScroll: true });
  }, [id]);
  useKeys((key) => {
    if (panel) return false;
    const buttons = [...actions.current!.querySelectorAll("button")];
    if (key === "up" || key === "down") moveFocus(buttons, key);
    else if (key === "enter" || /^\d$/.test(key)) buttons[key === "enter" ? 0 : Number(key) - 1]?.click();
    else return false;
    return true;
  });

  return (
    <main className="cover">
      <div className="cover-text">
        <h1 ref={heading} tabIndex={-1}>
          {adventure.title}
        </h1>
        {adventure.author && (
          <p className="byline">
            <bdi>{t("web.byline", { name: adventure.author })}</bdi>
          </p>
        )}
        <Ornament />
        {adventure.blurb && (
          <p className="blurb">
            <Prose text={adventure.blurb} />
          </p>
        )}
        <p className="small muted">
          <Facts parts={[describeLength(adventure, t), t("ending.found", { count: found.length, total })]} />
        </p>
        {warning && (
          <p className="notice error" role="alert" dir="auto">
            {warning}
          </p>
        )}
        <div className="cover-actions" ref={actions}>
          {place !== undefined && (
            <Button kind="primary" onClick={resume}>
              {t("menu.continue")} <small>{place}</small>
            </Button>
          )}
          <Button kind={place === undefined ? "primary" : "outlined"} onClick={newGame}>
            {t("web.newGame")}
          </Button>
        </div>
      </div>
      <div className="cover-links">
        <Button onClick={() => setPanel("saves")}>{t("menu.savedGames")}</Button>
        <Button onClick={() => setPanel("settings")}>{t("web.settings")}</Button>
        <Button onClick={() => setPanel("licences")}>{t("web.licences")}</Button>
      </div>
      {panel === "saves" && <SavesPanel onClose={close} />}
      {panel === "licences" && <LicencesPanel onClose={close} />}
      {panel === "settings" && (
        <Panel title={t("web.settings")} onClose={close}>
          <Settings />
        </Panel>
      )}
    </main>
  );
}
