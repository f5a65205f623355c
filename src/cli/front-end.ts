import { UserError } from "../adventure/user-error.js";
import { printJson, printLine } from "../console/output.js";
import { loadView } from "../launch/title.js";
import { UnknownChooserError } from "../launch/unknown-chooser.js";
import type { Session } from "../session/session.js";
import { EXIT, UsageError } from "./usage.js";

export interface Mode {
  plain?: boolean | undefined;
  json?: boolean | undefined;
  chooser?: readonly string[] | undefined;
}

function wantsScreen({ plain, json }: Mode): boolean {
  const { stdin, stdout, env } = process;
  const screenReader = env.INK_SCREEN_READER === "true" || env.WAYFORK_PLAIN === "1";
  return !plain && !json && stdin.isTTY && stdout.isTTY && env.TERM !== "dumb" && !screenReader;
}

async function runInScreen(session: Session | undefined, choosers: Mode["chooser"]): Promise<void> {
  const [{ runScreen }, firstView] = await Promise.all([import("../screen/screen.js"), loadView(session)]);
  const result = await runScreen({ session, choosers }, firstView);
  if (result.lastLine) printLine(result.lastLine);
  if (result.stuck) process.exitCode ??= EXIT.error;
  // A chooser module that has not answered yet must not keep the player waiting.
  if (choosers) process.stdout.write("", () => process.exit());
}

/** Rejects if a chooser module throws from a timer, or returns a promise that can never settle. */
function rejectOnCrash(): Promise<never> {
  return new Promise((_resolve, reject) => {
    process.once("uncaughtException", reject);
    process.once("beforeExit", () => reject(new UserError("The chooser never answered. Its promise must resolve.")));
  });
}

async function runInConsole(opened: Session | undefined, json: Mode["json"]): Promise<void> {
  const [{ LineReader }, { pickGame }, play] = await Promise.all([
    import("../console/line-reader.js"),
    import("../console/menu.js"),
    json
      ? import("../console/protocol.js").then(({ playProtocol }) => playProtocol)
      : import("../console/prompt.js").then(({ playPlain }) => playPlain),
  ]);
  const lines = new LineReader();
  let session = opened;
  try {
    session ??= await pickGame(lines);
    if (session && (await Promise.race([play(session, lines), rejectOnCrash()])) === "stuck")
      process.exitCode = EXIT.error;
  } catch (error) {
    if (json && session && error instanceof UserError) printJson({ type: "error", message: error.message }, 0);
    throw error;
  } finally {
    session?.close();
    lines.close();
  }
}

/** Opens a game, or else the title screen, in the front end that suits the flags and the terminal. Only that one is loaded. */
export async function runFrontEnd(mode: Mode, open?: () => Promise<Session>): Promise<void> {
  const session = await open?.().catch((error) => {
    throw error instanceof UnknownChooserError ? new UsageError(error.message) : error;
  });
  await (wantsScreen(mode) ? runInScreen(session, mode.chooser) : runInConsole(session, mode.json));
}
