import type { TwinePassage, TwineStory } from "../read/story.js";
import { chapbookRules } from "./chapbook.js";
import { harloweRules } from "./harlowe.js";
import { markdownRules } from "./markdown.js";
import { ignore, type ScanRule } from "./scanner.js";
import { sugarCubeRules } from "./sugarcube.js";

/** What a story format does with a passage that is not simply visited. */
export type PassageRole =
  "startup" | "silent startup" | "silent header" | "header" | "footer" | "silent footer" | "widgets" | "ui";

/** Where the story formats give the same code different meanings. */
export interface Semantics {
  /** Whether a jump stops the rest of the passage. Where it does not, the last jump wins. */
  jumpHalts: boolean;
  /** Whether a passage that leads to itself becomes its own previous passage. */
  followsItself: boolean;
  /**
   * Whether values behave as in JavaScript: objects are shared and not copied, arrays count from 0, an unset variable
   * is undefined and not 0, and any value can be a condition.
   */
  isJavaScript: boolean;
}

export interface StoryFormat {
  name: string;
  rules: ScanRule[];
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
  return isUi ? "ui" : undefined;
}

const harlowe: StoryFormat = {
  name: "Harlowe",
  rules: harloweRules,
  roleOf: (passage) =>
    (["startup", "header", "footer"] as const).find((tag) => passage.tags.includes(tag)) ?? uiRole(passage),
  semantics: { jumpHalts: true, followsItself: true, isJavaScript: false },
};

const sugarCube: StoryFormat = {
  name: "SugarCube",
  rules: sugarCubeRules,
  roleOf(passage) {
    if (passage.tags.includes("widget")) return "widgets";
    if (passage.tags.includes("init")) return "silent startup";
    return SUGARCUBE_ROLES.get(passage.name) ?? uiRole(passage);
  },
  semantics: { jumpHalts: false, followsItself: false, isJavaScript: true },
};

const chapbook: StoryFormat = {
  name: "Chapbook",
  rules: chapbookRules,
  roleOf: uiRole,
  semantics: { jumpHalts: true, followsItself: true, isJavaScript: true },
};

const otherRules = [ignore(/<<[^<>]+>>|\{\{[^{}]+\}\}|\{%[\s\S]*?%\}/y, "macro", "logic"), ...markdownRules];

export function detectFormat({ format, passages }: TwineStory): StoryFormat {
  const count = (pattern: RegExp) => passages.filter(({ source }) => pattern.test(source)).length;
  if (/harlowe/i.test(format)) return harlowe;
  if (/sugarc|jonah/i.test(format)) return sugarCube;
  if (/chapbook/i.test(format)) return chapbook;
  // A file that names no format, or one meant for proofcontext, shows its own by the macros in it.
  const guesses: [StoryFormat, number][] = [
    [harlowe, count(/\((?:set|if|link(?:-goto)?|print|display|go-?to|either):/i)],
    [sugarCube, count(/<<(?:set|if|link|print|include|display|goto)\b|\]\[\$/)],
  ];
  const [likeliest, matches] = guesses.reduce((best, guess) => (guess[1] > best[1] ? guess : best));
  if (matches > 0 && !/snowman/i.test(format)) return likeliest;
  if (!format && count(/<%/) === 0) return count(/^--$/m) > 0 ? chapbook : harlowe;
  return { ...chapbook, name: format || "Snowman", rules: otherRules };
}
