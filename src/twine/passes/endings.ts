import type { EndingKind } from "../../adventure/model.js";
import { quote } from "../../adventure/printable.js";
import { choose, literal, literalOf, type TwineExpr } from "../ast/expression.js";
import { type AstNode, containsKind, type LinkNode, mapLinks, nodesOf, plainText, withoutLinks } from "../ast/node.js";
import { isTautology, or, simplify } from "../ast/simplify.js";
import { mapPassages, type PassContext, type Program } from "./program.js";
import { storyGraph } from "./story-graph.js";
import { jumpTargets } from "./targets.js";

const TAGS = new Map<string, EndingKind>([
  ["win", "win"],
  ["loss", "loss"],
  ["ending", "neutral"],
]);

/** Labels that ask for a new game, in several languages. */
const RESTART =
  /re-?start|re-?play|(?:play|start|begin|read)\b.{0,15}\b(?:again|over|anew)\b|new (?:game|story)|the beginning|main menu|title (?:screen|page)|neustart|von vorn|(?:noch ?(?:ein)?mal|erneut) spielen|recommencer|rejouer|reiniciar|recomeçar|(?:jugar|empezar|jogar) (?:de n|otra|nova)|volver a (?:empezar|jugar)|ricomincia|заново|сначала|重新开始|再玩|最初から/i;
/** Labels and sentences that may also belong to a riddle or a fight within the story. */
const RETRY =
  /again|once more|retry|another go|noch ?(?:ein)?mal|encore|de n(?:uev|ov)o|otra vez|снова|ещ[её] раз|重来|もう一度/i;
const BACK = /\b(?:back|return|leave|zurück|retour|volver|voltar)|назад|верну/i;
const sentence = (words: string) =>
  new RegExp(`(?:^|[\\n.!?])[^\\p{L}\\n.!?]*(?:${words})[^\\p{L}\\n]*?(?:$|[\\n.!:])`, "iu");
const THE_END = sentence(
  "(?:the |good |bad |true )?end(?:ing)?|game over|you (?:win|won)|ende|fin|fim|fine|einde|конец",
);
const DEATH = sentence("you (?:lose|lost|died?|are dead)");

/**
 * Decides which passages end the story although they have links. Those are the tagged ones, and those that only offer
 * to start again. A link back to a hub looks the same as a restart, so the words and the story's state must agree.
 */
export function findEndings(
  input: Program,
  context: PassContext,
): { program: Program; endings: Map<string, EndingKind> } {
  const graph = storyGraph(input, context.start);
  const { depths, prologue } = graph;
  const isNearStart = (passage: string) => (depths.get(passage) ?? Infinity) <= Math.max(2, prologue.length);
  const says = (words: RegExp) => (link: LinkNode) => words.test(plainText(link.label));
  const restarts = (link: LinkNode) => says(RESTART)(link) && jumpTargets(link.body).every(isNearStart);
  const isMenu = (passage: string) =>
    graph.exitsOf(passage).every((it) => it.isReturn || jumpTargets(it.body).length > 1);
  const leadsNowhere = (link: LinkNode) =>
    link.isReturn || jumpTargets(link.body).every((to) => to === context.start || isMenu(to));

  const pages = [...depths].flatMap(([name, depth]) => {
    const [nodes = [], exits] = [input.get(name), graph.exitsOf(name)];
    const targets = exits.flatMap((link) => (link.isReturn ? [] : jumpTargets(link.body)));
    const prose = proseOf(nodes);
    const leadsBack = targets.every(isNearStart) && targets.some((to) => (depths.get(to) ?? 0) < depth);
    if (!input.has(name) || containsKind(withoutLinks(nodes), "goto") || (targets.length > 0 && !leadsBack)) return [];
    // A side room leads back to the passage that led to it.
    const isSideRoom = targets.some((to) => jumpTargets(input.get(to) ?? []).includes(name));
    const toPrologue = leadsBack && targets.every((to) => prologue.includes(to));
    return [{ name, exits, targets, prose, leadsBack, isSideRoom, toPrologue }];
  });
  type Page = (typeof pages)[number];

  const isPlainRestart = (page: Page) =>
    page.toPrologue && !page.isSideRoom && !page.exits.some(says(BACK)) && !graph.prologueRemembers;
  const isEnding = (page: Page) => {
    const { exits, prose, targets } = page;
    const startsAgain = (link: LinkNode) =>
      link.isReturn || says(RESTART)(link) || jumpTargets(link.body).every((to) => prologue.includes(to));
    if (exits.length > 0 && THE_END.test(prose)) return true;
    if (page.leadsBack && exits.some(says(RESTART))) return exits.every(startsAgain);
    const mayRetry =
      page.leadsBack && !graph.prologueRemembers && (!page.isSideRoom || targets.includes(context.start));
    if (mayRetry && (exits.some(says(RETRY)) || DEATH.test(prose))) return true;
    return (
      isPlainRestart(page) &&
      graph.prologueResets &&
      targets.every((to) => to === context.start || to !== prologue.at(-1))
    );
  };

  const endings = new Map<string, EndingKind>(pages.filter(isEnding).map(({ name }) => [name, "neutral"]));
  for (const { name, tags } of context.passages.values()) {
    const [kind] = [...TAGS].flatMap(([tag, each]) => (tags.some((it) => it.toLowerCase() === tag) ? each : []));
    if (kind && input.has(name)) endings.set(name, kind);
  }
  let program = mapPassages(input, (nodes) =>
    mapLinks(nodes, (link) => {
      const isNavigation = link.shared
        ? leadsNowhere(link)
        : containsKind(link.body, "goto") && restarts(link) && nodes !== input.get(context.start);
      return isNavigation ? [{ ...link, navigation: true }] : undefined;
    }),
  );

  // A story must end somewhere. If it seems not to, the likeliest pages are taken.
  const exits = [...depths.keys()].flatMap((name) => (program.has(name) ? exitCondition(program.get(name) ?? []) : []));
  const hasEnding = endings.size > 0 || exits.some((exit) => literalOf(exit) === false);
  const lastResorts = [
    (page: Page) => page.toPrologue && !graph.prologueRemembers,
    (page: Page) => page.leadsBack && !page.isSideRoom && page.exits.length === 1 && !graph.prologueRemembers,
  ];
  const guesses = hasEnding ? [] : [isPlainRestart, ...(exits.every(isTautology) ? lastResorts : [])];
  for (const { name } of guesses.map((guess) => pages.filter(guess)).find(({ length }) => length > 0) ?? [])
    endings.set(name, "neutral");

  program = mapPassages(program, (nodes, passage) =>
    mapLinks(nodes, (link) => {
      const isLast = endings.has(passage) || (link.navigation && nodesOf(nodes, "link").every((it) => it.navigation));
      if (!isLast || !containsKind(link.body, "goto")) return undefined;
      const origin = link.shared ? { passage, line: context.passages.get(passage)?.line ?? 1 } : link.origin;
      context.report(origin, `an ending, so its link ${quote(plainText(link.label))} is left out`, "note");
      return [{ ...link, body: [], navigation: true }];
    }),
  );
  return { program, endings };
}

/** When the player can get on from these nodes to another passage. */
function exitCondition(nodes: AstNode[]): TwineExpr {
  const conditions = nodes.map((node) => {
    if (node.kind === "if") return simplify(choose(node.test, exitCondition(node.yes), exitCondition(node.no)));
    return node.kind === "link" && !node.navigation ? exitCondition(node.body) : literal(node.kind === "goto");
  });
  return or(...conditions);
}

function proseOf(nodes: AstNode[]): string {
  const words = nodesOf(withoutLinks(nodes), "text", "break", "if");
  return words.map((node) => ("text" in node ? node.text : "\n")).join("");
}

/** Whether a passage's links may all be hidden, with neither an offer to start again nor words such as "The end". */
export function mayStrand(nodes: AstNode[]): boolean {
  const onward = nodesOf(nodes, "link").filter(({ navigation }) => !navigation);
  const withRestarts = mapLinks(nodes, (link) => (link.shared ? undefined : [{ ...link, navigation: false }]));
  const saysItEnds = [THE_END, DEATH].some((words) => words.test(proseOf(nodes)));
  const offersRestart = !isTautology(exitCondition(nodes)) && isTautology(exitCondition(withRestarts));
  return containsKind(onward, "goto") && !saysItEnds && !offersRestart;
}
