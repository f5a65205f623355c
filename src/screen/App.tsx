import { TranslatorContext } from "../hooks/index.js";
import type { Translator } from "../messages/translator.js";
import { Frame } from "./components/index.js";
import { AppContext } from "./contexts.js";
import { type Opening, useAppState } from "./hooks/use-app-state.js";
import { GameScreen } from "./pages/GameScreen.js";
import { TitlePage } from "./pages/TitlePage.js";
import type { Keyboard } from "./terminal/keyboard.js";

interface Props {
  keyboard: Keyboard;
  opening: Opening;
  /** For the first view. */
  translator: Translator;
}

export function App({ keyboard, opening, translator }: Props) {
  const app = useAppState(keyboard, opening, translator);
  return (
    <AppContext value={app} key={app.id}>
      <TranslatorContext value={app.t}>
        {app.playing ? <GameScreen session={app.session!} /> : <Frame page={<TitlePage />} />}
      </TranslatorContext>
    </AppContext>
  );
}
