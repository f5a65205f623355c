import * as z from "zod/mini";
import { describeMessage, messageKeys } from "../messages/check-words.js";
import { fileSchemas } from "./schema.js";

const TITLES = { main: "Wayfork adventure", included: "A file included in a Wayfork adventure" };

/** The JSON Schema that editors read for a main or an included file, as text. */
export function jsonSchemaText(kind: keyof typeof TITLES = "main"): string {
  const schemas = fileSchemas((entry) => z.record(z.string(), entry));
  const schema = z.toJSONSchema(schemas[kind], { target: "draft-7" });
  const words = schema.properties?.words;
  if (typeof words === "object") {
    const messages = messageKeys().map((key) => [key, { type: "string", description: describeMessage(key) }]);
    Object.assign(words, { properties: Object.fromEntries(messages), additionalProperties: false });
  }
  // The locations may all be in included files.
  const required = schema.required?.filter((key) => key !== "locations");
  const forEditors = { title: TITLES[kind], allowComments: true, allowTrailingCommas: true };
  return `${JSON.stringify({ ...forEditors, ...schema, required }, null, 2)}\n`;
}
