import { ANSWER_PROBLEMS, answerProblem } from "../adventure/answers.js";
import { hintFor } from "../analysis/hint.js";
import { breakLines } from "../chart/line-breaks.js";
import type { Game } from "../engine/game.js";
import type { StopReason } from "../engine/travel.js";
import type { Way } from "../engine/types.js";
import { endingOf } from "../engine/view.js";
import { describeHint, ENDING_KINDS, exitMessage } from "../session/messages.js";
import { type PlayerCommand, parseInput } from "../session/parse-input.js";
import type { Session } from "../session/session.js";
import { needsRedescription } from "../session/status.js";
import type { LineReader } from "./line-reader.js";
import { relayNotices } from "./notices.js";
import { printLine } from "./output.js";
import { forkBlocks, HELP, inventoryBlocks, lookBlocks, mapBlock, storyBlocks, variableBlock } from "./pages.js";

const width = () => Math.min(process.stdout.columns || 80, 80);

/** Lines are only wrapped for a terminal: in a pipe or a file, a paragraph stays one line. */
export function print(...blocks: string[]): void {
  const wrap = (block: string) =>
    breakLines(block, width())
      .map(({ start, end, hyphen }) => block.slice(start, end).replaceAll("\u00ad", "") + (hyphen ? "-" : ""))
      .join("\n");
  for (const block of blocks) printLine(`${process.stdout.isTTY ? wrap(block) : block}\n`);
}

function printStory(game: Game, start: number): void {
  for (const block of storyBlocks(game, start)) print(block);
}

export async function readInput(lines: LineReader): Promise<string | undefined> {
  if (process.stdin.isTTY) process.stdout.write("? ");
  const line = await lines.next();
  if (process.stdin.isTTY) printLine(line === undefined ? "\n" : "");
  return line;
}

/** Reads the answer to a way that asks. The line is never taken for a command. Returns `undefined` if none comes. */
async function readAnswer(game: Game, way: Way, lines: LineReader): Promise<Way | undefined> {
  const current = game.scene().vars[way.ask!];
  print(`Type your answer${current ? `, or just press Enter for "${current}"` : ""}.`);
  for (let answer = await readInput(lines); answer !== undefined; answer = await readInput(lines)) {
    const problem = answerProblem(answer);
    if (!problem) return { ...way, answer };
    print(`${ANSWER_PROBLEMS[problem]} Type it again.`);
  }
  return undefined;
}

/** Plays by lines of text in and out, with no cursor movement. */
export async function playPlain(session: Session, lines: LineReader): Promise<StopReason> {
  const resumedAtEnding = session.resumed && session.game.status === "ending";
  let shownEntries = session.game.history.length;
  let quit = false;

  const describePlace = () => {
    shownEntries = session.game.history.length;
    print(...lookBlocks(session.game));
  };
  const printNewMoves = () => {
    const { game } = session;
    if (game.history.length <= shownEntries) return;
    printStory(game, shownEntries);
    shownEntries = game.history.length;
    if (game.status !== "ending" && needsRedescription(game)) print(...lookBlocks(game));
  };

  /** Returns true if the player is no longer choosing at this fork. */
  const runCommand = async (command: PlayerCommand, ways: Way[]): Promise<boolean> => {
    const { game } = session;
    quit = command === "quit";
    if (command === "undo" && session.undo()) {
      print("Taken back.");
      // Repeat the words that were read. Describing the place again would fill in values that have changed since.
      shownEntries = game.lastChoice;
      printNewMoves();
      return true;
    }
    if (command === "undo") print("There is nothing to undo.");
    if (command === "help")
      print(
        HELP,
        session.saveName === undefined
          ? "This game is not being saved: that takes --save NAME."
          : "The game is saved after every move.",
      );
    if (command === "look") print(...lookBlocks(game), ...forkBlocks(game, ways));
    if (command === "inventory") print(...inventoryBlocks(game));
    if (command === "hint")
      print(
        describeHint(await hintFor(game))
          .filter(Boolean)
          .join(" "),
      );
    if (command === "map") printLine(mapBlock(game, width()));
    if (command === "vars") print(...variableBlock(game, true));
    if (command === "journal") printStory(game, 0);
    return quit;
  };

  const choose = async (ways: Way[]): Promise<Way | undefined> => {
    for (let line = await readInput(lines); line !== undefined; line = await readInput(lines)) {
      const input = parseInput(line, ways);
      if (input.kind === "way") return input.way.ask ? readAnswer(session.game, input.way, lines) : input.way;
      if (input.kind === "unclear") print(input.message);
      else if (await runCommand(input.command, ways)) break;
    }
    return undefined;
  };

  relayNotices(session, lines);
  session.subscribe((change) => (change === "reloaded" ? describePlace() : printNewMoves()));
  const { game } = session;
  const { title, author } = game.adventure;
  print(`${title}${author ? `, by ${author}` : ""}\nType "help" at any choice for what you can do.`);
  printStory(game, session.resumed ? game.lastChoice : 0);
  if (!session.opening.some(({ type }) => type === "arrive") || needsRedescription(game)) describePlace();

  for (;;) {
    const stop = await session.play({
      choose({ ways }) {
        if (session.watching)
          print(...variableBlock(session.game, true).map((block) => `[${block.replaceAll("\n", ", ")}]`));
        print(...forkBlocks(session.game, ways));
        return choose(ways);
      },
    });
    if (stop !== "declined") {
      print(
        stop === "stuck"
          ? "The game is stuck: no way is open. That is the adventure's fault, not yours."
          : describeEnding(session),
      );
      quit = stop === "ending" && !resumedAtEnding && !session.watching;
      if (!quit) {
        print('Type "undo" to go back, or "quit".');
        await choose([]);
      }
    }
    if (quit || lines.ended) {
      const message = exitMessage(session);
      if (message) printLine(message);
      return stop;
    }
  }
}

function describeEnding(session: Session): string {
  const { game, saveName } = session;
  const ending = endingOf(game.adventure, game.slots);
  const { found, total } = session.endings();
  const tally = saveName === undefined ? "" : `\nEndings found: ${found.length} of ${total}.`;
  return ending ? `THE END: ${ending.name} (${ENDING_KINDS[ending.kind]})${tally}` : "";
}
