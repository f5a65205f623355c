// Builds dist/: the bundle, the web page's parts, the library's type declarations and the bundled packages' licences.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { buildPage } from "./build-page.mjs";
import { bundling } from "./bundle.mjs";
import { filesLoadedBy } from "./game-files.mjs";
import { licencesOf } from "./licences.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

// The loader checks `words` synchronously, so it cannot use import(). Instead it requires a separate bundle on first use.
const WORDS_CHECKER = "check-words.cjs";
const wordsOnDemand = {
  name: "words-on-demand",
  setup(build) {
    const forward = (name) => `export const ${name} = (...args) => require("./${WORDS_CHECKER}").${name}(...args);`;
    build.onLoad({ filter: /messages[\\/]check-words\.ts$/ }, () => ({
      contents: ["messageKeys", "checkWording"].map(forward).join("\n"),
    }));
  },
};
const { metafile: wordsMetafile } = await build({
  ...bundling,
  entryPoints: ["src/messages/check-words.ts"],
  outfile: join("dist", WORDS_CHECKER),
  format: "cjs",
  splitting: false,
  banner: {},
  metafile: true,
});

const entryPoints = {
  cli: "src/cli/main.ts",
  game: "src/cli/game.ts",
  index: "src/index.ts",
  worker: "src/threads/worker.ts",
};
const { metafile } = await build({
  ...bundling,
  entryPoints,
  external: [`./${WORDS_CHECKER}`],
  plugins: [...bundling.plugins, wordsOnDemand],
  outdir: "dist",
  metafile: true,
});

const game = filesLoadedBy(["dist/game.js", "dist/worker.js"], metafile);
writeFileSync("dist/game-files.json", JSON.stringify([...game.names, WORDS_CHECKER]));
writeFileSync("dist/game-LICENSES.txt", licencesOf(game, wordsMetafile));

const scratch = mkdtempSync(join(tmpdir(), "wayfork-build-"));

/** Imports a source file. Its bundle lies in dist/ meanwhile, since the shelf finds content/ from there. */
async function importSource(file) {
  const outfile = join("dist", `${basename(file)}.mjs`);
  await build({ ...bundling, entryPoints: [file], splitting: false, outfile });
  return import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
}

const { builtInCovers } = await importSource("src/shelf/covers.ts");
writeFileSync("dist/covers.json", JSON.stringify(await builtInCovers()));

// The published JSON Schema is made from the same definition as the validation.
const { jsonSchemaText } = await importSource("src/adventure/json-schema.ts");
writeFileSync("content/adventure.schema.json", jsonSchemaText("main"));
writeFileSync("content/included.schema.json", jsonSchemaText("included"));

// Only these declaration files are public, and they import nothing else.
const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", scratch];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: "inherit" });
for (const file of ["index.d.ts", "engine/types.d.ts", "engine/ask-each.d.ts"])
  cpSync(join(scratch, file), join("dist", file));
rmSync(scratch, { recursive: true });

const { messageKeys } = createRequire(import.meta.url)(`../dist/${WORDS_CHECKER}`);
const pageMetafile = await buildPage(messageKeys());
writeFileSync("dist/LICENSES.txt", licencesOf(metafile, pageMetafile));
