import { InvalidAdventure } from "../adventure/invalid-adventure.js";
import type { Adventure } from "../adventure/model.js";
import { printable, quote } from "../adventure/printable.js";
import { readAdventure } from "../adventure/read.js";
import { UserError } from "../adventure/user-error.js";
import { type Conversion, convertStory } from "./convert.js";
import { formatJson } from "./format-json.js";
import { readHtml } from "./read/html.js";
import type { TwineStory } from "./read/story.js";
import { readTwee } from "./read/twee.js";

/** The stories in a Twee or Twine 2 HTML file: at least one, and several in an archive. */
export function readStories(text: string, file: string): TwineStory[] {
  const isHtml = /^\s*</.test(text) && /<tw-storydata[\s>]|<html[\s>]/i.test(text);
  const stories = isHtml ? readHtml(text) : readTwee(text);
  const stem = printable(file).replace(/^.*[\\/]|\.\w+$/g, "");
  if (stories.length > 0) return stories.map((story) => ({ ...story, title: story.title.trim() || stem }));
  if (/<div[^>]*\stiddler=/.test(text)) {
    throw new UserError(`${file} is a Twine 1 story. Export it as Twee source code, and import that.`);
  }
  throw new UserError(
    `${file} is not a Twine story: it has neither Twee's ":: Name" headers nor the <tw-storydata> of a Twine 2 page.`,
  );
}

/** Converts a story to JSON text, and verifies that the result loads. */
export function importStory(story: TwineStory): Conversion & { json: string; adventure: Adventure } {
  const conversion = convertStory(story);
  const json = formatJson(conversion.document);
  try {
    return { ...conversion, json, adventure: readAdventure({ file: "adventure.json", text: json }) };
  } catch (error) {
    if (!(error instanceof InvalidAdventure)) throw error;
    const [{ message = "", excerpt = "" } = {}] = error.diagnostics;
    throw new UserError(`The story does not fit into an adventure, at ${quote(excerpt.trim())}. ${message}`, {
      cause: error,
    });
  }
}
