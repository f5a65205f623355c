import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { browserTest } from "../support/browser.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks, page } from "../support/docs.js";
import { profile } from "../support/page.js";

const SLOW = { timeout: 300_000 };

/** A workspace into which the packed tarball has been installed. */
function installed() {
  const { folder, env, write } = workspace();
  const own = Object.fromEntries(Object.entries(env).filter(([name]) => !/^npm_/i.test(name)));
  const run = (command, args, input = "", cwd = folder) =>
    execFileSync(command, args, { cwd, env: own, input, encoding: "utf8", stdio: "pipe" });
  const tarball = run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], "", ROOT)
    .trim()
    .split("\n")
    .at(-1);
  write("package.json", { type: "module" });
  run("npm", ["install", "--offline", "--no-audit", "--no-fund", `./${tarball}`]);
  const wayfork = (args, input = "") => run("npx", ["--no-install", "wayfork", ...args], input);
  return { folder, write, run, wayfork };
}

browserTest("the packed tarball publishes a page that plays", SLOW, async ({ browser }) => {
  const { folder, wayfork } = installed();
  wayfork(["publish", "the-errand", "--out", "game.html"]);
  const { click, sees } = await (await profile(browser)).open(pathToFileURL(join(folder, "game.html")).href);
  await click("New game", "Hint");
  await sees(".note", "A win is still possible.");
});

it("the packed tarball plays, resumes and serves as a typed library, with nothing else installed", SLOW, () => {
  const { folder, write, run, wayfork } = installed();
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["wayfork"]);
  expect(readFileSync(join(folder, "node_modules/wayfork/dist/LICENSES.txt"), "utf8")).toMatch(/^react \d.*\(MIT\)/m);

  expect(wayfork(["play", "the-errand"], "1\n")).toContain("wayfork resume the-errand");
  expect(wayfork(["resume", "--chooser", "explorer"])).toContain("THE END");
  wayfork(["new", "story"]);
  expect(wayfork(["check", "story", "--strict"])).toContain("Proved");
  wayfork(["publish", "story", "--npm", "story-package"]);
  const story = run("npm", ["pack", "./story-package"]).trim().split("\n").at(-1);
  const npx = ["--offline", "--yes", "--cache", join(folder, "npm-cache"), `file:${story}`];
  expect(run("npx", [...npx, "--chooser", "explorer"])).toContain("THE END");

  const [simple, hinted, bot] = blocks("docs/library.md", "js").map((code, index) =>
    write(`example-${index}.mjs`, code),
  );
  expect(run(process.execPath, [simple])).toMatch(/^(?!undefined).+ \d(,\d)+\n$/);
  expect(run(process.execPath, [hinted])).toBe("win\n");
  expect(wayfork(["play", "the-errand", "--chooser", bot], "1\n".repeat(20))).toContain("THE END");

  const declarations = readFileSync(join(folder, "node_modules/wayfork/dist/index.d.ts"), "utf8");
  const types = [...declarations.matchAll(/^export (?:interface (\w+)|type \{(.*)\})/gm)].flatMap(([, one, many]) =>
    (one ?? many).match(/\w+/g),
  );
  for (const type of types) expect(page("docs/library.md")).toContain(`\`${type}\``);
  write(
    "typed.ts",
    `import { askEach, hint, loadAdventure, travel, ${types.map((type) => `type ${type}`)} } from "wayfork";
     const adventure = await loadAdventure("the-errand");
     const chooser: Chooser = { choose: async ({ ways }) => ways.find(({ roll }) => roll?.chance === 1) };
     const { ending, state } = await travel(adventure, { chooser, choosers: { a: askEach((way) => way.step > 1) } });
     export const answers: [string | undefined, string] = [ending?.kind, (await hint(adventure, state)).win];
     // @ts-expect-error A chooser returns a way, not its label.
     await travel(adventure, { chooser: { choose: () => "north" } });`,
  );
  write("tsconfig.json", {
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [], noEmit: true },
  });
  expect(run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")])).toBe("");
});
