import { parse } from "jsonc-parser";
import { isRecord } from "../../adventure/json.js";
import { printable } from "../../adventure/printable.js";
import { splitTags, type TwinePassage, type TwineStory } from "./story.js";

const HEADER = /^::((?:\\.|[^\\[{\n])*)(?:\[((?:\\.|[^\\\]\n])*)\])?.*/;
const NOT_PROSE = ["script", "stylesheet"];

/** Reads Twee 3, and the older Twee that has no StoryData. Gives no story when there is no passage header. */
export function readTwee(text: string): TwineStory[] {
  const all = printable(text)
    .split(/^(?=::)/m)
    .flatMap(readPassage);
  if (all.length === 0) return [];
  const named = (name: string) => all.find((passage) => passage.name === name)?.source ?? "";
  const tagged = (tag: string) =>
    all
      .filter(({ tags }) => tags.includes(tag))
      .map(({ source }) => source)
      .join("\n");
  const data: unknown = parse(named("StoryData"));
  return [
    {
      title: named("StoryTitle"),
      format: field(data, "format") ?? "",
      start: field(data, "start"),
      passages: all.filter(
        ({ name, tags }) =>
          name !== "StoryTitle" && name !== "StoryData" && !tags.some((tag) => NOT_PROSE.includes(tag)),
      ),
      script: tagged("script"),
      stylesheet: tagged("stylesheet"),
    },
  ];
}

function readPassage(block: string): TwinePassage[] {
  const header = HEADER.exec(block);
  if (!header) return [];
  const [line, written = "", tags = ""] = header;
  // Padding is not part of a name, but an escaped space is. Twee2 puts a position after the name.
  const name = (written.replace(/ <[\d.]+,[\d.]+>\s*$/, "").match(/\\.|./g) ?? []).map((sign) =>
    sign.length > 1 ? `\0${sign.slice(1)}\0` : sign,
  );
  return [
    {
      name: name.join("").trim().replaceAll("\0", ""),
      tags: splitTags(tags.replace(/\\(.)/g, "$1")),
      source: block
        .slice(line.length)
        .trim()
        .replace(/^\\:\\?:/gm, "::"),
    },
  ];
}

function field(data: unknown, key: string): string | undefined {
  const value = isRecord(data) ? data[key] : undefined;
  return typeof value === "string" && value !== "" ? printable(value) : undefined;
}
