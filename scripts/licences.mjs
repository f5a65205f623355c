import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package that went into some bundles, from esbuild's metafiles. */
export function licencesOf(...metafiles) {
  const packages = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .filter((file) => !file.startsWith("on-demand:"))
    .flatMap((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set(packages)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return `This bundle includes these packages.\n\n${notices.join(`\n${"-".repeat(72)}\n`)}`;
}
