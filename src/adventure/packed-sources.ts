import { createScanner } from "jsonc-parser";
import type { AdventureSources } from "./model.js";

/** An adventure's files as they are published: numbered, the main one first, with no names, comments or spaces. */
export interface PackedSources {
  texts: string[];
  /** `from` and `to` number the files. Their names would tell where the author keeps them. */
  includes: { from: number; path: string; to: number }[];
}

export function packSources({ main, includes }: AdventureSources): PackedSources {
  const sources = new Map([main, ...includes.map(({ source }) => source)].map(({ file, text }) => [file, text]));
  const numbers = new Map([...sources.keys()].map((file, index) => [file, index]));
  return {
    texts: [...sources.values()].map(compactJson),
    includes: includes.map(({ from, path, source }) => ({
      from: numbers.get(from)!,
      path,
      to: numbers.get(source.file)!,
    })),
  };
}

export function unpackSources({ texts, includes }: PackedSources): AdventureSources {
  const files = texts.map((text, index) => ({ file: String(index), text }));
  return {
    main: files[0]!,
    includes: includes.map(({ from, path, to }) => ({ from: String(from), path, source: files[to]! })),
  };
}

/** The same tokens in the same order, without the spaces or the author's comments. */
function compactJson(text: string): string {
  const scanner = createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    tokens.push(token.startsWith('"') ? JSON.stringify(scanner.getTokenValue()) : token);
  }
  return tokens.join("");
}
