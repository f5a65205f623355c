import { program } from "../adventure/program.js";
import { fileStorage } from "../disk/file-storage.js";
import { listNewGames, loadLauncher, loadView } from "../launch/title.js";
import { listSaves } from "../saves/manage.js";
import { describeSave } from "../session/messages.js";
import { parseInput } from "../session/parse-input.js";
import type { Session } from "../session/session.js";
import { commandName } from "../session/vocabulary.js";
import { publishedGame } from "../shelf/published-game.js";
import type { LineReader } from "./line-reader.js";
import { print, readInput } from "./prompt.js";

const SAVES_SHOWN = 5;

/** The title screen in plain lines. Returns the game that was picked, if any. */
export async function pickGame(lines: LineReader): Promise<Session | undefined> {
  const { t, shelf } = await loadView();
  const saves = listSaves(fileStorage).filter(({ summary }) => summary);
  const resumable = saves.slice(0, SAVES_SHOWN).map((save, index) => ({
    label: t(index === 0 ? "plain.menuContinue" : "plain.menuResume", { name: save.name }),
    detail: describeSave(save, t),
    open: async () => (await loadLauncher()).resumeSession(save.name),
  }));
  const newGames = listNewGames(shelf, t).flatMap(({ cover, length, endings, start }) => {
    if (!cover) return [];
    const detail = `${cover.blurb ?? ""} (${t.join("item", [length, t("plain.menuEndings", endings)])})`.trim();
    return [{ label: t("plain.menuNewGame", { title: cover.title }), detail, open: start }];
  });
  const choices = [...resumable.slice(0, 1), ...newGames, ...resumable.slice(1)];
  const ways = choices.map(({ label }, index) => ({ step: index + 1, label, open: true }));

  const { title = "Wayfork", author } = publishedGame?.cover ?? {};
  print(author ? t("plain.byline", { title, name: author }) : title);
  print(choices.map(({ label, detail }, index) => `  ${index + 1}. ${label}. ${detail}`).join("\n"));
  const advice = t.join("sentence", [
    t("plain.menuAdvice", { quitCommand: commandName("quit", t) }),
    saves.length > SAVES_SHOWN && t("plain.menuMoreSaves", { command: `${program.command} saves` }),
  ]);
  for (;;) {
    print(advice);
    const input = parseInput((await readInput(lines)) ?? "quit", ways, t);
    if (input.kind === "way") return choices[input.way.step - 1]?.open();
    if (input.kind === "command" && input.command === "quit") return undefined;
  }
}
