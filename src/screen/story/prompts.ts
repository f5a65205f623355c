import { itemsNear } from "../../engine/view.js";
import type { Play, useHint } from "../../hooks/index.js";
import { describeHint } from "../../session/messages.js";
import { actingName, type KeyHint } from "../components/index.js";
import { GLYPH, keyHint, type Line, prose, span, truncate, wrap } from "../text/index.js";

// The lines that the story page puts around the story.

const enterTo = (action: string): Line => [span(`${GLYPH.enter} `, "selected"), span(action, "action")];

export const moreLine = (): Line => [...enterTo("More"), span(` ${GLYPH.down}`, "muted")];

function statusLine({ game, status }: Play): Line {
  const party = actingName(game);
  if (status === "road") return [...enterTo("Walk on"), ...(party ? [span(`  ${party}`, "party")] : [])];
  if (status === "ending") return enterTo("The end");
  if (status === "fork") return party ? [span(`${party} to choose`, "actingParty")] : [];
  if (status === "busy") return [span(`Choosing${GLYPH.ellipsis}`, "muted")];
  return [span("The game is stuck: no way is open. That is the adventure's fault, not yours.", "failure")];
}

/** What stands between the text and the ways, or in place of them: what lies here, and what the game waits for. */
export function statusLines(play: Play, width: number): Line[] {
  const near = play.status === "ending" ? [] : itemsNear(play.game.adventure, play.game.slots);
  const here = near.length ? [span("Lying here: ", "muted"), span(near.map(({ name }) => name).join(", "))] : [];
  return [truncate(here, 2 * width), statusLine(play)].flatMap((line) => (line.length ? wrap(line, width) : []));
}

export function hintLine({ level, hint }: ReturnType<typeof useHint>): Line {
  if (level === "hidden") return [];
  if (!hint) return [span(`Looking ahead${GLYPH.ellipsis}`, "muted")];
  const [verdict, advice] = describeHint(hint);
  if (advice === undefined) return prose(verdict, "notice");
  if (level === "full") return prose(`${verdict} ${advice}`, "notice");
  return [span(`${verdict} `, "notice"), ...keyHint("h", "tells more.")];
}

export function storyKeys(shows: { more: boolean; menu: boolean; variables: boolean }): KeyHint[] {
  return [
    shows.more && [GLYPH.leftRight, "page", 6],
    shows.more && ["End", "skip", 7],
    shows.menu && [GLYPH.upDown, "choose", 7],
    shows.menu && [GLYPH.enter, "go", 6],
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
