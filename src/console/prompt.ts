import wrapAnsi from "wrap-ansi";
import { hintFor } from "../analysis/hint.js";
import type { StopReason } from "../engine/travel.js";
import type { Way } from "../engine/types.js";
import { endingOf } from "../engine/view.js";
import { endingsFound } from "../saves/endings.js";
import { describeHint, ENDING_KINDS, exitMessage } from "../session/messages.js";
import { type PlayerCommand, parseInput } from "../session/parse-input.js";
import type { Session } from "../session/session.js";
import { needsRedescription } from "../session/status.js";
import type { LineReader } from "./line-reader.js";
import { relayNotices } from "./notices.js";
import { printLine } from "./output.js";
import { eventBlocks, HELP, inventoryBlocks, lookBlocks, mapBlock, variableBlock, waysBlock } from "./pages.js";

const width = () => Math.min(process.stdout.columns || 80, 80);

/** Lines are only wrapped for a terminal: in a pipe or a file, a paragraph stays one line. */
export function print(...blocks: string[]): void {
  // Trimming would take the indent off lists, so only the space left at each break is removed.
  const wrap = (block: string) =>
    wrapAnsi(block, width(), { hard: true, trim: false }).replace(/ +$|(?<=\n) (?! )/gm, "");
  for (const block of blocks) printLine(`${process.stdout.isTTY ? wrap(block) : block}\n`);
}

export async function ask(lines: LineReader): Promise<string | undefined> {
  if (process.stdin.isTTY) process.stdout.write("? ");
  const line = await lines.next();
  if (process.stdin.isTTY) printLine(line === undefined ? "\n" : "");
  return line;
}

/** Plays by lines of text in and out, with no cursor movement. */
export async function playPlain(session: Session, lines: LineReader): Promise<StopReason> {
  const overAlready = session.resumed && session.game.status === "ending";
  let shown = session.game.history.length;
  let quit = false;

  const reset = () => {
    shown = session.game.history.length;
    print(...lookBlocks(session.game));
  };
  const catchUp = () => {
    const { game } = session;
    if (game.history.length <= shown) return;
    for (const { events } of game.history.slice(shown)) print(...eventBlocks(game, events));
    shown = game.history.length;
    if (game.status !== "ending" && needsRedescription(game)) print(...lookBlocks(game));
  };

  /** Returns whether the wait at this fork is over. */
  const obey = async (command: PlayerCommand, ways: Way[]): Promise<boolean> => {
    const { game } = session;
    quit = command === "quit";
    if (command === "undo" && session.undo()) {
      print("Taken back.");
      reset();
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
    if (command === "look") print(...lookBlocks(game), ...(ways.length ? [waysBlock(game, ways)] : []));
    if (command === "inventory") print(...inventoryBlocks(game));
    if (command === "hint")
      print(
        describeHint(await hintFor(game))
          .filter(Boolean)
          .join(" "),
      );
    if (command === "map") printLine(mapBlock(game, width()));
    if (command === "vars") print(...variableBlock(game, true));
    if (command === "journal") for (const { events } of game.history) print(...eventBlocks(game, events));
    return quit;
  };

  const choose = async (ways: Way[]): Promise<Way | undefined> => {
    for (let line = await ask(lines); line !== undefined; line = await ask(lines)) {
      const intent = parseInput(line, ways);
      if (intent.kind === "way") return intent.way;
      if (intent.kind === "unclear") print(intent.message);
      else if (await obey(intent.command, ways)) break;
    }
    return undefined;
  };

  relayNotices(session, lines);
  session.subscribe((change) => (change === "reloaded" ? reset() : catchUp()));
  const { game } = session;
  const { title, author } = game.adventure;
  print(
    `${title}${author ? `, by ${author}` : ""}\nType "help" at any choice for what you can do.`,
    ...eventBlocks(game, session.opening),
  );
  if (!session.opening.some(({ type }) => type === "arrive") || needsRedescription(game)) reset();

  for (;;) {
    const stop = await session.play({
      choose({ ways }) {
        if (session.watching)
          print(...variableBlock(session.game, true).map((block) => `[${block.replaceAll("\n", ", ")}]`));
        print(waysBlock(session.game, ways));
        return choose(ways);
      },
    });
    if (stop !== "declined") {
      print(
        stop === "stuck"
          ? "The game is stuck: no way is open. That is the adventure's fault, not yours."
          : theEnd(session),
      );
      quit = stop === "ending" && !overAlready && !session.watching;
      if (!quit) {
        print('Type "undo" to go back, or "quit".');
        await choose([]);
      }
    }
    if (quit || lines.ended) {
      const leaving = exitMessage(session);
      if (leaving) printLine(leaving);
      return stop;
    }
  }
}

function theEnd({ game: { adventure, slots }, saveName }: Session): string {
  const ending = endingOf(adventure, slots);
  const { found, total } = endingsFound(adventure, ending?.id);
  const tally = saveName === undefined ? "" : `\nEndings found: ${found.length} of ${total}.`;
  return ending ? `THE END: ${ending.name} (${ENDING_KINDS[ending.kind]})${tally}` : "";
}
