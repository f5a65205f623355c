import { answerProblem } from "../adventure/answers.js";
import { breakLines } from "../chart/line-breaks.js";
import type { Game } from "../engine/game.js";
import type { StopReason } from "../engine/travel.js";
import type { Way } from "../engine/types.js";
import { endingOf } from "../engine/view.js";
import { loadTranslator } from "../messages/load.js";
import type { Translator } from "../messages/translator.js";
import { describeAnswerProblem, describeHint, exitMessage } from "../session/messages.js";
import { type PlayerCommand, parseInput } from "../session/parse-input.js";
import type { Session } from "../session/session.js";
import { needsRedescription } from "../session/status.js";
import { commandName } from "../session/vocabulary.js";
import type { LineReader } from "./line-reader.js";
import { relayNotices } from "./notices.js";
import { printLine } from "./output.js";
import { forkBlocks, helpBlocks, inventoryBlocks, lookBlocks, mapBlock, storyBlocks, variableBlock } from "./pages.js";

const width = () => Math.min(process.stdout.columns || 80, 80);

/** Lines are only wrapped for a terminal: in a pipe or a file, a paragraph stays one line. */
export function print(...blocks: string[]): void {
  const wrap = (block: string) =>
    breakLines(block, width())
      .map(({ start, end, hyphen }) => block.slice(start, end).replaceAll("\u00ad", "") + (hyphen ? "-" : ""))
      .join("\n");
  for (const block of blocks) printLine(`${process.stdout.isTTY ? wrap(block) : block}\n`);
}

function printStory(game: Game, start: number, t: Translator): void {
  for (const block of storyBlocks(game, start, t)) print(block);
}

export async function readInput(lines: LineReader): Promise<string | undefined> {
  if (process.stdin.isTTY) process.stdout.write("? ");
  const line = await lines.next();
  if (process.stdin.isTTY) printLine(line === undefined ? "\n" : "");
  return line;
}

/** Reads the answer to a way that asks. The line is never taken for a command. Returns `undefined` if none comes. */
async function readAnswer(game: Game, way: Way, lines: LineReader, t: Translator): Promise<Way | undefined> {
  const current = game.scene().vars[way.ask!];
  print(current ? t("answer.promptWithDefault", { text: String(current) }) : t("answer.prompt"));
  for (let answer = await readInput(lines); answer !== undefined; answer = await readInput(lines)) {
    const problem = answerProblem(answer);
    if (!problem) return { ...way, answer };
    print(t.join("sentence", [describeAnswerProblem(problem, t), t("answer.typeAgain")]));
  }
  return undefined;
}

/** Plays by lines of text in and out, with no cursor movement. */
export async function playPlain(session: Session, lines: LineReader): Promise<StopReason> {
  const resumedAtEnding = session.resumed && session.game.status === "ending";
  let shownEntries = session.game.history.length;
  let quit = false;
  let t = await loadTranslator(session.game.adventure);

  const describePlace = () => {
    shownEntries = session.game.history.length;
    print(...lookBlocks(session.game));
  };
  const printNewMoves = () => {
    const { game } = session;
    if (game.history.length <= shownEntries) return;
    printStory(game, shownEntries, t);
    shownEntries = game.history.length;
    if (game.status !== "ending" && needsRedescription(game)) print(...lookBlocks(game));
  };

  /** Returns true if the player is no longer choosing at this fork. */
  const runCommand = async (command: PlayerCommand, ways: Way[]): Promise<boolean> => {
    const { game } = session;
    quit = command === "quit";
    if (command === "undo" && session.undo()) {
      print(t("story.undone"));
      // Repeat the words that were read. Describing the place again would fill in values that have changed since.
      shownEntries = game.lastChoice;
      printNewMoves();
      return true;
    }
    if (command === "undo") print(t("story.nothingToUndo"));
    if (command === "help")
      print(...helpBlocks(t), t(session.saveName === undefined ? "plain.notSaving" : "plain.saving"));
    if (command === "look") print(...lookBlocks(game), ...forkBlocks(game, ways, t));
    if (command === "inventory") print(...inventoryBlocks(game, t));
    if (command === "hint") print(t.join("sentence", describeHint(await session.hint(), t)));
    if (command === "map") printLine(mapBlock(game, width(), t));
    if (command === "vars") print(...variableBlock(game, true, t));
    if (command === "journal") printStory(game, 0, t);
    return quit;
  };

  const choose = async (ways: Way[]): Promise<Way | undefined> => {
    for (let line = await readInput(lines); line !== undefined; line = await readInput(lines)) {
      const input = parseInput(line, ways, t);
      if (input.kind === "way") return input.way.ask ? readAnswer(session.game, input.way, lines, t) : input.way;
      if (input.kind === "unclear") print(input.message);
      else if (await runCommand(input.command, ways)) break;
    }
    return undefined;
  };

  relayNotices(session, lines, () => t);
  session.subscribe((change) => (change === "reloaded" ? describePlace() : printNewMoves()));
  const { game } = session;
  const { title, author } = game.adventure;
  print(
    `${author ? t("plain.byline", { title, name: author }) : title}\n${t("plain.welcome", { helpCommand: commandName("help", t) })}`,
  );
  printStory(game, session.resumed ? game.lastChoice : 0, t);
  if (!session.opening.some(({ type }) => type === "arrive") || needsRedescription(game)) describePlace();

  for (;;) {
    const stop = await session.play({
      choose({ ways }) {
        if (session.watching)
          print(...variableBlock(session.game, true, t).map((block) => `[${block.replaceAll("\n", ", ")}]`));
        print(...forkBlocks(session.game, ways, t));
        return choose(ways);
      },
    });
    if (stop !== "declined") {
      print(stop === "stuck" ? t("story.stuck") : describeEnding(session, t));
      quit = stop === "ending" && !resumedAtEnding && !session.watching;
      if (!quit) {
        print(t("plain.undoOrQuit", { undoCommand: commandName("undo", t), quitCommand: commandName("quit", t) }));
        await choose([]);
      }
    }
    if (quit || lines.ended) {
      const message = exitMessage(session, t);
      if (message) printLine(message);
      return stop;
    }
    // An edit may have changed the language or the words.
    if (session.watching) t = await loadTranslator(session.game.adventure);
  }
}

function describeEnding(session: Session, t: Translator): string {
  const { game, saveName } = session;
  const ending = endingOf(game.adventure, game.slots);
  const { found, total } = session.endings();
  const tally = saveName === undefined ? "" : `\n${t("plain.endingsFound", { count: found.length, total })}`;
  return ending ? t("plain.ending", { name: ending.name, result: t(`ending.${ending.kind}`) }) + tally : "";
}
