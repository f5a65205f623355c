import { Frame } from "./components/index.js";
import { AppContext } from "./contexts.js";
import { type Opening, useAppState } from "./hooks/use-app-state.js";
import { GameScreen } from "./pages/GameScreen.js";
import { TitlePage } from "./pages/TitlePage.js";
import type { Keyboard } from "./terminal/keyboard.js";

export function App({ keyboard, opening }: { keyboard: Keyboard; opening: Opening }) {
  const app = useAppState(keyboard, opening);
  return (
    <AppContext value={app} key={app.id}>
      {app.playing ? <GameScreen session={app.session!} /> : <Frame page={<TitlePage />} />}
    </AppContext>
  );
}
