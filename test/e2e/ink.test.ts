// The faults of Ink that src/screen/terminal makes up for. When one of these tests fails, its adapter may be removed.
import { expect, onTestFinished, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";
import { launch, neutralEnv } from "../support/pty.mjs";

const PROGRAM = `
import { Box, render, Text, useInput } from "ink";
import { createElement as h, useEffect, useState } from "react";
function App() {
  const [inputs, setInputs] = useState();
  useInput((input) => setInputs((old) => [...old, input]));
  useEffect(() => setInputs([]), []);
  return h(Box, { height: process.stdout.rows }, h(Text, null, JSON.stringify(inputs)));
}
render(h(App), { incrementalRendering: true });`;

async function inkAlone() {
  const options = { cwd: ROOT, env: neutralEnv(workspace().env) };
  const terminal = launch(process.execPath, ["--input-type=module", "--eval", PROGRAM], options);
  onTestFinished(() => void terminal.child.kill("SIGKILL"));
  await terminal.until("[]");
  return terminal;
}

test("Ink alone erases the screen and the scrollback for a frame that fills the window", async () => {
  const terminal = await inkAlone();
  await terminal.turn("1");
  expect(terminal.output).toContain("\x1b[2J\x1b[3J");
});

test("Ink alone joins keys that arrive together, and gives an unknown sequence as text", async () => {
  const terminal = await inkAlone();
  terminal.type("12\r\x1b[27;2;13~");
  expect(await terminal.until("13~")).toContain(JSON.stringify(["12\r", "[27;2;13~"]));
});
