import { useApp } from "ink";
import { useSession } from "../../hooks/index.js";
import type { Session } from "../../session/session.js";
import { Frame } from "../components/index.js";
import { useKeyboardMode, useScreen } from "../hooks/index.js";
import { StoryPage } from "./StoryPage.js";

export function GameScreen({ session }: { session: Session }) {
  // Bots play on without waiting, and what they did is paged like any long text.
  const play = useSession(session, { paced: !useScreen().choosers, onError: useApp().exit });
  useKeyboardMode("pause", play.status === "busy");
  return <Frame alerts={play.alerts} owner={play.turn} page={<StoryPage play={play} />} />;
}
