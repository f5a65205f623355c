import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listWords, oneLine, plural, quote, shellWord } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { printError, printJson, printLine } from "../../console/output.js";
import { isSameFile, readText, withFileErrors } from "../../shelf/files.js";
import type { Conversion } from "../../twine/convert.js";
import type { TwineStory } from "../../twine/read/story.js";
import { command, JSON_FLAG, textFlag, UsageError } from "../usage.js";

export const importCommand = command({
  command: "import <file>",
  describe: "Turn a Twine story into an adventure",
  builder: (cli) =>
    cli
      .positional("file", { type: "string", demandOption: true, describe: "Twee, or a Twine 2 HTML page or archive" })
      .options({
        out: { ...textFlag("out", "The .json file to write"), demandOption: true },
        story: textFlag("story", "Which story of an archive, by title or number"),
        force: { type: "boolean", describe: "Replace the --out file if it exists" },
        json: JSON_FLAG,
      })
      .example("wayfork import cave.twee --out cave.json", "Convert a story, and list what was lost")
      .example('wayfork import archive.html --story "The Cave" --out cave.json', "Take one story from an archive"),
  async handler({ file, out, story, force, json }) {
    const { importStory, readStories } = await import("../../twine/import.js");
    if (!out.trim()) throw new UsageError("--out needs the name of a file.");
    const { text, notice } = readText(file);
    if (notice) printError(notice);
    const result = importStory(pick(readStories(text, file), story, file));
    write(out, result.json, file, force === true);
    const { document, format, passages, lost } = result;
    if (!json) return printLine(report(result, out));
    printJson({ passages, lost, title: document.title, format, out });
    if (lost.some(({ logic }) => logic)) printError(CAVEAT);
  },
});

const CAVEAT = 'Some logic was lost, so "wayfork check" speaks of the converted story only, not of the Twine original.';

function pick(stories: TwineStory[], wanted: string | undefined, file: string): TwineStory {
  const titled = stories.filter(({ title }) => title.trim().toLowerCase() === wanted?.normalize().trim().toLowerCase());
  const [story, another] = wanted === undefined ? stories : titled.length > 0 ? titled : [stories[Number(wanted) - 1]];
  if (story && !another) return story;
  const problem = story ? `holds ${titled.length || stories.length} stories` : `has no story ${quote(wanted ?? "")}`;
  const list = stories.map(({ title }, index) => `  ${index + 1}  ${oneLine(title)}`);
  throw new UsageError([`${file} ${problem}. Pick one with --story and its title or number:`, ...list].join("\n"));
}

function write(out: string, json: string, story: string, force: boolean): void {
  withFileErrors(`write ${out}`, () => {
    const present = statSync(out, { throwIfNoEntry: false });
    if (present && !present.isFile())
      throw new UserError(`${out} is not a file. Try --out ${shellWord(join(out, "adventure.json"))}`);
    if (isSameFile(out, story)) {
      throw new UserError(`${out} is the story itself. Give --out another name.`);
    }
    if (present && !force)
      throw new UserError(`${out} already exists. Give --out another name, or replace it with --force.`);
    mkdirSync(dirname(out), { recursive: true });
    // Written beside its place first, so that a full disk leaves neither half a file nor a ruined one.
    const draft = `${out}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, json);
      renameSync(draft, out);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function report({ document, format, passages, lost }: Conversion, out: string): string {
  const section = (heading: string, isListed: (loss: Conversion["lost"][number]) => boolean) => {
    const byPassage = new Map<string, string[]>();
    for (const loss of lost.filter(isListed)) {
      byPassage.set(loss.passage, [...(byPassage.get(loss.passage) ?? []), oneLine(loss.construct)]);
    }
    const lines = [...byPassage].map(([passage, constructs]) => `  ${quote(passage)}: ${listWords(constructs, "and")}`);
    return lines.length > 0 ? [[heading, ...lines].join("\n")] : [];
  };
  const path = shellWord(out);
  return [
    `Imported ${quote(document.title)} (${format}, ${plural(passages, "passage")}) into ${out}.`,
    ...section("Styling, pictures and sound left out:", ({ kind }) => kind === "style"),
    ...section("Notes on how the story was read:", ({ kind }) => kind === "note"),
    ...section("Logic not carried over:", ({ logic }) => logic),
    lost.some(({ logic }) => logic) ? CAVEAT : "No logic was lost.",
    `Next: wayfork play ${path}\n      wayfork check ${path}`,
  ].join("\n\n");
}
