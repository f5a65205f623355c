import { type ReactElement, use, useRef } from "react";
import { useControls, useHint, useSession, useStateFor, useStory, useTranslator, useWays } from "../../hooks/index.js";
import type { Session } from "../../session/session.js";
import { Margin } from "../components/Margin.js";
import { HelpPanel } from "../panels/HelpPanel.js";
import { JournalPanel } from "../panels/JournalPanel.js";
import { MapPanel } from "../panels/MapPanel.js";
import { MenuPanel } from "../panels/MenuPanel.js";
import { PartyPanel } from "../panels/PartyPanel.js";
import { AppContext } from "../use-app-state.js";
import { useKeys } from "../use-keys.js";
import { useHasMargin } from "../use-media-query.js";
import { Header } from "./Header.js";
import { NextStep } from "./NextStep.js";
import { Note } from "./Note.js";
import { Passage } from "./Passage.js";
import { type Question, TextField } from "./TextField.js";
import { useStoryKeys } from "./use-story-keys.js";

/** A game being played. */
export function GamePage({ session }: { session: Session }) {
  const t = useTranslator();
  const { report, leaveGame } = use(AppContext);
  const play = useSession(session, { paced: true, onError: report });
  const { game, turn } = play;
  const { story, reading, lookAround } = useStory(play);
  const ways = useWays(play);
  const hint = useHint(play);
  const hasMargin = useHasMargin();
  const nextStep = useRef<HTMLDivElement>(null);
  const [panel, setPanel] = useStateFor<string | undefined>(turn, undefined);
  const [question, setQuestion] = useStateFor<Question | undefined>(turn, undefined);

  const closePanel = () => setPanel(undefined);
  const runFromMenu = (key: string) => {
    closePanel();
    runCommand(key);
  };
  const panels: Record<string, ReactElement> = {
    m: <MapPanel game={game} onClose={closePanel} />,
    i: <PartyPanel game={game} onClose={closePanel} />,
    j: <JournalPanel play={play} onClose={closePanel} />,
    "?": <HelpPanel onClose={closePanel} />,
    menu: <MenuPanel session={session} onCommand={runFromMenu} onClose={closePanel} />,
  };
  const controls = useControls(play, ways, {
    askAnswer: (way, placeholder) =>
      setQuestion({ label: way.label, placeholder, onAnswer: (answer) => play.take({ ...way, answer }) }),
    lookAround,
    requestHint: hint.request,
    quit: leaveGame,
    openByKey(key) {
      if (key === "t") leaveGame();
      else if (key === "/") setQuestion({ label: t("help.type"), onAnswer: (text) => text && controls.runTyped(text) });
      else if (key in panels) setPanel(key);
      else return false;
      return true;
    },
  });
  const runCommand = (key: string) => {
    controls.setFeedback("");
    controls.runCommand(key);
  };
  const closeQuestion = () => {
    nextStep.current!.focus({ preventScroll: true });
    setQuestion(undefined);
  };
  const dismissNote = () => {
    controls.setFeedback("");
    hint.dismiss();
  };
  const onKey = useStoryKeys({ play, controls: { ...controls, runCommand }, nextStep, dismissNote });
  useKeys(panel || question ? undefined : onKey);

  return (
    <div className="game" data-status={play.status}>
      <Header play={play} showsGauges={!hasMargin} onCommand={runCommand} />
      <main>
        <Passage play={play} story={story} reading={reading} />
        <div className="next-step" ref={nextStep} tabIndex={-1}>
          {question ? (
            <TextField key={question.label} {...question} onClose={closeQuestion} />
          ) : (
            <NextStep play={play} ways={ways} controls={controls} />
          )}
        </div>
        <Note feedback={controls.feedback} hint={hint} onClose={dismissNote} />
      </main>
      {hasMargin && (
        <aside className="margin">
          <Margin game={game} />
        </aside>
      )}
      {panel && panels[panel]}
    </div>
  );
}
