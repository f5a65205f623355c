import { use, useState } from "react";
import { fileStorage } from "../../disk/file-storage.js";
import { useTranslator } from "../../hooks/index.js";
import { copySave, deleteSave, listSaves } from "../../saves/manage.js";
import { BACK, Confirm, Menu, Page, TextField } from "../components/index.js";
import { AppContext, LayoutContext, PagesContext } from "../contexts.js";
import { useKeys, useMenu } from "../hooks/index.js";
import { MAX_MENU_WIDTH } from "../text/index.js";
import { saveItem } from "./save-item.js";

export function SavesPage() {
  const t = useTranslator();
  const app = use(AppContext);
  const { width, height } = use(LayoutContext);
  const { setPrompt } = use(PagesContext);
  const [saves, setSaves] = useState(() => listSaves(fileStorage));
  const spacious = saves.length * 3 <= height;
  const items = saves.map((save, at) => ({ ...saveItem(app, save, t), above: spacious && at > 0 ? [[]] : [] }));
  const menu = useMenu(items, { width: Math.min(width, MAX_MENU_WIDTH), height });

  const reload = () => {
    const listed = listSaves(fileStorage);
    setSaves(listed);
    return listed;
  };
  const copy = (name: string, wanted: string) => {
    const copied = copySave(fileStorage, name, wanted);
    menu.select(reload().findIndex((save) => save.name === copied));
    app.notify(t("save.copied", { name, newName: copied }));
  };
  const remove = (name: string) => {
    deleteSave(fileStorage, name);
    app.saveDeleted(name);
    if (reload().length === 0) app.showTitle();
    app.notify(t("save.deleted", { name }));
  };
  useKeys((key) => {
    const { name } = saves[menu.selected]!;
    if (key === "escape") app.showTitle();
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
