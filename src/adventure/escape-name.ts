/** The longest escaped name that every file system takes, with room left for an extension. */
export const MAX_ESCAPED_BYTES = 200;

const UNSAFE_CHARACTER = /[^\p{L}\p{M}\p{N}_-]|^(?=(con|prn|aux|nul|com\d|lpt\d)$)./giu;

const encoder = new TextEncoder();

export const utf8Length = (text: string) => encoder.encode(text).length;

function percentEncode(character: string): string {
  return Array.from(encoder.encode(character), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
}

/** Escapes an id or a save's name, so that it holds no separator or dot and is not a device name on Windows. */
export function escapeName(name: string): string {
  return name.replace(UNSAFE_CHARACTER, percentEncode);
}
