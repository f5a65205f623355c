// `npm run bench [-- proofs|engine|saves|screen|page]`. Every figure is a ratio of two things measured in this one run.
import { cpus } from "node:os";
import { rounded } from "./tools.mjs";

const asked = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}\n`);
for (const part of asked.length ? asked : ["proofs", "engine", "saves", "screen", "page"]) {
  const { measure } = await import(`./${part}.mjs`);
  for (const { work, ratio, target, met, detail } of await measure()) {
    console.log(
      `${met ? "ok    " : "MISSED"} ${`${rounded(ratio)}x`.padStart(7)}  ${work} (target: ${target})\n${" ".repeat(16)}${detail}`,
    );
    if (!met) process.exitCode = 1;
  }
}
