import { Cover } from "./Cover.js";
import type { Launcher } from "./launcher.js";
import { GamePage } from "./story/GamePage.js";
import { AppContext, type Opening, useAppState } from "./use-app-state.js";
import { PreferencesContext, usePreferences } from "./use-preferences.js";

export function App({ launcher, opening }: { launcher: Launcher; opening: Opening }) {
  const app = useAppState(launcher, opening);
  return (
    <PreferencesContext value={usePreferences()}>
      <AppContext value={app} key={app.id}>
        {app.playing ? <GamePage session={app.session!} /> : <Cover />}
      </AppContext>
    </PreferencesContext>
  );
}
