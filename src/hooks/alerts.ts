import type { Wording } from "../messages/message.js";
import type { Translator } from "../messages/translator.js";
import type { Session } from "../session/session.js";

export interface Alert {
  severity: "error" | "notice";
  text: string;
}

/** The session's errors, which stay until their cause is fixed, and then the notices that do not repeat them. */
export function alertsOf({ saveError, loadError }: Session, notices: Wording[], t: Translator): Alert[] {
  const errors = [
    saveError && t("save.failedAlert", { problem: saveError }),
    loadError && `${loadError}\n${t("watch.lastVersion")}`,
  ];
  const repeatsError = (notice: Wording) =>
    saveError && typeof notice !== "string" && notice.key === "save.failedWarning";
  const others = [...new Set(notices.filter((notice) => !repeatsError(notice)).map(t.format))];
  return [
    ...errors.flatMap((text): Alert[] => (text ? [{ text, severity: "error" }] : [])),
    ...others.map((text): Alert => ({ text, severity: "notice" })),
  ];
}
