import { use } from "react";
import { itemsNear } from "../../engine/view.js";
import { type Controls, type OfferedWay, type Play, useTranslator } from "../../hooks/index.js";
import { actingName } from "../../session/status.js";
import { Button } from "../components/Button.js";
import { Icon } from "../components/Icon.js";
import { AppContext } from "../use-app-state.js";
import { Ways } from "./Ways.js";

interface Props {
  play: Play;
  ways: OfferedWay[];
  controls: Controls;
}

/** What the player can do next: take a way, walk on, or leave a game that is over. */
export function NextStep({ play, ways, controls }: Props) {
  const t = useTranslator();
  const { newGame, leaveGame } = use(AppContext);
  const { game, status } = play;
  if (status === "ending" || status === "stuck") {
    return (
      <>
        {status === "stuck" && (
          <p className="notice error" dir="auto">
            {t("story.stuck")}
          </p>
        )}
        <div className="buttons centred">
          <Button kind="primary" onClick={status === "stuck" ? () => controls.runCommand("u") : newGame}>
            {t(status === "stuck" ? "menu.undo" : "menu.playAgain")}
          </Button>
          <Button kind="outlined" onClick={() => controls.runCommand("j")}>
            {t("menu.rewind")}
          </Button>
          <Button kind="outlined" onClick={leaveGame}>
            {t("menu.titleScreen")}
          </Button>
        </div>
      </>
    );
  }
  const party = actingName(game);
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  return (
    <>
      {near.length > 0 && (
        <p className="lying-here">
          <bdi>{t("story.lyingHere", { names: near })}</bdi>
        </p>
      )}
      {status === "fork" && party && (
        <p className="whose-turn">
          <bdi>{t("story.toChoose", { party })}</bdi>
        </p>
      )}
      {status === "fork" && <Ways ways={ways} onTake={controls.take} />}
      {status === "road" && (
        <button type="button" className="way walk-on" onClick={play.walk}>
          <span className="way-number">
            <Icon name="onward" />
          </span>
          <span className="way-text">
            <span className="way-label">{t("story.walkOn")}</span> {party && <span className="way-note">{party}</span>}
          </span>
        </button>
      )}
    </>
  );
}
