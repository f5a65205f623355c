import { createContext, use } from "react";
import type { Translator } from "../messages/translator.js";

/** Every front end provides this above its pages, and above the other hooks. */
export const TranslatorContext = createContext<Translator>(null!);

export const useTranslator = () => use(TranslatorContext);
