import { createContext, useLayoutEffect, useState } from "react";
import * as z from "zod/mini";
import { parseDocument } from "../saves/document.js";
import { keyFor, readItem, writeItem } from "./storage/items.js";
import { useMediaQuery } from "./use-media-query.js";

export const THEMES = ["System", "Light", "Dark"] as const;
/** As percentages of the usual size. */
export const TEXT_SIZES = [80, 90, 100, 115, 130, 150, 175] as const;

const schema = z.object({ theme: z.enum(THEMES), textSize: z.literal(TEXT_SIZES), shortcuts: z.boolean() });
type Preferences = z.infer<typeof schema>;

const DEFAULTS: Preferences = { theme: "System", textSize: 100, shortcuts: true };
/** A reader's preferences hold for every adventure on the host. */
const KEY = keyFor("preferences");

export const PreferencesContext = createContext<ReturnType<typeof usePreferences>>(null!);

/** The reader's preferences, which are stored, and applied to the document. */
export function usePreferences() {
  const [preferences, setPreferences] = useState(
    () => parseDocument(schema, readItem("localStorage", KEY) ?? "") ?? DEFAULTS,
  );
  const { theme, textSize } = preferences;
  const systemIsDark = useMediaQuery("(prefers-color-scheme: dark)");

  useLayoutEffect(() => {
    const { classList, style } = document.documentElement;
    classList.toggle("dark", theme === "System" ? systemIsDark : theme === "Dark");
    style.setProperty("--text-scale", String(textSize / 100));
  }, [theme, textSize, systemIsDark]);

  const change = (changes: Partial<Preferences>) => {
    const changed = { ...preferences, ...changes };
    setPreferences(changed);
    writeItem("localStorage", KEY, JSON.stringify(changed));
  };
  return { ...preferences, change };
}
