import { TranslatorContext } from "../hooks/index.js";
import { Frame } from "./components/index.js";
import { AppContext } from "./contexts.js";
import { type AppProps, useAppState } from "./hooks/use-app-state.js";
import { GameScreen } from "./pages/GameScreen.js";
import { TitlePage } from "./pages/TitlePage.js";

export function App(props: AppProps) {
  const app = useAppState(props);
  return (
    <AppContext value={app} key={app.id}>
      <TranslatorContext value={app.t}>
        {app.playing ? <GameScreen session={app.session!} /> : <Frame page={<TitlePage />} />}
      </TranslatorContext>
    </AppContext>
  );
}
