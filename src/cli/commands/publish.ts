import { isAbsolute, join } from "node:path";
import { shellWord } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import { DEFAULT_TIMEOUT } from "../../analysis/settings.js";
import { printError, printLine } from "../../console/output.js";
import type { LoadedAdventure } from "../../shelf/find.js";
import { SEARCH_FLAGS, withProgress } from "../search-flags.js";
import { ADVENTURE, command, openAdventure, textFlag, UsageError } from "../usage.js";

/** One form in which an adventure is published. */
interface Target {
  /** Throws if writing would replace something that `publish` did not write. */
  checkFree(loaded: LoadedAdventure): void;
  /** Returns what to tell the author. */
  write(loaded: LoadedAdventure): Promise<string>;
}

export const publish = command({
  command: "publish <adventure>",
  describe: "Check an adventure, and make it into one web page or an npm package",
  builder: (cli) =>
    cli
      .positional("adventure", { ...ADVENTURE, demandOption: true })
      .options({
        out: textFlag("out", "Write a web page to this .html file"),
        npm: textFlag("npm", "Write an npm package to this folder"),
        name: textFlag("name", "With --npm: the package's name. Default: the adventure's id"),
        force: { type: "boolean", describe: "Publish even if the check fails" },
        ...SEARCH_FLAGS,
      })
      .example("wayfork publish my-story --out game.html", "One file that plays in any browser")
      .example("wayfork publish my-story --npm package", "A package that players run with npx"),
  async handler({ adventure: name, out, npm, name: packageName, force = false, ...flags }) {
    if (packageName !== undefined && npm === undefined) throw new UsageError("--name needs --npm FOLDER.");
    const targets: Target[] = [];
    if (out !== undefined) targets.push(await pageTarget(out));
    if (npm !== undefined) targets.push(await packageTarget(npm, packageName));
    if (targets.length === 0) throw new UsageError("Say where to publish it: --out game.html, or --npm FOLDER.");
    const loaded = await openAdventure(name);
    // The check may take a minute, so whatever else can refuse does so first.
    for (const target of targets) target.checkFree(loaded);
    await checkFirst(loaded, name, force, flags);
    for (const target of targets) printLine(await target.write(loaded));
  },
});

async function pageTarget(file: string): Promise<Target> {
  if (!/\.html?$/i.test(file))
    throw new UsageError("--out needs a name that ends in .html, or a browser will not open it.");
  const { renderPage } = await import("../../publish/page.js");
  const { checkPageMayBeWritten, writePage } = await import("../../publish/page-file.js");
  return {
    checkFree: () => checkPageMayBeWritten(file),
    async write(loaded) {
      const kilobytes = Math.ceil(writePage(file, await renderPage(loaded)) / 1000).toLocaleString("en");
      return `Wrote ${loaded.adventure.title} to ${file} (${kilobytes} KB). Open it in a browser, or upload it to any web host.`;
    },
  };
}

async function packageTarget(folder: string, givenName: string | undefined): Promise<Target> {
  if (folder.trim() === "") throw new UsageError("--npm needs the name of a folder.");
  const { ENTRY, openPackage, writePackage } = await import("../../publish/npm/package.js");
  return {
    checkFree: ({ adventure }) => void openPackage(folder, adventure, givenName),
    async write(loaded) {
      const { name, version, notes } = writePackage(folder, loaded, givenName);
      // To npm, a path with no "./" is the name of a package.
      const path = shellWord(isAbsolute(folder) || /^\.\.?([\\/]|$)/.test(folder) ? folder : `./${folder}`);
      return [
        `Wrote ${loaded.adventure.title} to ${folder}, as ${name} ${version}. Nothing has been uploaded.`,
        ...notes,
        `To try it:     node ${shellWord(join(folder, ENTRY))}`,
        `To upload it:  npm publish ${path}${name.startsWith("@") ? " --access public" : ""}`,
        `Players type:  npx ${name}`,
      ].join("\n");
    },
  };
}

/** Throws if the adventure fails its check, unless `force` is set. */
async function checkFirst(
  { adventure }: LoadedAdventure,
  name: string,
  force: boolean,
  flags: Parameters<typeof withProgress>[0],
): Promise<void> {
  const seconds = flags.timeout ?? DEFAULT_TIMEOUT;
  printLine(`Checking ${adventure.title}, for up to ${seconds} s. --timeout sets the limit.`);
  const { checkAdventure } = await import("../../analysis/check.js");
  const report = await withProgress(flags, (options) => checkAdventure(adventure, options));
  const { describeReport, describeVerdict } = await import("../check-report.js");
  const seeMore = `"wayfork check ${shellWord(name)}" says more.`;
  if (report.verdict === "proved") printLine(describeVerdict(report));
  else if (report.verdict === "incomplete") printError(`Warning: ${describeVerdict(report)} ${seeMore}`);
  else if (force) printError(`Warning: ${describeVerdict(report)} It is published because of --force. ${seeMore}`);
  else {
    printError(describeReport(report, name, false));
    throw new UserError("Nothing was published. Mend the adventure, or add --force to publish it as it is.");
  }
}
