import type { Session } from "../session/session.js";

export interface Alert {
  severity: "error" | "notice";
  text: string;
}

/** The session's errors, which stay until their cause is fixed, and then the notices that do not repeat them. */
export function alertsOf({ saveError, loadError }: Session, notices: string[]): Alert[] {
  const errors = [
    saveError && `Not saved. ${saveError} Each move will try again.`,
    loadError && `${loadError}\nPlay goes on with the last version that loaded.`,
  ];
  const others = [...new Set(notices)].filter((text) => !(saveError && text.includes(saveError)));
  return [
    ...errors.flatMap((text): Alert[] => (text ? [{ text, severity: "error" }] : [])),
    ...others.map((text): Alert => ({ text, severity: "notice" })),
  ];
}
