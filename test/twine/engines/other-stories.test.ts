import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { fixture } from "../../support/adventures.js";
import { browserTest } from "../../support/browser.js";
import { compareFile } from "./compare-files.js";

const folder = process.env.WAYFORK_TWINE_STORIES;
const paths = folder
  ? readdirSync(folder)
      .filter((file) => /\.(?:twee|tw|html?)$/i.test(file))
      .map((file) => join(folder, file))
  : [fixture("twine/ferry.twee")];

describe("the stories in the folder WAYFORK_TWINE_STORIES, or else one sample", () => {
  browserTest.for(paths)(
    "%s differs from its import only where a loss is listed",
    { timeout: 900_000 },
    async (path, { page }) => {
      const { report, silent } = await compareFile(page, path);
      if (folder) console.log(report);
      expect(silent).toEqual([]);
    },
  );
});
