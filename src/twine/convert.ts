import { digest } from "../adventure/named-slots.js";
import { quote } from "../adventure/printable.js";
import { slug } from "../adventure/read.js";
import type { AdventureDocument } from "../adventure/schema.js";
import { UserError } from "../adventure/user-error.js";
import { nodesOf } from "./ast/node.js";
import { flattenCollections } from "./collections/flatten.js";
import type { Loss, ReportLoss } from "./loss.js";
import { lowerProgram } from "./lower/document.js";
import { detectFormat, type StoryFormat } from "./parse/formats.js";
import { HIDING_CSS } from "./parse/html-rules.js";
import { buildProgram } from "./passes/build-program.js";
import { removeDeadTemps } from "./passes/dead-code.js";
import { findEndings } from "./passes/endings.js";
import { resolveHistory } from "./passes/history.js";
import { allNodes, mapPassages, type PassContext } from "./passes/program.js";
import { mergeAnswerCopies, resolvePrompts } from "./passes/prompts.js";
import { resolveRegions } from "./passes/regions.js";
import { propagateCopies, splitOnLabels } from "./passes/snapshots.js";
import { resolveTargets } from "./passes/targets.js";
import { checkTypes } from "./passes/type-check.js";
import { ExpressionTyper } from "./passes/type-expressions.js";
import { trackUnset } from "./passes/unset.js";
import { passageResolver, type TwinePassage, type TwineStory } from "./read/story.js";
import type { SourceMap } from "./source-map.js";

export interface Conversion {
  document: AdventureDocument;
  format: string;
  passages: number;
  /** In the order of the file. `logic` says that play may differ, and not only the look or the sound. */
  lost: (Loss & { logic: boolean })[];
  sourceMap: SourceMap;
}

/** Turns a story into an adventure by reading it. None of its code is run. */
export function convertStory(story: TwineStory): Conversion {
  const format = detectFormat(story);
  const losses = new Map<string, Loss>();
  const context = passContext(story, format, (origin, construct, kind = "logic") => {
    const { passage = "start-up", line = 1 } = origin ?? {};
    const key = `${passage}\n${construct}\n${kind}`;
    if (!losses.has(key)) losses.set(key, { passage, line, construct, kind });
  });

  const { program: parsed, credits } = buildProgram(story, format, context);
  const answers = new Set(nodesOf(allNodes(parsed), "link").flatMap(({ ask }) => ask ?? []));
  const uncopied = mapPassages(parsed, (nodes) => mergeAnswerCopies(propagateCopies(nodes), answers, context));
  const flat = mapPassages(flattenCollections(uncopied, context), (nodes) =>
    propagateCopies(resolvePrompts(resolveRegions(nodes, context), context)),
  );
  const { program: timeless, mayStay } = resolveHistory(removeDeadTemps(flat), context);
  const untyped = removeDeadTemps(resolveTargets(trackUnset(timeless, context), context));
  const typer = new ExpressionTyper(untyped, context);
  const typed = removeDeadTemps(mapPassages(untyped, (nodes) => splitOnLabels(checkTypes(nodes, typer))));
  const { program, endings } = findEndings(typed, context);
  const { sourceMap, ...tables } = lowerProgram(program, { ...context, typer, endings, mayStay });

  const title = story.title.replace(/\s+/g, " ").trim() || "Untitled story";
  const id = story.ifid.trim() ? `${slug(title)}-${digest(story.ifid.trim().toUpperCase())}` : undefined;
  const [author, blurb] = credits.map((credit) => credit || undefined);
  const lost = [...losses.values()].map((loss) => ({
    ...loss,
    logic: loss.kind === "logic" || loss.kind === "detail",
  }));
  return {
    document: { title, id, author, blurb, ...tables },
    format: format.name,
    passages: story.passages.length,
    lost: lost.sort((one, other) => one.line - other.line),
    sourceMap,
  };
}

/** Also reports what is wrong with the story as a whole, and what had to be guessed. */
function passContext(story: TwineStory, format: StoryFormat, report: ReportLoss): PassContext {
  const passages = new Map<string, TwinePassage>();
  for (const passage of story.passages) {
    const { name, line } = passage;
    if (passages.has(name)) report({ passage: name, line }, "a second passage of this name, which replaces the first");
    passages.set(name, passage);
  }
  const resolvePassage = passageResolver([...passages.keys()]);
  const named = resolvePassage(story.start || "Start");
  const start = named ?? resolvePassage("Start") ?? story.passages.find((each) => !format.roleOf(each))?.name;
  if (start === undefined) throw new UserError("The story has no passage to start at.");

  const storyData = { passage: "StoryData", line: 1 };
  const problem = story.start ? `the start ${quote(story.start)} is missing` : "no start is given";
  if (named === undefined) report(storyData, `${problem}, so ${quote(start)} is guessed`);
  if (!story.format.toLowerCase().includes(format.name.toLowerCase())) {
    report(storyData, `the story format is guessed to be ${format.name}`, "note");
  }
  for (const { construct, kind, ...origin } of story.problems) report(origin, construct, kind);
  const stylesheet = { passage: "Story Stylesheet", line: 1 };
  if (story.stylesheet.trim()) report(stylesheet, "CSS", "style");
  for (const name of hiddenByCss(story)) report(stylesheet, `hiding of ${name}`, "detail");

  let temps = 0;
  return { ...format.semantics, report, passages, start, resolvePassage, newTemp: (stem) => `#${stem}_${++temps}` };
}

/** The classes and ids that the stylesheet hides and some passage uses. */
function hiddenByCss({ stylesheet, passages }: TwineStory): string[] {
  const hiding = stylesheet.split("}").filter((rule) => HIDING_CSS.test(rule));
  const heads = hiding.map((rule) => rule.split("{").at(-2) ?? "");
  const selectors = heads.flatMap((head) => head.match(/[.#][\w-]+(?=\s*(?:,|$))/g) ?? []);
  const markup = (name: string) => new RegExp(`(?:(?:class|id)\\s*=[^<>=]{0,99}|@@[^@]{0,99}[.#])\\b${name}\\b`);
  return selectors.filter((selector) => passages.some(({ source }) => markup(selector.slice(1)).test(source)));
}
