import { isDeepStrictEqual } from "node:util";
import semver from "semver";
import { withoutMarkup } from "../../adventure/markup.js";
import type { Adventure } from "../../adventure/model.js";
import { packSources } from "../../adventure/packed-sources.js";
import { oneLine, quote } from "../../adventure/printable.js";
import { UserError } from "../../adventure/user-error.js";
import type { AdventureVersion } from "../../saves/autosaver.js";
import { coverOf } from "../../shelf/covers.js";
import { GAME_FILE, type GameFile } from "../../shelf/published-game.js";
import { licenceNotices, readBuilt } from "../built-files.js";
import { type Fields, GAME_FOLDER, PackageFolder, README } from "./folder.js";
import { checkName, commandOf, nameFromId } from "./name.js";
import { readmeOf } from "./readme.js";
import { nextVersion, npmVersionOf } from "./version.js";

export const ENTRY = `${GAME_FOLDER}/play.js`;
const ENTRY_TEXT = '#!/usr/bin/env node\nimport { main } from "./game.js";\n\nawait main(process.argv.slice(2));\n';

/** Throws if the adventure cannot be published to this folder. Otherwise returns the folder, and the package's name. */
export function openPackage(path: string, { id }: Adventure, givenName?: string) {
  const folder = new PackageFolder(path);
  const { record, manifest } = folder;
  if (record && record.id !== id) {
    throw new UserError(
      `${path} holds the package of ${quote(record.id)}, and its players' saves would not open in ${quote(id)}. ` +
        `If this is the same adventure, set its "id" to ${quote(record.id)}. Otherwise give --npm another folder.`,
    );
  }
  const lastName = typeof manifest?.name === "string" ? manifest.name : undefined;
  return { folder, lastName, name: checkName(givenName ?? lastName ?? nameFromId(id)) };
}

/** Writes the package, and returns its name and version, with whatever else the author should know. */
export function writePackage(path: string, loaded: AdventureVersion, givenName?: string) {
  const { adventure } = loaded;
  const { folder, name, lastName } = openPackage(path, adventure, givenName);
  const files = gameFiles(loaded);
  const hasOwnReadme = folder.hasOwnReadme();
  if (!hasOwnReadme) files.set(README, readmeOf(adventure, name));

  const wanted = npmVersionOf(adventure.version);
  const last = semver.valid(String(folder.manifest?.version)) ?? undefined;
  const version = nextVersion(wanted, last, folder.differsFrom(files));
  const generated = generatedFields(adventure, name);
  const manifest = Object.assign({ name, version }, generated, authorsChanges(folder), { name, version });
  folder.write(files, manifest, { id: adventure.id, generated });

  const given = adventure.version && quote(adventure.version);
  const notes = [
    hasOwnReadme && "Your README was kept as it is.",
    given && !wanted && `The adventure's "version", ${given}, is not one that npm takes, such as 1.2.0.`,
    wanted && wanted !== version && `The adventure's "version" is ${given}, but npm takes each version only once.`,
    lastName && lastName !== name && `To npm this is a new package, and it does not see the saves of ${lastName}.`,
  ];
  return { name, version, notes: notes.filter((note) => typeof note === "string" && note !== "") };
}

/** The program, the adventure and the licences, by their paths in the package. */
function gameFiles({ adventure, fingerprint }: AdventureVersion): Map<string, string> {
  const program: string[] = JSON.parse(readBuilt("game-files.json"));
  const game: GameFile = { cover: coverOf(adventure), fingerprint, sources: packSources(adventure.sources) };
  return new Map([
    ...program.map((file) => [`${GAME_FOLDER}/${file}`, readBuilt(file)] as const),
    [ENTRY, ENTRY_TEXT],
    [`${GAME_FOLDER}/${GAME_FILE}`, JSON.stringify(game)],
    [`${GAME_FOLDER}/LICENSES.txt`, licenceNotices("game-LICENSES.txt")],
  ]);
}

/** There is no `license`, since that is for the author to choose. */
function generatedFields({ title, author, blurb }: Adventure, name: string): Fields {
  return {
    description: oneLine(blurb ? withoutMarkup(blurb) : title),
    // As a string, npm would read what is in <> or () as an address.
    ...(author && { author: { name: author } }),
    keywords: ["game", "text-adventure", "interactive-fiction", "wayfork"],
    type: "module",
    bin: { [commandOf(name)]: ENTRY },
    files: [GAME_FOLDER],
    engines: { node: ">=20.19" },
  };
}

/** The fields that the author has added to package.json or changed. One that was removed is `undefined`. */
function authorsChanges({ record, manifest }: PackageFolder): Fields {
  if (!record || !manifest) return {};
  const keys = Object.keys({ ...record.generated, ...manifest });
  const changed = keys.filter((key) => !isDeepStrictEqual(manifest[key], record.generated[key]));
  return Object.fromEntries(changed.map((key) => [key, manifest[key]]));
}
