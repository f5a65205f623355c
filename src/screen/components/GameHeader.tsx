import { Box } from "ink";
import type { Game } from "../../engine/game.js";
import { actingName } from "../../session/status.js";
import { useScreen } from "../hooks/index.js";
import { DOT, join, muted, span, truncate, widthOf } from "../text/index.js";
import { Gauges } from "./Gauges.js";
import { TextLine } from "./TextLine.js";

export function GameHeader({ game, watching }: { game: Game; watching: boolean }) {
  const { t, width } = useScreen();
  const party = actingName(game);
  // Whose turn it is matters more than the adventure's name.
  const titleWidth = party && width < 60 ? 0 : Math.ceil(width * (party ? 0.3 : 0.6));
  const parts = [
    truncate([span(game.adventure.title, "title")], titleWidth),
    party ? [span(party, "actingParty")] : [],
    watching ? [muted(t("watch.status"))] : [],
  ].filter((part) => part.length > 0);
  const title = truncate(join(parts, DOT), Math.ceil(width * 0.65));
  return (
    <Box justifyContent="space-between">
      <TextLine line={title} />
      <Gauges game={game} width={width - widthOf(title) - 2} />
    </Box>
  );
}
