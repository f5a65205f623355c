import { itemsNear } from "../../engine/view.js";
import type { Play, useHint } from "../../hooks/index.js";
import type { Translator } from "../../messages/translator.js";
import { describeHint } from "../../session/messages.js";
import { actingName } from "../../session/status.js";
import type { KeyHint } from "../components/index.js";
import { GLYPH, keyHint, keyName, type Line, muted, span, truncate, wrap } from "../text/index.js";

// The lines that the story page puts around the story.

const enterTo = (action: string, t: Translator): Line => [
  span(`${keyName("enter", t)} `, "selected"),
  span(action, "action"),
];

export const moreLine = (t: Translator): Line => [...enterTo(t("story.more"), t), muted(` ${GLYPH.down}`)];

function statusLine({ game, status }: Play, t: Translator): Line {
  const party = actingName(game);
  if (status === "road") return [...enterTo(t("story.walkOn"), t), ...(party ? [span(`  ${party}`, "party")] : [])];
  if (status === "ending") return enterTo(t("story.theEnd"), t);
  if (status === "fork") return party ? [span(t("story.toChoose", { party }), "actingParty")] : [];
  if (status === "busy") return [muted(t("story.choosing") + GLYPH.ellipsis)];
  return [span(t("story.stuck"), "failure")];
}

/** What stands between the text and the ways, or in place of them: what lies here, and what the game waits for. */
export function statusLines(play: Play, width: number, t: Translator): Line[] {
  const near = play.status === "ending" ? [] : itemsNear(play.game.adventure, play.game.slots);
  const here = near.length ? [span(t("story.lyingHere", { names: near.map(({ name }) => name) }), "notice")] : [];
  return [truncate(here, 2 * width), statusLine(play, t)].flatMap((line) => (line.length ? wrap(line, width) : []));
}

export function hintLine({ level, hint }: ReturnType<typeof useHint>, t: Translator): Line {
  if (level === "hidden") return [];
  if (!hint) return [muted(t("hint.searching") + GLYPH.ellipsis)];
  const [verdict, advice] = describeHint(hint, t);
  if (advice === undefined) return [span(verdict, "notice")];
  if (level === "full") return [span(t.join("sentence", [verdict, advice]), "notice")];
  return [span(`${verdict} `, "notice"), ...keyHint("h", t("hint.tellsMore"))];
}

export function storyKeys(shows: { more: boolean; menu: boolean; variables: boolean }): KeyHint[] {
  return [
    shows.more && ["leftRight", "page", 6],
    shows.more && ["end", "skip", 7],
    shows.menu && ["upDown", "choose", 7],
    shows.menu && ["enter", "go", 6],
    ["u", "undo", 2],
    ["m", "map", 2],
    ["i", "party", 3],
    ["j", "journal", 4],
    shows.variables && ["v", "variables", 1],
    ["h", "hint", 5],
    ["/", "type", 8],
    ["?", "help"],
    ["q", "quit", 1],
  ];
}
