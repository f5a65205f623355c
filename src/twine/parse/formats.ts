import type { TwinePassage, TwineStory } from "../read/story.js";
import { wordTable } from "../sets.js";
import { chapbookRules } from "./chapbook.js";
import { harloweRules } from "./harlowe.js";
import { markdownRules } from "./markdown.js";
import { ignore, type ScanRule } from "./scanner.js";
import { sugarCubeRules } from "./sugarcube.js";

/** What a story format does with a passage that is not simply visited. */
export type PassageRole = `${"silent " | ""}${"startup" | "header" | "footer"}` | "widgets" | "ui";

/** The keys of `roles` are passage names and `[tags]`. */
export type StoryFormat = { name: string; rules: ScanRule[]; roles?: Map<string, PassageRole> };

const UI_PASSAGES = /^Story(?:Author|Banner|Caption|DisplayTitle|Interface|Menu|Settings|Share|Subtitle|Includes)$/;
const HARLOWE_ROLES = wordTable<PassageRole>({ "[startup]": "startup", "[header]": "header", "[footer]": "footer" });
const SUGARCUBE_ROLES = wordTable<PassageRole>({
  ...{ "[widget]": "widgets", "StoryInit [init]": "silent startup", PassageReady: "silent header" },
  ...{ PassageHeader: "header", PassageFooter: "footer", PassageDone: "silent footer" },
});

export function roleOf({ name, tags }: TwinePassage, { roles }: StoryFormat): PassageRole | undefined {
  const isUi = UI_PASSAGES.test(name) || tags.some((tag) => /^(?:Twine\.|debug-)/.test(tag));
  const [role] = [...tags.map((tag) => `[${tag}]`), name].flatMap((key) => roles?.get(key) ?? []);
  return role ?? (isUi ? "ui" : undefined);
}

const harlowe = { name: "Harlowe", rules: harloweRules, roles: HARLOWE_ROLES };
const sugarCube = { name: "SugarCube", rules: sugarCubeRules, roles: SUGARCUBE_ROLES };
const chapbook = { name: "Chapbook", rules: chapbookRules };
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
  return { name: format || "Snowman", rules: otherRules };
}
