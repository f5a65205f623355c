import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { excerpt, printable, quote, shellWord } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import type { Conversion } from "../twine/convert.js";
import { importStory, readStories } from "../twine/import.js";
import type { Loss } from "../twine/loss.js";
import type { TwineStory } from "../twine/read/story.js";
import { readText } from "./files.js";
import type { AdventureFiles } from "./load.js";

/** The Twine story that an adventure was converted from. */
export interface TwineSource extends Conversion {
  file: string;
  story: TwineStory;
  /** The losses that may let a player reach other places than in Twine. A broken link is the story's own fault. */
  lostLogic: Loss[];
  /** The notice about those, if there are any. */
  notice: string | undefined;
}

const LOSSES_IN_NOTICE = 3;

export function describeLoss(file: string, { line, passage, construct }: Loss): string {
  return `${printable(file)}:${line}: in ${quote(passage)}: ${excerpt(construct, 200)}`;
}

/** Loads a Twee file or a Twine page as an adventure, converting it in memory. */
export function loadTwineFile(file: string, onFile?: (file: string) => void): AdventureFiles {
  onFile?.(resolve(file));
  const { text, notice: encodingNotice } = readText(file);
  const [story, ...others] = readStories(text, file);
  if (!story || others.length > 0) {
    const command = `wayfork import ${shellWord(file)} --story TITLE --out adventure.json`;
    throw new UserError(`${file} holds ${others.length + 1} stories. Take one out first: ${command}`);
  }
  const { adventure, json, ...conversion } = importStory(story);
  const lostLogic = conversion.lost.filter(
    ({ kind, construct }) => kind === "logic" && !/^broken link/.test(construct),
  );
  const listed = lostLogic.slice(0, LOSSES_IN_NOTICE).map((loss) => describeLoss(file, loss));
  const more = lostLogic.length > listed.length ? [`"wayfork check" lists all ${lostLogic.length}.`] : [];
  const heading = "Some logic was not carried over, so the story may play differently in Twine:";
  const notice = listed.length > 0 ? [heading, ...listed, ...more].join("\n  ") : undefined;
  return {
    adventure,
    path: resolve(file),
    fingerprint: createHash("sha256").update(json).digest("hex").slice(0, 32),
    notices: [encodingNotice, notice].filter((each) => each !== undefined),
    twine: { ...conversion, file, story, lostLogic, notice },
    load: loadTwineFile,
  };
}
