import type { AdventureDocument } from "../adventure/schema.js";
import { lowerProgram } from "./lower/document.js";
import { detectFormat } from "./parse/formats.js";
import { buildProgram } from "./passes/build-program.js";
import { flattenCollections } from "./passes/collections.js";
import { inferTypes } from "./passes/inference.js";
import { unrollLoops } from "./passes/loops.js";
import { mapPassages, type PassContext, STARTUP } from "./passes/program.js";
import { copyRecords } from "./passes/records.js";
import { resolveRegions } from "./passes/regions.js";
import { resolveTargets } from "./passes/targets.js";
import { clearTemporaries, shareTemporaries } from "./passes/temporaries.js";
import { checkTypes } from "./passes/type-check.js";
import { resolveUndo } from "./passes/undo.js";
import { trackUnset } from "./passes/unset.js";
import { resolveVisits } from "./passes/visits.js";
import { passageResolver, type TwineStory } from "./read/story.js";

interface Loss {
  passage: string;
  construct: string;
  /** Play may differ without it. Otherwise it only affected how the story looks or sounds. */
  logic: boolean;
}

export interface Conversion {
  document: AdventureDocument;
  format: string;
  passages: number;
  lost: Loss[];
}

/** Turns a story into an adventure by reading it. None of its code is run. */
export function convertStory(story: TwineStory): Conversion {
  const format = detectFormat(story);
  const losses = new Map<string, Map<string, Loss>>(story.passages.map(({ name }) => [name, new Map()]));
  const counts = new Map<string, number>();
  const context: PassContext = {
    report(where, construct, logic) {
      const passage = where === STARTUP ? "start-up" : where;
      const known = losses.get(passage) ?? new Map<string, Loss>();
      losses.set(
        passage,
        known.set(construct, { passage, construct, logic: logic || known.get(construct)?.logic === true }),
      );
    },
    newTemp(stem) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      return `#${stem}_${counts.get(stem)}`;
    },
    resolvePassage: passageResolver(story.passages.map(({ name }) => name)),
    ...format.semantics,
  };
  if (story.script.trim()) context.report("Story JavaScript", "JavaScript", true);
  if (story.stylesheet.trim()) context.report("Story Stylesheet", "CSS", false);

  const { script: pages, plainTextOf: wordsOf } = buildProgram(story, format, context);
  const flat = [unrollLoops, copyRecords, trackUnset, flattenCollections].reduce(
    (all, pass) => pass(all, context),
    pages,
  );
  const plain = mapPassages(flat, (nodes, passage) =>
    shareTemporaries(clearTemporaries(resolveRegions(nodes, (construct) => context.report(passage, construct, true)))),
  );
  const { script, caps } = resolveVisits(resolveUndo(resolveTargets(plain, context), context), context);
  const types = inferTypes(script);
  const typed = mapPassages(script, (nodes, passage) => checkTypes(nodes, passage, types, context));

  return {
    document: {
      title: story.title.replace(/\s+/g, " ").trim() || "Untitled story",
      author: wordsOf("StoryAuthor"),
      blurb: wordsOf("StorySubtitle"),
      ...lowerProgram(typed, types, caps, context),
    },
    format: format.name,
    passages: story.passages.length,
    lost: [...losses.values()].flatMap((known) => [...known.values()]),
  };
}
