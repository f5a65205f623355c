import { DomUtils, parseDocument } from "htmlparser2";
import { printable } from "../../adventure/printable.js";
import { splitTags, type TwineStory } from "./story.js";

const { getElementsByTagName, textContent } = DomUtils;

/** Reads a published Twine 2 story, or every story of an archive. */
export function readHtml(text: string): TwineStory[] {
  return getElementsByTagName("tw-storydata", parseDocument(text)).map((story) => {
    const within = (tag: string) => getElementsByTagName(tag, story.children);
    const passages = within("tw-passagedata");
    const { name = "", format = "", startnode } = story.attribs;
    const start = passages.find(({ attribs }) => startnode && attribs.pid === startnode)?.attribs.name;
    // Entities can encode control characters, so strings are sanitized after parsing.
    return {
      title: printable(name),
      format: printable(format),
      start: start && printable(start),
      passages: passages.map((passage) => ({
        name: printable(passage.attribs.name ?? ""),
        tags: splitTags(printable(passage.attribs.tags ?? "")),
        source: printable(textContent(passage)),
      })),
      script: textContent(within("script")),
      stylesheet: textContent(within("style")),
    };
  });
}
