import { digest } from "../adventure/named-slots.js";
import { slug } from "../adventure/read.js";
import type { AdventureDocument } from "../adventure/schema.js";
import { flattenCollections } from "./collections/flatten.js";
import { Context } from "./context.js";
import type { Loss } from "./loss.js";
import { lowerProgram } from "./lower/document.js";
import { detectFormat } from "./parse/formats.js";
import { reportStylesheet } from "./parse/html.js";
import { buildProgram } from "./passes/build-program.js";
import { removeDeadCode } from "./passes/dead-code.js";
import { findEndings } from "./passes/endings.js";
import { resolveHistory } from "./passes/history.js";
import { mergeAnswerCopies, resolvePrompts } from "./passes/prompts.js";
import { resolveRegions } from "./passes/regions.js";
import { propagateCopies, splitOnLabels } from "./passes/snapshots.js";
import { resolveTargets } from "./passes/targets.js";
import { checkTypes } from "./passes/type-check.js";
import { createTyper } from "./passes/type-expressions.js";
import { trackUnset } from "./passes/unset.js";
import type { TwineStory } from "./read/story.js";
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
  const context = new Context(story, detectFormat(story));
  const format = context.format.name;
  if (!story.format.toLowerCase().includes(format.toLowerCase()))
    context.report(`the story format is guessed to be ${format}`, "note");
  for (const { construct, kind, ...origin } of story.problems) context.reportAt(origin, construct, kind);
  reportStylesheet(context);

  const { program: parsed, author, blurb } = buildProgram(context);
  const flat = flattenCollections(mergeAnswerCopies(parsed.map(propagateCopies), context), context);
  const plain = flat.map((nodes) => propagateCopies(resolvePrompts(resolveRegions(nodes, context), context)));
  const { program: timeless, mayStay } = resolveHistory(removeDeadCode(plain), context);
  const untyped = removeDeadCode(resolveTargets(trackUnset(timeless, context), context));
  const typer = createTyper(untyped, context);
  const typed = removeDeadCode(untyped.map((nodes) => splitOnLabels(checkTypes(nodes, typer, context))));
  const { program, endings } = findEndings(typed, context);
  const { sourceMap, ...tables } = lowerProgram(program, { context, typer, endings, mayStay });

  const title = story.title.replace(/\s+/g, " ").trim() || "Untitled story";
  const id = story.ifid.trim() ? `${slug(title)}-${digest(story.ifid.trim().toUpperCase())}` : undefined;
  const losses = [...context.losses.values()].sort((one, other) => one.line - other.line);
  const lost = losses.map((loss) => ({ ...loss, logic: loss.kind === "logic" || loss.kind === "detail" }));
  const document = { title, id, author, blurb, ...tables };
  return { document, format, passages: story.passages.length, lost, sourceMap };
}
