import type { TwinePassage, TwineStory } from "../read/story.js";
import { chapbookRules } from "./chapbook.js";
import { harloweRules } from "./harlowe.js";
import { markdownRules } from "./markdown.js";
import { ignore, type ScanRule } from "./scanner.js";
import { sugarCubeRules } from "./sugarcube.js";

/** What a story format does with a passage that is not simply visited. */
export type PassageRole = `${"silent " | ""}${"startup" | "header" | "footer"}` | "widgets" | "ui";

export interface StoryFormat {
  name: string;
  rules: ScanRule[];
  roleOf(passage: TwinePassage): PassageRole | undefined;
  /** A jump does not stop the rest of the passage, so the last one wins. */
  defersJumps?: boolean;
  /** A passage that leads to itself does not become its own previous passage. */
  skipsRepeats?: boolean;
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
  return UI_PASSAGES.test(name) || tags.some((tag) => /^(?:Twine\.|debug-)/.test(tag)) ? "ui" : undefined;
}

function harloweRole(passage: TwinePassage): PassageRole | undefined {
  return (["startup", "header", "footer"] as const).find((tag) => passage.tags.includes(tag)) ?? uiRole(passage);
}

function sugarCubeRole(passage: TwinePassage): PassageRole | undefined {
  if (passage.tags.includes("widget")) return "widgets";
  return passage.tags.includes("init") ? "silent startup" : (SUGARCUBE_ROLES.get(passage.name) ?? uiRole(passage));
}

const harlowe = { name: "Harlowe", rules: harloweRules, roleOf: harloweRole };
const sugarCube = {
  name: "SugarCube",
  rules: sugarCubeRules,
  roleOf: sugarCubeRole,
  defersJumps: true,
  skipsRepeats: true,
};
const chapbook = { name: "Chapbook", rules: chapbookRules, roleOf: uiRole };
const otherRules = [ignore(/<<[^<>]+>>|\{\{[^{}]+\}\}|\{%[\s\S]*?%\}/y, "macro", "logic"), ...markdownRules];

export function detectFormat({ format, passages }: TwineStory): StoryFormat {
  if (/harlowe/i.test(format)) return harlowe;
  if (/sugarc|jonah/i.test(format)) return sugarCube;
  if (/chapbook/i.test(format)) return chapbook;
  // A file that names no format, or one meant for proofreading, shows its own by the macros in it.
  const count = (pattern: RegExp) => passages.filter(({ source }) => pattern.test(source)).length;
  const inHarlowe = count(/\((?:set|if|link(?:-goto)?|print|display|go-?to|either):/i);
  const inSugarCube = count(/<<(?:set|if|link|print|include|display|goto)\b|\]\[\$/);
  if (inHarlowe + inSugarCube > 0 && !/snowman/i.test(format)) return inSugarCube > inHarlowe ? sugarCube : harlowe;
  if (!format && count(/<%/) === 0) return count(/^--$/m) > 0 ? chapbook : harlowe;
  return { name: format || "Snowman", rules: otherRules, roleOf: uiRole };
}
