import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { nameFrom } from "../adventure/declare.js";
import { printable } from "../adventure/printable.js";
import { slug } from "../adventure/read.js";
import { UserError } from "../adventure/user-error.js";
import { withFileErrors } from "./files.js";
import { CONTENT } from "./shelf.js";

/** Writes the starter adventure, named after its folder, with the schemas beside it. Returns the adventure's file. */
export function createAdventure(folder: string): string {
  const name = printable(basename(resolve(folder)));
  const main = join(folder, "adventure.json");
  return withFileErrors(`make ${folder}`, () => {
    const starter = readFileSync(join(CONTENT, "starter", "adventure.json"), "utf8")
      .replace('"../adventure.schema.json"', '"./adventure.schema.json"')
      .replace('"id": "starter"', () => `"id": ${JSON.stringify(slug(name))}`)
      .replace('"title": "Starter"', () => `"title": ${JSON.stringify(nameFrom(name) || "Starter")}`);
    const files = new Map([[main, starter]]);
    for (const schema of ["adventure.schema.json", "included.schema.json"])
      files.set(join(folder, schema), readFileSync(join(CONTENT, schema), "utf8"));
    for (const file of files.keys()) {
      if (lstatSync(file, { throwIfNoEntry: false }))
        throw new UserError(`${file} already exists, and is untouched. Pick another folder.`);
    }
    mkdirSync(folder, { recursive: true });
    for (const [file, text] of files) writeFileSync(file, text, { flag: "wx" });
    return main;
  });
}
