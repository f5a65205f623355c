import { quote } from "../adventure/printable.js";
import { UserError } from "../adventure/user-error.js";
import type { AstNode, Origin } from "./ast/node.js";
import { withOrigin } from "./ast/rewrite.js";
import type { Loss, LossKind } from "./loss.js";
import { roleOf, type StoryFormat } from "./parse/formats.js";
import { passageResolver, type TwinePassage, type TwineStory } from "./read/story.js";

/** What every stage knows about the story, and where each reports what it loses. */
export class Context {
  readonly story: TwineStory;
  readonly format: StoryFormat;
  /**
   * Values in the other formats behave as in JavaScript: objects are shared and not copied, arrays count from 0, an
   * unset variable is undefined and not 0, and any value can be a condition.
   */
  readonly isHarlowe: boolean;
  /** In SugarCube the passage runs on after a jump, and never becomes its own previous passage. */
  readonly isSugarCube: boolean;
  readonly passages = new Map<string, TwinePassage>();
  /** The passage that a link's target means. */
  readonly resolvePassage: (target: string) => string | undefined;
  readonly start: string;
  readonly widgets: string[];
  losses = new Map<string, Loss>();
  /** Where the code that is being translated is written. */
  origin: Origin = { passage: "StoryData", line: 1 };
  #temps = 0;

  constructor(story: TwineStory, format: StoryFormat) {
    this.story = story;
    this.format = format;
    this.isHarlowe = format.name === "Harlowe";
    this.isSugarCube = format.name === "SugarCube";
    for (const passage of story.passages) {
      const origin = { passage: passage.name, line: passage.line };
      if (this.passages.has(passage.name))
        this.reportAt(origin, "a second passage of this name, which replaces the first");
      this.passages.set(passage.name, passage);
    }
    this.resolvePassage = passageResolver([...this.passages.keys()]);
    const named = this.resolvePassage(story.start || "Start");
    const start = named ?? this.resolvePassage("Start") ?? story.passages.find((each) => !roleOf(each, format))?.name;
    if (start === undefined) throw new UserError("The story has no passage to start at.");
    const problem = story.start ? `the start ${quote(story.start)} is missing` : "no start is given";
    if (named === undefined) this.report(`${problem}, so ${quote(start)} is guessed`);
    this.start = start;
    this.widgets = story.passages.flatMap(({ source }) => source.match(/(?<=<<widget\s*["']?)[\w-]+/g) ?? []);
  }

  readonly isPassage = (target: string) => this.resolvePassage(target) !== undefined;
  readonly originOf = (passage: string): Origin => ({ passage, line: this.passages.get(passage)?.line ?? 1 });
  readonly newTemp = (stem: string) => `#${stem}_${++this.#temps}`;

  /** Records a loss. Returns `rest`, the nodes that stand in for what is lost. */
  readonly report = (construct: string, kind: LossKind = "logic", rest: AstNode[] = []): AstNode[] => {
    const { passage, line } = this.origin;
    const key = `${passage}\n${construct}\n${kind}`;
    if (!this.losses.has(key)) this.losses.set(key, { passage, line, construct, kind });
    return rest;
  };

  /** Records code that fails in Twine itself. */
  readonly reportError = (construct: string, kind?: LossKind) =>
    this.report(`${construct}, which is an error in ${this.format.name}`, kind);

  readonly reportAt = (origin: Origin | undefined, construct: string, kind?: LossKind) =>
    this.at(origin, () => this.report(construct, kind));

  at<Result>(origin: Origin | undefined, work: () => Result): Result {
    const outer = this.origin;
    this.origin = origin ?? outer;
    const result = work();
    this.origin = outer;
    return result;
  }

  /** Translates the nodes, with `origin` at each in turn. New nodes take the origin of the old. */
  map(nodes: AstNode[], change: (node: AstNode, index: number) => AstNode[]): AstNode[] {
    const translate = (node: AstNode, index: number) => change(node, index).map((it) => withOrigin(it, this.origin));
    return nodes.flatMap((node, index) => this.at(node.origin, () => translate(node, index)));
  }

  /** Runs a trial, and forgets what it reported. */
  quietly<Result>(work: () => Result): Result {
    const { losses } = this;
    this.losses = new Map();
    const result = work();
    this.losses = losses;
    return result;
  }
}
