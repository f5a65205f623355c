import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { render } from "ink";
import { createElement } from "react";
import { onTestFinished, vi } from "vitest";
import { startSession } from "../../src/launch/start.js";
import { loadView } from "../../src/launch/title.js";
import { App } from "../../src/screen/App.js";
import { Keyboard } from "../../src/screen/terminal/keyboard.js";
import { findAdventure } from "../../src/shelf/find.js";
import { KEY } from "./pty.mjs";

const SEQUENCES = { ...KEY, escape: "\x1b[27u", pageup: "\x1b[5~", pagedown: "\x1b[6~", delete: "\x1b[3~" };

/**
 * Renders the app without a terminal: with an adventure's name or path, a session, or nothing for the title.
 * `press` takes a key's name or one character, and gives the rows after it.
 */
export async function screen(source, { width, height } = { width: 80, height: 24 }) {
  const session =
    typeof source === "string" ? await startSession(findAdventure(source), { seed: 1, save: false }) : source;
  let frame = "";
  const write = (output) => {
    frame = output;
  };
  const stdout = Object.assign(new EventEmitter(), { columns: width, rows: height, write });
  const keyboard = new Keyboard();
  const acknowledge = vi.spyOn(keyboard, "acknowledge");
  // In debug mode Ink writes each frame whole and at once.
  const options = { stdin: keyboard, stdout, debug: true, exitOnCtrlC: false, patchConsole: false };
  const firstView = await loadView(session);
  const app = render(createElement(App, { keyboard, opening: { session }, firstView }), options);
  const exited = app.waitUntilExit();
  const close = () => {
    app.unmount();
    session?.close();
  };
  onTestFinished(close);

  const rows = () =>
    stripVTControlCharacters(frame)
      .split("\n")
      .map((row) => row.trimEnd());
  const press = async (key) => {
    const rendered = new Promise((resolve) => {
      acknowledge.mockImplementationOnce(() => resolve(Keyboard.prototype.acknowledge.call(keyboard)));
    });
    keyboard.receive(SEQUENCES[key] ?? key);
    await Promise.race([rendered, exited]);
    await setImmediate();
    return rows();
  };
  const text = () => rows().join("\n");
  /** Presses each key in turn, and gives the text after the last. */
  const type = async (...keys) => {
    for (const key of keys) await press(key);
    return text();
  };
  await vi.waitUntil(() => acknowledge.mock.calls.length > 0, { interval: 1, timeout: 60_000 });
  return { session, rows, text, press, type, close, exited };
}
