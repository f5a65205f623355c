import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { jsonSchemaText } from "../../src/adventure/json-schema.js";
import { played } from "../support/adventures.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks, page } from "../support/docs.js";

describe("the manual", () => {
  it("has a tutorial that goes as it says", () => {
    const { run, write } = workspace();
    const [first, items, search, winding, vars, force] = blocks("docs/tutorial.md", "json");
    const [stuck, proved] = blocks("docs/tutorial.md", "text");
    const commands = blocks("docs/tutorial.md", "sh").map((block) =>
      block
        .trim()
        .split("\n")
        .map((line) => line.split(" ").slice(1)),
    );
    const [[create], [watch], [check], , rest, [publish]] = commands;
    const after = (text, anchor, addition) => text.replace(new RegExp(`.*${anchor}.*\n`), (line) => line + addition);

    expect(run(create).status).toBe(0);
    write("tower/adventure.json", first);
    expect(run(watch, "climb\nwind\n").stdout).toContain("It strikes twelve");

    const broken = after(after(first, '"start"', items), '"door": ', search).replace(/.*Wind the clock.*\n/, winding);
    write("tower/adventure.json", broken);
    expect(run(watch, "look behind\nclimb\nwind\n").stdout).toContain("It strikes twelve");
    for (const line of stuck.split("\n")) expect(run(check).stdout).toContain(line);

    write("tower/adventure.json", after(after(broken, '"items"', vars), '"loft": ', force));
    expect(run([...check, "--strict"])).toMatchObject({ status: 0, stdout: expect.stringContaining(proved.trim()) });
    expect(rest.map((args) => run(args).status)).toEqual([0, 0, 0]);
    expect(run(publish)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Proved.*\nWrote .* tower\.html/) });
  });

  it("has a format page whose example plays, and which names every key", async () => {
    expect((await played(blocks("docs/format.md", "json")[0], "1")).status).toBe("ending");
    const missing = [];
    const schema = JSON.parse(jsonSchemaText());
    // The keys of `words` are messages, which the schema itself describes.
    schema.properties.words = {};
    JSON.stringify(schema, (key, value) => {
      if (key === "properties")
        missing.push(
          ...Object.keys(value).filter((name) => !page("docs/format.md").replaceAll('"', "`").includes(`\`${name}\``)),
        );
      return value;
    });
    expect(missing).toEqual([]);
  });

  it("links only to files and headings that exist", () => {
    const pages = [
      "README.md",
      ...readdirSync(join(ROOT, "docs"))
        .filter((name) => name.endsWith(".md"))
        .map((name) => `docs/${name}`),
    ];
    const links = pages.flatMap((name) =>
      Array.from(
        page(name)
          .replace(/```[\s\S]*?```|`.*?`/g, "")
          .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g),
        ([, path, anchor]) => ({ file: path ? join(dirname(name), path) : name, anchor }),
      ),
    );
    expect(links.length).toBeGreaterThan(20);
    expect(links.filter(({ file }) => !existsSync(join(ROOT, file)))).toEqual([]);
    const anchorsOf = (file) =>
      Array.from(page(file).matchAll(/^#+ (.*)/gm), ([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    expect(links.filter(({ file, anchor }) => anchor && !anchorsOf(file).includes(anchor))).toEqual([]);
  });
});
