import type { EndingKind } from "../../adventure/model.js";
import { quote } from "../../adventure/printable.js";
import { choose, type Expr, literal } from "../ast/expression.js";
import type { AstNode, LinkNode } from "../ast/node.js";
import type { Program } from "../ast/program.js";
import { contains, isIdle, jumpTargets, nodesOf, plainText, runs, unclicked } from "../ast/query.js";
import { isTautology, or, simplify } from "../ast/simplify.js";
import type { Context } from "../context.js";
import { storyGraph } from "./story-graph.js";

const TAGS = { win: "win", loss: "loss", ending: "neutral" } as const;

/** Labels that ask for a new game, in several languages. */
const RESTART =
  /re-?start|re-?play|(?:play|start|begin|read)\b.{0,15}\b(?:again|over|anew)\b|new (?:game|story)|the beginning|main menu|title (?:screen|page)|neustart|von vorn|(?:noch ?(?:ein)?mal|erneut) spielen|recommencer|rejouer|reiniciar|recomeçar|(?:jugar|empezar|jogar) (?:de n|otra|nova)|volver a (?:empezar|jugar)|ricomincia|заново|сначала|重新开始|再玩|最初から/i;
/** Labels and sentences that may also belong to a riddle or a fight within the story. */
const RETRY =
  /again|once more|retry|another go|noch ?(?:ein)?mal|encore|de n(?:uev|ov)o|otra vez|снова|ещ[её] раз|重来|もう一度/i;
const BACK = /\b(?:back|return|leave|zurück|retour|volver|voltar)|назад|верну/i;
const THE_END = "(?:the |good |bad |true )?end(?:ing)?|game over|you (?:win|won)|ende|fin|fim|fine|einde|конец";
const DEATH = "you (?:lose|lost|died?|are dead)";

const says = (words: RegExp) => (link: LinkNode) => words.test(plainText(link.label));

function hasSentence(nodes: AstNode[], words: string): boolean {
  const prose = unclicked(nodes, "text", "break", "if").map((node) => (node.kind === "text" ? node.text : "\n"));
  const sentence = new RegExp(`(?:^|[\\n.!?])[^\\p{L}\\n.!?]*(?:${words})[^\\p{L}\\n]*?(?:$|[\\n.!:])`, "iu");
  return sentence.test(prose.join(""));
}

/**
 * Decides which passages end the story although they have links. Those are the tagged ones, and those that only offer
 * to start again. A link back to a hub looks the same as a restart, so the words and the story's state must agree.
 */
export function findEndings(input: Program, context: Context): { program: Program; endings: Map<string, EndingKind> } {
  const { start } = context;
  const { depths, prologue, prologueRemembers, prologueResets, exitsOf, targetsOf } = storyGraph(input, start);
  const isNearStart = (passage: string) => (depths.get(passage) ?? Infinity) <= Math.max(2, prologue.length);
  const inPrologue = (passage: string) => prologue.includes(passage);

  const pages = [...depths].flatMap(([name, depth]) => {
    const [nodes, exits, targets] = [input.get(name), exitsOf(name), targetsOf(name)];
    const leadsBack = targets.every(isNearStart) && targets.some((to) => (depths.get(to) ?? 0) < depth);
    if (!nodes || runs(nodes, "goto") || (targets.length > 0 && !leadsBack)) return [];
    // A side room leads back to the passage that led to it.
    const isSideRoom = targets.some((to) => jumpTargets(input.page(to)).includes(name));
    const forgets = leadsBack && !prologueRemembers;
    const toPrologue = forgets && targets.every(inPrologue);
    const isPlainRestart = toPrologue && !isSideRoom && !exits.some(says(BACK));
    const startsAgain = (it: LinkNode) => it.isReturn || says(RESTART)(it) || jumpTargets(it.body).every(inPrologue);
    const isRetry =
      forgets && (!isSideRoom || targets.includes(start)) && (exits.some(says(RETRY)) || hasSentence(nodes, DEATH));
    const isNewGame = isPlainRestart && prologueResets && targets.every((to) => to === start || to !== prologue.at(-1));
    const isOffer = leadsBack && exits.some(says(RESTART)) ? exits.every(startsAgain) : isRetry || isNewGame;
    const isEnding = isOffer || (exits.length > 0 && hasSentence(nodes, THE_END));
    return { name, isEnding, isPlainRestart, toPrologue, isOneWayBack: forgets && !isSideRoom && exits.length === 1 };
  });

  const endings = new Map<string, EndingKind>(pages.filter((it) => it.isEnding).map(({ name }) => [name, "neutral"]));
  for (const { name, tags } of context.passages.values()) {
    const [, kind] = Object.entries(TAGS).find(([tag]) => tags.some((it) => it.toLowerCase() === tag)) ?? [];
    if (kind && input.has(name)) endings.set(name, kind);
  }
  const isMenu = (passage: string) => exitsOf(passage).every((it) => it.isReturn || jumpTargets(it.body).length > 1);
  const isNavigation = (link: LinkNode, passage: string) => {
    if (isIdle(link)) return false;
    const targets = jumpTargets(link.body);
    if (link.shared) return link.isReturn || targets.every((to) => to === start || isMenu(to));
    return passage !== start && contains(link.body, "goto") && says(RESTART)(link) && targets.every(isNearStart);
  };
  const marked = input.rewrite({
    link: (it, passage) => (isNavigation(it, passage) ? { ...it, navigation: true } : it),
  });

  // A story must end somewhere. If it seems not to, the likeliest pages are taken.
  const exits = [...depths.keys()].filter((name) => marked.has(name)).map((name) => exitCondition(marked.page(name)));
  const guesses = ["isPlainRestart", "toPrologue", "isOneWayBack"] as const;
  for (const guess of exits.every(isTautology) ? guesses : guesses.slice(0, 1)) {
    if (endings.size > 0 || exits.some(({ value }) => value === false)) break;
    for (const page of pages) if (page[guess]) endings.set(page.name, "neutral");
  }

  const withoutExit = (link: LinkNode, passage: string) => {
    const isLast =
      endings.has(passage) || (link.navigation && nodesOf(marked.page(passage), "link").every((it) => it.navigation));
    if (!isLast || isIdle(link) || !(link.navigation || contains(link.body, "goto"))) return link;
    const origin = link.shared ? context.originOf(passage) : link.origin;
    context.reportAt(origin, `an ending, so its link ${quote(plainText(link.label))} is left out`, "note");
    return { ...link, body: [], navigation: true };
  };
  return { program: marked.rewrite({ link: withoutExit }), endings };
}

/** When the player can get on from these nodes to another passage, by the links that count. */
function exitCondition(nodes: AstNode[], counts = (link: LinkNode) => !link.navigation): Expr {
  const conditions = nodes.map((node) => {
    if (node.kind === "link" && counts(node)) return exitCondition(node.body, counts);
    if (node.kind !== "if") return literal(node.kind === "goto");
    return simplify(choose(node.expr, exitCondition(node.yes, counts), exitCondition(node.no, counts)));
  });
  return or(...conditions);
}

/** Whether a passage's links may all be hidden, with neither an offer to start again nor words such as "The end". */
export function mayStrand(nodes: AstNode[]): boolean {
  const leadsOn = nodesOf(nodes, "link").some(({ navigation, body }) => !navigation && contains(body, "goto"));
  const withRestarts = exitCondition(nodes, (link) => !link.navigation || !link.shared);
  const offersRestart = !isTautology(exitCondition(nodes)) && isTautology(withRestarts);
  return leadsOn && !hasSentence(nodes, `${THE_END}|${DEATH}`) && !offersRestart;
}
