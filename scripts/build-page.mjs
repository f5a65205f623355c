// Builds dist/page/, from which `wayfork publish` puts a web page together.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";

/** `messageKeys` lists the keys of the catalogues. Returns esbuild's metafile. */
export async function buildPage(messageKeys) {
  // An adventure's `words` were checked when it was published, so a page needs neither that code nor the English messages.
  const wordsAreChecked = {
    name: "words-are-checked",
    setup(build) {
      build.onLoad({ filter: /messages[\\/]check-words\.ts$/ }, () => ({
        contents: `export const messageKeys = () => ${JSON.stringify(messageKeys)}, checkWording = () => [];`,
      }));
    },
  };
  const { metafile } = await build({
    entryPoints: {
      unpack: "src/web/unpack.ts",
      script: "src/web/main.ts",
      style: "src/web/styles/page.css",
      fonts: "src/web/styles/fonts.css",
    },
    outdir: "dist/page",
    bundle: true,
    format: "iife",
    platform: "browser",
    target: ["chrome117", "firefox121", "safari16.4"],
    mainFields: ["module", "main"],
    minify: true,
    legalComments: "none",
    define: { "process.env.NODE_ENV": '"production"' },
    loader: { ".woff2": "dataurl" },
    plugins: [wordsAreChecked],
    metafile: true,
    logLevel: "warning",
  });
  writeFileSync("dist/page/LICENSES.txt", licencesOf(metafile));
  return metafile;
}
