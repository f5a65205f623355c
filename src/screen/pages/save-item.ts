import { resumeSession } from "../../launch/start.js";
import type { Translator } from "../../messages/translator.js";
import type { SaveListing } from "../../saves/storage.js";
import { describeSave } from "../../session/messages.js";
import type { AppState } from "../hooks/use-app-state.js";
import { type MenuItem, span } from "../text/index.js";

/** The menu item that resumes a save. */
export function saveItem({ openGame }: AppState, save: SaveListing, t: Translator, label = save.name): MenuItem {
  return {
    label: [span(label)],
    tag: [span(t.timeAgo(Date.now() - Date.parse(save.updated)), "muted")],
    detail: [span(describeSave(save, t), save.summary ? "muted" : "failure")],
    onChoose: () => openGame(() => resumeSession(save.name)),
  };
}
