import catalog from "../../src/messages/catalogs/en.js";
import { createTranslator } from "../../src/messages/translator.js";

export const english = createTranslator(catalog);
