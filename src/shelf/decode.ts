import { UserError } from "../adventure/user-error.js";

export interface Decoded {
  /** With every line ending in a line feed, and no byte-order mark. */
  text: string;
  /** Set when the encoding had to be guessed. */
  notice?: string;
}

// Node 20's own decoder reads Windows-1252 as Latin-1, which differs from it in just this range.
const WINDOWS_128_TO_159 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Reads a text file as people save them: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function decode(bytes: Buffer, file: string): Decoded {
  const encoding = detectEncoding(bytes, file);
  try {
    return { text: normalizeLines(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch {
    const latin = bytes.toString("latin1");
    const lossy = new TextDecoder(encoding).decode(bytes);
    // A pair of Windows-1252 letters can be valid UTF-8 by chance, so compare the numbers of valid and invalid ones.
    const count = (pattern: RegExp) => lossy.length - lossy.replace(pattern, "").length;
    if (encoding !== "utf-8" || latin.startsWith("\xef\xbb\xbf") || count(/[\x80-\ufffc]/g) >= count(/\ufffd/g)) {
      const line = lossy.slice(0, Math.max(0, lossy.indexOf("\ufffd"))).split("\n").length;
      throw new UserError(
        `${file} is ${encoding.toUpperCase()}, but line ${line} has bytes that are not. Retype it, and save the file as UTF-8.`,
      );
    }
    return {
      text: normalizeLines(
        latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_128_TO_159.charAt(byte.charCodeAt(0) - 128)),
      ),
      notice: `${file} is not UTF-8, so it was read as Windows-1252. If any letters look wrong, save it as UTF-8.`,
    };
  }
}

function detectEncoding(bytes: Buffer, file: string): string {
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(start)) throw new UserError(`${file} is UTF-32. Save it as UTF-8.`);
  // Without a byte-order mark, UTF-16 is recognised by the zero byte beside the first character, which is always ASCII.
  if (/^(fffe|(?!00)..00)/.test(start)) return "utf-16le";
  return /^(feff|00(?!00)..)/.test(start) ? "utf-16be" : "utf-8";
}

function normalizeLines(text: string): string {
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n?/g, (ending) => (ending.endsWith("\n") ? "\n" : "\n".repeat(ending.length)));
}
