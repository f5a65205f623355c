import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { UserError } from "../../adventure/user-error.js";
import { listFolder, readText, withFileErrors } from "../../shelf/files.js";
import { replaceFile } from "../output.js";

// The folder of a package may hold the author's own files too. A record in it says which are not the author's.

/** All that is uploaded, besides package.json, the README and a licence. It holds nothing of the author's. */
export const GAME_FOLDER = "game";
export const README = "README.md";
const RECORD_FILE = ".wayfork-publish.json";
/** A file browser leaves these in any folder that it shows. */
const CLUTTER = /^(\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$|\.tmp-\d+$/;

const fields = z.record(z.string(), z.unknown());
const recordSchema = z.object({
  id: z.string(),
  /** The fields of package.json as they were generated, before the author's changes were put back. */
  generated: fields,
  /** By path, the checksums that a file may have. It has more than one only if a write was cut short. */
  checksums: z.record(z.string(), z.array(z.string())),
});

export type Fields = z.infer<typeof fields>;
type PublishRecord = z.infer<typeof recordSchema>;

/** Git may change the ends of the lines, which is no edit. */
const checksumOf = (text: string) =>
  createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex").slice(0, 16);

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export class PackageFolder {
  readonly path: string;
  /** Missing unless a package has been written here. */
  readonly record: PublishRecord | undefined;
  /** The package.json that is there now. */
  readonly manifest: Fields | undefined;

  /** Throws if writing a package here would replace something that `publish` did not write. */
  constructor(path: string) {
    this.path = path;
    const isFile = (file: string) =>
      withFileErrors(`write ${file}`, () => statSync(file, { throwIfNoEntry: false })?.isDirectory() === false);
    const inTheWay = [path, join(path, GAME_FOLDER)].find(isFile);
    if (inTheWay) throw new UserError(`Cannot write in ${inTheWay}: it is not a folder.`);
    this.record = this.#readJson(RECORD_FILE, recordSchema, "Give --npm an empty folder.");
    if (!this.record && existsSync(join(path, "package.json"))) this.#refuse("package.json");
    this.manifest = this.#readJson("package.json", fields, "Mend it, or delete it to have it made again.");
    for (const file of this.#gameFiles()) if (!this.#isUnedited(file)) this.#refuse(file);
  }

  /** Whether the author has written a README, or edited the one that was generated. */
  hasOwnReadme(): boolean {
    return listFolder(this.path).some((name) => /^readme(\.|$)/i.test(name) && !this.#isUnedited(name));
  }

  /** Whether these files, by their paths, differ from those that were last written. */
  differsFrom(files: Map<string, string>): boolean {
    return [...files].some(([file, text]) => this.record?.checksums[file]?.join() !== checksumOf(text));
  }

  write(files: Map<string, string>, manifest: Fields, { id, generated }: Omit<PublishRecord, "checksums">): void {
    const writeRecord = (record: PublishRecord) => replaceFile(join(this.path, RECORD_FILE), toJson(record));
    const checksums = Object.fromEntries([...files].map(([file, text]) => [file, [checksumOf(text)]]));
    // While the files are being replaced, both the old and the new ones count as generated.
    const both = { ...this.record?.checksums };
    for (const [file, sums] of Object.entries(checksums)) both[file] = [...(both[file] ?? []), ...sums];
    writeRecord({ id, generated: this.record?.generated ?? generated, checksums: both });

    for (const [file, text] of files) replaceFile(join(this.path, file), text);
    for (const file of this.#gameFiles().filter((file) => !files.has(file)))
      withFileErrors(`delete ${join(this.path, file)}`, () => rmSync(join(this.path, file)));
    replaceFile(join(this.path, "package.json"), toJson(manifest));
    writeRecord({ id, generated, checksums });
  }

  #gameFiles(): string[] {
    return listFolder(join(this.path, GAME_FOLDER)).flatMap((name) =>
      CLUTTER.test(name) ? [] : `${GAME_FOLDER}/${name}`,
    );
  }

  #isUnedited(file: string): boolean {
    const path = join(this.path, file);
    const checksums = this.record?.checksums[file];
    return withFileErrors(`read ${path}`, () => !!checksums?.includes(checksumOf(readFileSync(path, "utf8"))));
  }

  #refuse(file: string): never {
    const wasWritten = this.record?.checksums[file];
    const why = wasWritten
      ? "has been edited since it was published"
      : 'exists, and "wayfork publish" did not write it';
    throw new UserError(`${join(this.path, file)} ${why}. Move or delete it, or give --npm another folder.`);
  }

  #readJson<T>(file: string, schema: z.ZodMiniType<T>, advice: string): T | undefined {
    const path = join(this.path, file);
    if (!existsSync(path)) return undefined;
    const { text } = readText(path);
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      throw new UserError(`${path} is damaged, or is not valid JSON. ${advice}`);
    }
  }
}
