import { use, useId, useRef, useState } from "react";
import { type Alert, useTranslator } from "../../hooks/index.js";
import { copySave, deleteSave, listSaves } from "../../saves/manage.js";
import { freeName } from "../../saves/names.js";
import type { SaveListing } from "../../saves/storage.js";
import { Button } from "../components/Button.js";
import { Confirm } from "../components/Confirm.js";
import { Facts } from "../components/Text.js";
import { downloadSave, readSaveFile } from "../storage/transfer.js";
import { AppContext, wordingOf } from "../use-app-state.js";
import { Panel } from "./Panel.js";

export function SavesPanel({ onClose }: { onClose(): void }) {
  const t = useTranslator();
  const id = useId();
  const { launcher, showGame } = use(AppContext);
  const { storage } = launcher;
  const [saves, setSaves] = useState(() => listSaves(storage));
  const [deleting, setDeleting] = useState<string>();
  const [outcome, setOutcome] = useState<Alert>();
  const outcomeElement = useRef<HTMLParagraphElement>(null);
  const fileInput = useRef<HTMLInputElement>(null);

  /** `action` may return what to tell the player. */
  const attempt = async (action: () => unknown) => {
    try {
      const text = await action();
      setOutcome(typeof text === "string" ? { severity: "notice", text } : undefined);
    } catch (error) {
      setOutcome({ severity: "error", text: t.format(wordingOf(error)) });
    }
    setSaves(listSaves(storage));
  };
  const copy = (name: string) => t("save.copied", { name, newName: copySave(storage, name, freeName(storage, name)) });
  const stopDeleting = () => {
    outcomeElement.current!.focus();
    setDeleting(undefined);
  };
  const remove = (name: string) => {
    stopDeleting();
    deleteSave(storage, name);
    return t("save.deleted", { name });
  };
  const importFile = (input: HTMLInputElement) => {
    const [file] = input.files ?? [];
    // Otherwise the same file could not be picked twice.
    input.value = "";
    if (file) void attempt(async () => showGame(await launcher.import(await readSaveFile(file))));
  };

  const renderSave = ({ name, summary, problem }: SaveListing, at: number) => {
    const button = (label: string, action: () => unknown, kind: "outlined" | "plain" = "plain") => (
      <Button kind={kind} aria-describedby={`${id}${at}`} onClick={() => attempt(action)}>
        {label}
      </Button>
    );
    const facts = summary && [
      summary.ending && t("story.theEnd"),
      t("ending.moves", { count: summary.moves }),
      t.timeAgo(Date.now() - Date.parse(summary.updated)),
      name,
    ];
    return (
      <li key={name}>
        <div id={`${id}${at}`}>
          <strong>{summary?.place.trim() || name}</strong>
          <p className={facts ? "small muted" : "small tone-failure"}>
            <Facts parts={facts ?? [t.format(problem ?? "")]} />
          </p>
        </div>
        {deleting === name ? (
          <Confirm
            question={t("save.confirmDelete", { name })}
            action={t("web.delete")}
            onYes={() => attempt(() => remove(name))}
            onNo={stopDeleting}
          />
        ) : (
          <div className="buttons">
            {summary && button(t("menu.continue"), () => launcher.resume(name).then(showGame), "outlined")}
            {summary && button(t("web.exportSave"), () => downloadSave(storage, name))}
            {summary && button(t("web.copy"), () => copy(name))}
            {button(t("web.delete"), () => setDeleting(name))}
          </div>
        )}
      </li>
    );
  };

  return (
    <Panel title={t("menu.savedGames")} onClose={onClose}>
      <p
        ref={outcomeElement}
        role="status"
        tabIndex={-1}
        dir="auto"
        className={outcome && `notice ${outcome.severity}`}
      >
        {outcome?.text}
      </p>
      {saves.length > 0 ? (
        <ul className="saves">{saves.map(renderSave)}</ul>
      ) : (
        <p className="no-saves">
          <bdi>{t("web.noSaves")}</bdi>
        </p>
      )}
      <p className="small muted saves-note">
        <bdi>{t("web.savesNote")}</bdi>
      </p>
      <Button kind="outlined" onClick={() => fileInput.current!.click()}>
        {t("web.importSave")}
      </Button>
      <input ref={fileInput} type="file" hidden onChange={({ target }) => importFile(target)} />
    </Panel>
  );
}
