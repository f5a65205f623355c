import type { AstNode } from "../ast/node.js";
import type { TwinePassage, TwineStory } from "../read/story.js";
import { parseChapbook } from "./chapbook.js";
import { harloweRules } from "./harlowe.js";
import { markdownRules } from "./markdown.js";
import { ignore, type ParseContext, parse } from "./scanner.js";
import { sugarCubeRules } from "./sugarcube.js";

/** What a story format does with a passage that is not simply visited. */
export type PassageRole =
  "startup" | "silent startup" | "silent header" | "header" | "footer" | "silent footer" | "widgets" | "aside";

/** Where the story formats give the same code different meanings. */
export interface Semantics {
  /** Whether a jump stops the rest of the passage. Where it does not, the last jump wins. */
  jumpHalts: boolean;
  /** Whether a passage that leads to itself becomes its own previous passage. */
  followsItself: boolean;
  /** Whether `$a to $b` makes both name one object, rather than a copy. */
  sharesObjects: boolean;
}

export interface StoryFormat {
  name: string;
  parse(source: string, reading: ParseContext): AstNode[];
  roleOf(passage: TwinePassage): PassageRole | undefined;
  semantics: Semantics;
}

const UI_PASSAGES = /^Story(?:Author|Banner|Caption|DisplayTitle|Interface|Menu|Settings|Share|Subtitle|Includes)$/;
const SUGARCUBE_ROLES = new Map<string, PassageRole>([
  ["StoryInit", "silent startup"],
  ["PassageReady", "silent header"],
  ["PassageHeader", "header"],
  ["PassageFooter", "footer"],
  ["PassageDone", "silent footer"],
]);

function uiRole({ name, tags }: TwinePassage): PassageRole | undefined {
  const isUi = UI_PASSAGES.test(name) || tags.some((tag) => /^(?:Twine\.|debug-)/.test(tag));
  return isUi ? "aside" : undefined;
}

const harlowe: StoryFormat = {
  name: "Harlowe",
  parse: (source, reading) => parse(source, harloweRules, reading),
  roleOf: (passage) =>
    (["startup", "header", "footer"] as const).find((tag) => passage.tags.includes(tag)) ?? uiRole(passage),
  semantics: { jumpHalts: true, followsItself: true, sharesObjects: false },
};

const sugarCube: StoryFormat = {
  name: "SugarCube",
  parse: (source, reading) => parse(source, sugarCubeRules, reading),
  roleOf(passage) {
    if (passage.tags.includes("widget")) return "widgets";
    if (passage.tags.includes("init")) return "silent startup";
    return SUGARCUBE_ROLES.get(passage.name) ?? uiRole(passage);
  },
  semantics: { jumpHalts: false, followsItself: false, sharesObjects: true },
};

const chapbook: StoryFormat = {
  name: "Chapbook",
  parse: parseChapbook,
  roleOf: uiRole,
  semantics: { jumpHalts: true, followsItself: true, sharesObjects: true },
};

const otherRules = [ignore(/<<[^<>]+>>|\{\{[^{}]+\}\}|\{%[\s\S]*?%\}/y, "macro", true), ...markdownRules];

export function detectFormat({ format, passages }: TwineStory): StoryFormat {
  const count = (pattern: RegExp) => passages.filter(({ source }) => pattern.test(source)).length;
  if (/harlowe/i.test(format)) return harlowe;
  if (/sugarc|jonah/i.test(format)) return sugarCube;
  if (/chapbook/i.test(format)) return chapbook;
  // A file that names no format, or one meant for proofreading, shows its own by the macros in it.
  const guesses: [StoryFormat, number][] = [
    [harlowe, count(/\((?:set|if|link(?:-goto)?|print|display|go-?to|either):/i)],
    [sugarCube, count(/<<(?:set|if|link|print|include|display|goto)\b|\]\[\$/)],
  ];
  const [likeliest, matches] = guesses.reduce((best, guess) => (guess[1] > best[1] ? guess : best));
  if (matches > 0 && !/snowman/i.test(format)) return likeliest;
  if (!format && count(/<%/) === 0) return count(/^--$/m) > 0 ? chapbook : harlowe;
  return { ...chapbook, name: format || "Snowman", parse: (source, reading) => parse(source, otherRules, reading) };
}
