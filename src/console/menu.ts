import { endingsFound } from "../saves/endings.js";
import { listSaves } from "../saves/manage.js";
import { describeLength, describeSave } from "../session/messages.js";
import { parseInput } from "../session/parse-input.js";
import type { Session } from "../session/session.js";
import { resumeSession, startSession } from "../session/start.js";
import { loadShelf } from "../shelf/shelf.js";
import type { LineReader } from "./line-reader.js";
import { ask, print } from "./prompt.js";

const SAVES_SHOWN = 5;

/** The title screen in plain lines. Gives the game that was picked, if any. */
export async function pickGame(lines: LineReader): Promise<Session | undefined> {
  const saves = listSaves().filter(({ summary }) => summary);
  const resumable = saves.slice(0, SAVES_SHOWN).map((save, index) => ({
    label: `${index === 0 ? "Continue" : "Resume"} ${save.name}`,
    detail: describeSave(save),
    open: () => resumeSession(save.name),
  }));
  const fresh = loadShelf().flatMap(({ found }) => {
    if (!found) return [];
    const endings = endingsFound(found.adventure);
    const facts = [describeLength(found.adventure), `${endings.found.length} of ${endings.total} endings found`];
    const detail = `${found.adventure.blurb ?? ""} (${facts.filter(Boolean).join(", ")})`.trim();
    return [{ label: `New game: ${found.adventure.title}`, detail, open: () => startSession(found) }];
  });
  const choices = [...resumable.slice(0, 1), ...fresh, ...resumable.slice(1)];
  const ways = choices.map(({ label }, index) => ({ step: index + 1, label, open: true }));

  print("Wayfork", choices.map(({ label, detail }, index) => `  ${index + 1}. ${label}. ${detail}`).join("\n"));
  const advice = `Type a number, or "quit".${saves.length > SAVES_SHOWN ? ' "wayfork saves" lists every save.' : ""}`;
  for (;;) {
    print(advice);
    const intent = parseInput((await ask(lines)) ?? "quit", ways);
    if (intent.kind === "way") return choices[intent.way.step - 1]?.open();
    if (intent.kind === "command" && intent.command === "quit") return undefined;
  }
}
