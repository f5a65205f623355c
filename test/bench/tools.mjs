import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const BIN = here("../../bin/wayfork.js");

const scratch = mkdtempSync(join(tmpdir(), "wayfork-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
export const env = { ...process.env, WAYFORK_HOME: join(scratch, "home") };

export function write(name, content) {
  writeFileSync(join(scratch, name), typeof content === "string" ? content : JSON.stringify(content, null, 1));
  return join(scratch, name);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const peakReporter = write(
  "peak.cjs",
  'process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));',
);

/** Runs each command as a whole Node process, taking turns, and gives for each its median seconds and peak megabytes. */
export function race(rounds, ...commands) {
  const once = (args) => {
    const began = performance.now();
    const options = { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit", "pipe"], maxBuffer: 2 ** 28 };
    const { status, output } = spawnSync(process.execPath, ["--require", peakReporter, ...args], options);
    if (status !== 0 && !output[1]) throw new Error(`${args.join(" ")} exited with ${status}`);
    return { seconds: (performance.now() - began) / 1000, megabytes: output[3] / 1024, result: JSON.parse(output[1]) };
  };
  const runs = Array.from({ length: rounds }, () => commands.map(once));
  return commands.map((_, index) => ({
    seconds: median(runs.map((run) => run[index].seconds)),
    megabytes: median(runs.map((run) => run[index].megabytes)),
    result: runs[0][index].result,
  }));
}

export const rounded = (number) => Number(number.toPrecision(3)).toLocaleString("en");

export function atLeast(least, work, ratio, detail) {
  return { work, ratio, target: `at least ${least}x`, met: ratio >= least, detail };
}

export function atMost(most, work, ratio, detail) {
  return { work, ratio, target: `at most ${most}x`, met: ratio <= most, detail };
}

/** A row that holds the median of `times` against that of `baseline`. */
export function compared(work, times, baseline, most, what) {
  const ratio = median(times) / median(baseline);
  const detail = `${median(times).toFixed(1)} ms against ${median(baseline).toFixed(1)} ms ${what}, medians of ${times.length}`;
  return atMost(most, work, ratio, detail);
}
