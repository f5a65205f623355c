import { readFileSync } from "node:fs";

// In the bundle this code lies in dist/. The tests run the source, and use what was built.
const DIST = new URL(import.meta.url.endsWith(".ts") ? "../../dist/" : "./", import.meta.url);

/** Reads a file that the build put in dist/. */
export const readBuilt = (name: string) => readFileSync(new URL(name, DIST), "utf8");

/** Wayfork's own licence, and then those of the packages in a bundle, which the build listed in the file `name`. */
export function licenceNotices(name: string): string {
  const own = readBuilt("../LICENSE");
  return `This game runs on Wayfork. These licences cover the program, and not the story.\n\n${own}\n${readBuilt(name)}`;
}
