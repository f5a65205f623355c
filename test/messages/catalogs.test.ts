import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { DIRECTIONS } from "../../src/adventure/directions.js";
import { jsonSchemaText } from "../../src/adventure/json-schema.js";
import english from "../../src/messages/catalogs/en.js";
import { checkWording, placeholdersIn } from "../../src/messages/check-words.js";
import { CATALOG_LANGUAGES } from "../../src/messages/language.js";
import { loadCatalog, loadTranslator } from "../../src/messages/load.js";
import { PLACEHOLDERS } from "../../src/messages/placeholders.js";
import { parseInput } from "../../src/session/parse-input.js";
import { COMMANDS, compassKey, directionForKey } from "../../src/session/vocabulary.js";

const placeholdersByKey = (catalog) =>
  Object.fromEntries(Object.entries(catalog).map(([key, text]) => [key, placeholdersIn(text)]));

function sampleValue(name, number) {
  const type = PLACEHOLDERS[name];
  if (Array.isArray(type)) return type[0];
  return type === "number" ? number : type === "text" ? `<${name}>` : [`<${name}>`, "other"];
}

const COMPASS = DIRECTIONS.map((direction, index) => ({ step: index + 1, label: "…", open: true, direction }));

it("every catalogue file is listed", () => {
  const files = readdirSync(new URL("../../src/messages/catalogs", import.meta.url));
  expect(files.sort()).toEqual(CATALOG_LANGUAGES.map((language) => `${language}.ts`).sort());
});

it("every placeholder has a type, and every type is used", () => {
  const used = new Set(Object.values(placeholdersByKey(english)).flat());
  expect([...used].sort()).toEqual(Object.keys(PLACEHOLDERS).sort());
});

it("the schema completes every key, with its English text and placeholders", () => {
  const { properties, additionalProperties } = JSON.parse(jsonSchemaText()).properties.words;
  expect([Object.keys(properties), additionalProperties]).toEqual([Object.keys(english), false]);
  expect(properties["change.increase"].description).toBe(
    "English: {name} +{amount}\nPlaceholders: {amount} (a number), {name}",
  );
});

describe.each(CATALOG_LANGUAGES)("the %s catalogue", (language) => {
  it("has every key, with the same placeholders as English", async () => {
    expect(placeholdersByKey(await loadCatalog(language))).toEqual(placeholdersByKey(english));
  });

  it("passes the checks on an author's words", async () => {
    const entries = Object.entries(await loadCatalog(language));
    expect(entries.filter(([key, text]) => checkWording(key, text).length > 0)).toEqual([]);
  });

  it.each([0, 1, 2, 1_000_000])("words every message with the number %i, and shows every text", async (number) => {
    const t = await loadTranslator({ language });
    for (const [key, names] of Object.entries(placeholdersByKey(english))) {
      const text = t(key, Object.fromEntries(names.map((name) => [name, sampleValue(name, number)])));
      expect(text, key).not.toMatch(/[{}#]|undefined|NaN/);
      for (const name of names) if (PLACEHOLDERS[name] === "text") expect(text, key).toContain(`<${name}>`);
    }
  });

  it("gives each command and direction word one meaning, and keeps the English ones", async () => {
    const t = await loadTranslator({ language });
    for (const command of COMMANDS) {
      for (const word of [command, ...t.synonyms(`command.${command}`)])
        expect(parseInput(word, COMPASS, t), word).toEqual({ kind: "command", command });
    }
    const short = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "u", "d"];
    for (const [index, direction] of DIRECTIONS.entries()) {
      for (const word of [`go ${direction}`, short[index] ?? direction, ...t.synonyms(`direction.${direction}`)])
        expect(parseInput(word, COMPASS, t), word).toMatchObject({ way: { direction } });
    }
  });

  it("has compass keys that work beside the English ones", async () => {
    const t = await loadTranslator({ language });
    for (const [key, direction] of Object.entries({ n: "north", e: "east", s: "south", w: "west", "<": "up" })) {
      expect([directionForKey(key, t), directionForKey(compassKey(direction, t), t)]).toEqual([direction, direction]);
    }
  });
});
