import { plural } from "../../adventure/printable.js";
import { resumeSession } from "../../launch/start.js";
import type { SaveListing } from "../../saves/storage.js";
import { describeSave } from "../../session/messages.js";
import type { AppState } from "../hooks/use-app-state.js";
import { type MenuItem, span } from "../text/index.js";

const MINUTES_IN = { day: 1440, hour: 60, minute: 1 };

function timeSince(date: string): string {
  const minutes = (Date.now() - Date.parse(date)) / 60_000;
  const unit = Object.entries(MINUTES_IN).find(([, length]) => minutes >= length);
  return unit ? `${plural(Math.floor(minutes / unit[1]), unit[0])} ago` : "just now";
}

/** The menu item that resumes a save. */
export function saveItem({ openGame }: AppState, save: SaveListing, label = save.name): MenuItem {
  return {
    label: [span(label)],
    tag: [span(timeSince(save.updated), "muted")],
    detail: [span(describeSave(save), save.summary ? "muted" : "failure")],
    onChoose: () => openGame(() => resumeSession(save.name)),
  };
}
