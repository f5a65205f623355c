import { useState } from "react";
import { fileStorage } from "../../disk/file-storage.js";
import { loadLauncher } from "../../launch/title.js";
import { copySave, deleteSave, listSaves } from "../../saves/manage.js";
import type { SaveListing } from "../../saves/storage.js";
import { describeSave } from "../../session/messages.js";
import { BACK, Confirm, Menu, Page, TextField } from "../components/index.js";
import { type AppState, useKeys, useMenu, useScreen } from "../hooks/index.js";
import { MAX_MENU_WIDTH, type MenuItem, muted, span } from "../text/index.js";

/** The menu item that resumes a save. */
export function saveItem(save: SaveListing, { t, openGame }: AppState, label = save.name): MenuItem {
  return {
    label: [span(label)],
    tag: [muted(t.timeAgo(Date.now() - Date.parse(save.updated)))],
    detail: [span(describeSave(save, t), save.summary ? "muted" : "failure")],
    onChoose: () => openGame(async () => (await loadLauncher()).resumeSession(save.name)),
  };
}

export function SavesPage() {
  const screen = useScreen();
  const { t, width, height, setPrompt, notify, showTitle } = screen;
  const [saves, setSaves] = useState(() => listSaves(fileStorage));
  const spacious = saves.length * 3 <= height;
  const items = saves.map((save, at) => ({ ...saveItem(save, screen), above: spacious && at > 0 ? [[]] : [] }));
  const menu = useMenu(items, { width: Math.min(width, MAX_MENU_WIDTH), height });

  const reload = () => {
    const listed = listSaves(fileStorage);
    setSaves(listed);
    return listed;
  };
  const copy = (name: string, wanted: string) => {
    const copied = copySave(fileStorage, name, wanted);
    menu.select(reload().findIndex((save) => save.name === copied));
    notify(t("save.copied", { name, newName: copied }));
  };
  const remove = (name: string) => {
    deleteSave(fileStorage, name);
    screen.saveDeleted(name);
    if (reload().length === 0) showTitle();
    notify(t("save.deleted", { name }));
  };
  useKeys((key) => {
    const { name } = saves[menu.selected]!;
    if (key === "escape") showTitle();
    else if (key === "c")
      setPrompt(<TextField label={t("save.nameCopy")} onSubmit={(text) => text && copy(name, text)} />);
    else if (key === "d" || key === "delete")
      setPrompt(<Confirm question={t("save.confirmDelete", { name })} onYes={() => remove(name)} />);
  });

  return (
    <Page
      title={t("menu.savedGames")}
      keys={[["upDown", "choose", 3], ["enter", "resume", 2], ["c", "copy", 1], ["d", "delete", 1], BACK]}
    >
      <Menu menu={menu} />
    </Page>
  );
}
