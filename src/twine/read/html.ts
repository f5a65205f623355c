import { DomUtils, parseDocument } from "htmlparser2";
import { printable } from "../../adventure/printable.js";
import { countLineBreaks, splitTags, type TwineStory } from "./story.js";

const { getElementsByTagName, textContent } = DomUtils;

/** Reads a published Twine 2 story, or every story of an archive. */
export function readHtml(html: string): TwineStory[] {
  let [offset, line] = [0, 1];
  return getElementsByTagName("tw-storydata", parseDocument(html, { withStartIndices: true })).map((story) => {
    const within = (tag: string) => getElementsByTagName(tag, story.children);
    const elements = within("tw-passagedata");
    const { name = "", format = "", "format-version": version = "", ifid = "", startnode } = story.attribs;
    const start = elements.find(({ attribs }) => startnode && attribs.pid === startnode)?.attribs.name ?? "";
    // Entities can encode control characters, so strings are sanitized after parsing.
    const passages = elements.map((element) => {
      line += countLineBreaks(html.slice(offset, element.startIndex ?? offset));
      offset = element.startIndex ?? offset;
      const { name = "", tags = "" } = element.attribs;
      const source = printable(textContent(element));
      return { name: printable(name), tags: splitTags(printable(tags)), source, line, sourceLine: line };
    });
    const [script, stylesheet] = [textContent(within("script")), textContent(within("style"))];
    const names = { title: printable(name), format: printable(format), start: printable(start) };
    return { ...names, version, ifid, passages, script, stylesheet, problems: [] };
  });
}
