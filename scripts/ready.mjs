// Installs and builds whatever is missing or stale. It runs before anything is installed, so it imports only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});

/** Its output goes to standard error, since standard output belongs to whatever runs next. */
function run(what, command, args) {
  console.error(`${what}...`);
  const shell = process.platform === "win32" && command === "npm";
  if (spawnSync(command, args, { stdio: ["ignore", 2, 2], shell }).status === 0) return;
  console.error(`${what} failed.`);
  process.exit(1);
}

const installed = Object.entries(readJson("package-lock.json").packages).every(
  ([folder, { version, optional }]) =>
    !folder || optional || readJson(join(folder, "package.json")).version === version,
);
if (!installed) {
  // The flags of an outer "npm install -g" or "npm pack --dry-run" arrive in the environment, and must be undone.
  const undo = ["--global=false", "--location=project", "--dry-run=false", "--include=dev", "--include=optional"];
  run("Installing the build tools", "npm", ["ci", ...undo, "--ignore-scripts", "--no-audit", "--no-fund"]);
}

// The build reads the adventures in content/ for their covers, and writes the schemas there.
const inputs = ["src", "scripts", "content"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => !file.endsWith(".schema.json"));
const hash = createHash("sha256");
for (const file of ["package.json", "package-lock.json", "tsconfig.json", ...inputs.sort()]) {
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
}
const sources = hash.digest("hex");
const stamp = readJson("dist/built.json");
if (stamp.sources !== sources || !stamp.files.every((file) => existsSync(join("dist", file)))) {
  run("Building", process.execPath, ["scripts/build.mjs"]);
  writeFileSync("dist/built.json", JSON.stringify({ sources, files: readdirSync("dist", { recursive: true }) }));
}
