import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { browserTest } from "../../support/browser.js";
import { compareFile } from "./compare-files.js";

const folder = process.env.WAYFORK_TWINE_STORIES;

describe.skipIf(!folder)("the stories in the folder WAYFORK_TWINE_STORIES", () => {
  const files = folder ? readdirSync(folder).filter((file) => /\.(?:twee|tw|html?)$/i.test(file)) : ["(none)"];
  browserTest.for(files)(
    "%s differs from its import only where a loss is listed",
    { timeout: 900_000 },
    async (file, { page }) => {
      const { report, silent } = await compareFile(page, join(folder, file));
      console.log(report);
      expect(silent).toEqual([]);
    },
  );
});
