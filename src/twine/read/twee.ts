import { type ParseError, parse as parseJson, printParseErrorCode } from "jsonc-parser";
import { isRecord } from "../../adventure/is-record.js";
import { printable, quote } from "../../adventure/printable.js";
import type { Loss } from "../loss.js";
import { countLineBreaks, splitTags, type TwinePassage, type TwineStory } from "./story.js";

const HEADER = /^::((?:\\.|[^\\[{\n])*)(?:\[((?:\\.|[^\\\]\n])*)\])?(.*)/;

/** Reads Twee 3, and the older Twee that has no StoryData. Returns no story if there is no passage header. */
export function readTwee(twee: string): TwineStory[] {
  const problems: Loss[] = [];
  let line = 1;
  const all = printable(twee)
    .split(/^(?=::)/m)
    .flatMap((block) => {
      const passage = readPassage(block, line, problems);
      line += countLineBreaks(block);
      return passage ?? [];
    });
  if (all.length === 0) return [];
  const named = (name: string) => all.findLast((passage) => passage.name === name);
  const tagged = (tag: string) => all.flatMap(({ tags, source }) => (tags.includes(tag) ? source : [])).join("\n");
  const field = readStoryData(named("StoryData"), problems);
  const passages = all.filter(
    ({ name, tags }) => !/^Story(?:Title|Data)$/.test(name) && !tags.some((tag) => /^(?:script|stylesheet)$/.test(tag)),
  );
  const [format, version, start, ifid] = [field("format"), field("format-version"), field("start"), field("ifid")];
  const title = named("StoryTitle")?.source ?? "";
  const [script, stylesheet] = [tagged("script"), tagged("stylesheet")];
  return [{ title, format, version, start, ifid, passages, script, stylesheet, problems }];
}

function readPassage(block: string, line: number, problems: Loss[]): TwinePassage | undefined {
  const [header, escapedName = "", tags = "", rest = ""] = HEADER.exec(block) ?? [];
  if (header === undefined) return undefined;
  // Padding is not part of a name, but an escaped space is. Twee2 puts a position after the name.
  const marked = escapedName.replace(/ <[\d.]+,[\d.]+>\s*$/, "").replace(/\\(.)/g, "\0$1\0");
  const name = marked.trim().replaceAll("\0", "");
  if (!/^\s*(?:\{.*\}|<[\d.,]+>)?\s*$/.test(rest)) {
    const construct = `${quote(rest.trim())} in the header, which is ignored`;
    problems.push({ passage: name, line, construct, kind: "note" });
  }
  const body = block.slice(header.length);
  const sourceLine = line + countLineBreaks(body.slice(0, body.length - body.trimStart().length));
  const source = body.trim().replace(/^\\:\\?:/gm, "::");
  return { name, tags: splitTags(tags.replace(/\\(.)/g, "$1")), source, line, sourceLine };
}

/** Broken JSON is reported, and what can still be found in it is used. */
function readStoryData(passage: TwinePassage | undefined, problems: Loss[]): (key: string) => string {
  if (!passage) return () => "";
  const { name, source, sourceLine } = passage;
  const errors: ParseError[] = [];
  const data: unknown = parseJson(source, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error && isRecord(data)) return (key) => (typeof data[key] === "string" ? printable(data[key]) : "");
  const cause = error ? printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&") : "not an object";
  const construct = `invalid JSON (${cause.toLowerCase()}), so the start and the format are guessed`;
  const line = sourceLine + countLineBreaks(source.slice(0, error?.offset));
  problems.push({ passage: name, line, construct, kind: "logic" });
  return (key) => new RegExp(`\\b${key}["'”]?\\s*:\\s*["'“](.*?)["'”]\\s*(?:[,}]|$)`, "m").exec(source)?.[1] ?? "";
}
