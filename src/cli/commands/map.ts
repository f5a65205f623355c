import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { listWords, quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { printError, printLine } from "../../console/output.js";
import { isSameFile, withFileErrors } from "../../shelf/files.js";
import { ADVENTURE, command, openAdventure, textFlag, UsageError } from "../usage.js";

const EXTENSIONS = { text: [".txt"], mermaid: [".mmd", ".mermaid"], dot: [".dot", ".gv"], svg: [".svg"] };
type Format = keyof typeof EXTENSIONS;
const FORMATS = Object.keys(EXTENSIONS) as Format[];

export const map = command({
  command: "map <adventure>",
  describe: "Draw the whole of an adventure, for its author",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .options({
        format: textFlag("format", `${listWords(FORMATS, "or")}; by default what --out ends in, or else text`),
        out: textFlag("out", "Write to this file instead of standard output"),
      })
      .example("wayfork map the-errand", "List every location and where it leads")
      .example("wayfork map my-story --out map.svg", "Draw a chart to open in a browser")
      .example("wayfork map my-story --format mermaid", "Print a diagram to paste into Markdown")
      .example("wayfork map my-story --out map.dot", "Write a graph for Graphviz"),
  async handler({ adventure: name, format: requested, out }) {
    if (out?.trim() === "") throw new UsageError("--out needs the name of a file.");
    const format = formatOf(requested, out);
    const sources: string[] = [];
    const { adventure, twine } = await openAdventure(name, { onFile: (file) => sources.push(file) });
    if (out !== undefined && withFileErrors(`write ${out}`, () => sources.some((file) => isSameFile(out, file)))) {
      throw new UserError(`${out} is one of the adventure's own files. Give --out another name.`);
    }
    const { exportMap } = await import("../../chart/export/export.js");
    const byPassage = twine && (await import("../twine-map.js")).graphByPassage;
    const { text, notice } = exportMap(adventure, format, byPassage && ((graph) => byPassage(graph, twine)));
    if (notice) printError(notice);
    if (out === undefined) return printLine(text);
    withFileErrors(`write ${out}`, () => {
      mkdirSync(dirname(out), { recursive: true });
      writeFileSync(out, `${text}\n`);
    });
    printLine(`Wrote the map of ${adventure.title} to ${out} (${format}).`);
  },
});

function formatOf(requested: string | undefined, out = ""): Format {
  const extension = extname(out).toLowerCase();
  if (requested === undefined && /^\.(png|jpe?g|gif|webp|pdf)$/.test(extension)) {
    throw new UsageError(`A map cannot be written as ${extension}. Write an .svg, which a browser can show or print.`);
  }
  if (requested === undefined) return FORMATS.find((format) => EXTENSIONS[format].includes(extension)) ?? "text";
  const format = FORMATS.find((format) => format === requested.toLowerCase());
  if (!format) throw new UsageError(`--format takes ${listWords(FORMATS, "or")}, not ${quote(requested)}.`);
  return format;
}
