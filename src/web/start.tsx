import { createRoot } from "react-dom/client";
import { unpackSources } from "../adventure/packed-sources.js";
import { readFromSources } from "../adventure/read.js";
import { TranslatorContext } from "../hooks/index.js";
import { createTranslator } from "../messages/translator.js";
import { App } from "./App.js";
import { createHintFinder } from "./hints/find-hint.js";
import { gameInAddress, Launcher } from "./launcher.js";
import { ELEMENT_IDS, type PageData, SOURCE_CLASS } from "./page-data.js";
import { BrowserStorage } from "./storage/browser-storage.js";

/** Reads the adventure out of the page, and shows its cover or the game that this tab was playing. */
export async function startPage(script: string): Promise<void> {
  const data: PageData = JSON.parse(document.getElementById(ELEMENT_IDS.data)!.textContent);
  const texts = Array.from(document.getElementsByClassName(SOURCE_CLASS), ({ textContent }) => textContent);
  const adventure = readFromSources(unpackSources({ texts, includes: data.includes }));
  const t = createTranslator(data.catalog, adventure);
  const loaded = { adventure, fingerprint: data.fingerprint, notices: [] };
  const launcher = new Launcher(loaded, new BrowserStorage(adventure.id, t), createHintFinder(script));
  const opening = await launcher.openAtStart().then(
    (session) => ({ session }),
    (error: unknown) => ({ error }),
  );
  // The story scrolls to its new text, and the map measures its names, so the letters must have their final size.
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  addEventListener("hashchange", () => gameInAddress() && location.reload());
  history.scrollRestoration = "manual";
  createRoot(document.getElementById(ELEMENT_IDS.app)!).render(
    <TranslatorContext value={t}>
      <App launcher={launcher} opening={opening} />
    </TranslatorContext>,
  );
}
