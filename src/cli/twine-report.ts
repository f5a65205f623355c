import type { Position } from "../adventure/locate.js";
import type { Adventure } from "../adventure/model.js";
import { excerpt, listWords, plural, quote } from "../adventure/printable.js";
import type { Report } from "../analysis/check.js";
import { describeLoss, type TwineSource } from "../shelf/twine-file.js";
import type { Origin } from "../twine/ast/node.js";
import type { Loss } from "../twine/loss.js";
import type { LinkSource } from "../twine/source-map.js";
import { indent } from "./table.js";
import { passageOf } from "./twine-names.js";
import { describeConditions, exploreAfter } from "./twine-replay.js";

// Restates the report of a converted story in terms of the author's own file.

type Finding = Report["findings"][number] & { passage?: string };

const MAX_LISTED_PASSAGES = 6;

export async function reportOnStory(report: Report, adventure: Adventure, twine: TwineSource) {
  const { sourceMap, lostLogic } = twine;
  const name = (id: string) => passageOf(twine, id);
  const unusable = unusableLinks(report, twine);

  async function restate(finding: Finding): Promise<Finding[]> {
    const { code, location = "", route = "" } = finding;
    const source = sourceMap.locations.get(location);
    const at = (origin: Origin, message: string, more?: Partial<Finding>) => [
      {
        ...finding,
        ...positionOf(origin, twine),
        location: source?.passage,
        passage: origin.passage,
        message,
        ...more,
      },
    ];
    const link = linkOf(finding, twine);
    if (code === "unusable-way" && link && unusable.delete(keyOf(link))) {
      const needs = link.conditions.length > 0 ? ` It needs ${describeConditions(link)}.` : "";
      return at(link, `The link ${quote(link.label)} in ${quote(link.passage)} can never be clicked.${needs}`);
    }
    if (!source) return [];
    const passage = quote(source.passage);
    if (code === "unreachable-location")
      return source.role === "passage" ? at(source, `No game reaches ${passage}.`) : [];
    if (code === "unseen-text") return at(source, `In ${passage}: ${finding.message.replace(/ It needs .*/, "")}`);
    if (finding.route === undefined) return [];

    const { passages, closed, lastLink } = await exploreAfter(route, adventure, twine);
    if (code === "broken-expectation") {
      const origin = lastLink ?? source;
      const isLost = lostLogic.some((loss) => loss.construct === "link to a computed name");
      const target = source.role === "missing" ? `${passage}, which is not a passage` : "a name that is not a passage";
      const message = `A link in ${quote(origin.passage)} leads to ${target}.`;
      if (source.role === "missing" || !isLost) return at(origin, message, { code: "dead-end" });
      const lost = `A link in ${quote(origin.passage)} leads to a name that could not be worked out, so the check stops there.`;
      return at(origin, lost, { code: "dead-end", severity: "warning" });
    }
    const more = passages.length - MAX_LISTED_PASSAGES;
    const names = listWords([
      ...passages.slice(0, MAX_LISTED_PASSAGES).map((it) => quote(it)),
      ...(more > 0 ? [`${more} more`] : []),
    ]);
    const advice = report.endings.length === 0 ? ' If a passage ends the story, tag it "ending", "win" or "loss".' : "";
    const message =
      code === "trap"
        ? `Play can go on for ever in ${names}, and no ending can be reached.${advice}`
        : code === "dead-end"
          ? `A player can be left in ${passage} with no link that leads on.`
          : finding.message.replace(quote(location), passage);
    return at(source, message, { lacks: closed });
  }

  // Twine cannot tell an ending from a page whose links are all hidden, so the author is asked to look at each.
  const hiddenLinks = report.endings
    .filter(({ id }) => sourceMap.locations.get(id)?.role === "no links")
    .map(
      ({ id, route }): Finding => ({
        ...NOWHERE,
        severity: "warning",
        code: "dead-end",
        message: "",
        location: id,
        route,
      }),
    );
  const findings: Finding[] = [];
  for (const finding of [...report.findings, ...hiddenLinks]) {
    const choices =
      finding.choices ?? (finding.route ? (await exploreAfter(finding.route, adventure, twine)).choices : undefined);
    findings.push(...(await restate({ ...finding, choices })));
  }
  const rank = ({ severity }: Finding) => Number(severity !== "error");
  findings.sort((one, other) => rank(one) - rank(other) || one.line - other.line);

  const hasFailed = findings.some(({ severity }) => severity === "error");
  const isProved = report.verdict === "proved" && lostLogic.length === 0;
  const isReal = (id: string) => !/missing|unknown/.test(sourceMap.locations.get(id)?.role ?? "");
  return {
    ...report,
    verdict: hasFailed ? "failed" : isProved ? "proved" : "incomplete",
    findings,
    endings: report.endings.filter(({ id }) => isReal(id)).map((ending) => ({ ...ending, id: name(ending.id) })),
    undecided: report.undecided.map((each) => ({ ...each, location: each.location && name(each.location) })),
    neverReached: report.neverReached?.filter(isReal).map(name),
    pointsOfNoReturn: report.pointsOfNoReturn?.map((point) => ({ ...point, location: name(point.location) })),
    lost: twine.lost,
  } satisfies Report & Pick<TwineSource, "lost">;
}

const NOWHERE: Position = { file: "", line: 1, column: 1, excerpt: "", caret: 0 };

/** Puts the lost logic before the text of a report, and what that means for the verdict after it. */
export function withLosses(described: string, { file, lost, lostLogic }: TwineSource, verbose: boolean): string {
  const others = lost.filter((loss) => !lostLogic.includes(loss) && (verbose || loss.kind !== "style"));
  const section = (heading: string, losses: Loss[]) => {
    const alike = new Map<unknown, Loss[]>();
    for (const loss of losses) {
      const key = verbose ? loss : loss.construct;
      alike.set(key, [...(alike.get(key) ?? []), loss]);
    }
    const lines = [...alike.values()].flatMap(([first, ...rest]) =>
      first
        ? describeLoss(file, first) + (rest.length > 0 ? `, and in ${plural(rest.length, "more passage")}` : "")
        : [],
    );
    return lines.length > 0 ? [`${heading}\n${indent(lines.join("\n"))}`] : [];
  };
  const caveat = "Logic was lost, as listed first. All this holds for the story without it, and may not hold in Twine.";
  return [
    ...section("Logic that was not carried over, and so is not checked:", lostLogic),
    ...section("Notes on how the story was read:", others),
    described + (lostLogic.length > 0 ? `\n${caveat}` : ""),
  ].join("\n\n");
}

const keyOf = ({ passage, line, label, conditions }: LinkSource) => JSON.stringify([passage, line, label, conditions]);

function linkOf({ location, way = 0 }: Finding, { sourceMap, document }: TwineSource): LinkSource | undefined {
  if (location !== undefined) return sourceMap.locations.get(location)?.links[way - 1];
  const links = [...sourceMap.locations.values()].find((source) => source.links.length > 0)?.links;
  return way > 0 ? links?.at(way - 1 - (document.ways?.length ?? 0)) : undefined;
}

/** A link in a footer or an included passage becomes many ways. It is unusable only if all of them are. */
function unusableLinks({ findings }: Report, twine: TwineSource): Set<string> {
  const reported = new Set(findings.flatMap((it) => (it.code === "unusable-way" && linkOf(it, twine)) || []));
  const unreached = new Set(findings.flatMap((it) => (it.code === "unreachable-location" ? it.location : [])));
  const keys = new Set([...reported].map(keyOf));
  for (const [id, { links }] of twine.sourceMap.locations) {
    for (const link of unreached.has(id) ? [] : links) if (link && !reported.has(link)) keys.delete(keyOf(link));
  }
  return keys;
}

/** The excerpt is from the passage as its author sees it, since a published page holds it escaped. */
function positionOf(origin: Origin | LinkSource, { file, story }: TwineSource): Position {
  const { passage, line } = origin;
  const { source = "", sourceLine = line } = story.passages.findLast(({ name }) => name === passage) ?? {};
  const text = "label" in origin ? source.split("\n")[line - sourceLine] : undefined;
  if (text === undefined || !("label" in origin)) return { ...NOWHERE, file, line, excerpt: `:: ${excerpt(passage)}` };
  const offset = Math.max(0, text.indexOf(origin.label));
  const before = offset > 60 ? `…${text.slice(offset - 60, offset)}` : text.slice(0, offset);
  return { file, line, column: offset + 1, excerpt: before + excerpt(text.slice(offset), 60), caret: before.length };
}
