// Latin letters and common punctuation, which need nothing done to them.
const HARMLESS = /^[ -~\n\u00a0-\u02ff\u2010-\u2027]*$/;
// Direction isolates and embeddings are normal in right-to-left text, but an unclosed one would affect what follows it.
const DIRECTION_CONTROLS = /[\u202a-\u202c\u2066-\u2069]/g;
const LINE_BREAKS = /\r\n?|[\u2028\u2029]/g;
// Controls drive the terminal, bidirectional overrides reorder what is around them, and lone surrogates are not text.
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cs}\u202d\u202e]/gu;

/** Makes an untrusted string safe for a terminal, with accents composed. Only line feeds survive among the controls. */
export function printable(text: string): string {
  if (HARMLESS.test(text)) return text;
  const spaced = text.replace(LINE_BREAKS, "\n").replaceAll("\t", " ");
  return spaced.replace(DIRECTION_CONTROLS, "").replace(UNPRINTABLE, "\ufffd").normalize("NFC");
}

/** For names and labels, which must stay on their line. */
export function oneLine(text: string): string {
  return text.includes("\n") ? text.replace(/\n+/g, " ") : text;
}

/** An untrusted string, short enough and safe to put inside a message. */
export function excerpt(text: string, longest = 80): string {
  return oneLine(printable(text.length > longest ? `${text.slice(0, longest - 1)}…` : text));
}

/** Quotes an untrusted string inside a message. */
export function quote(text: string, longest = 80): string {
  return `"${excerpt(text, longest)}"`;
}

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function listWords(words: readonly string[], last: "and" | "or" = "and"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}

/** A word of a command that the reader may paste into a shell. */
export function shellWord(word: string, platform: string | undefined = globalThis.process?.platform): string {
  if (platform === "win32") return windowsShellWord(word);
  return /^[\p{L}\p{M}\p{N}_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Double quotes are the only ones that both cmd.exe and PowerShell know. */
function windowsShellWord(word: string): string {
  if (/^[\p{L}\p{M}\p{N}_+:./\\-]+$/u.test(word)) return word;
  // A backslash before a quote would escape it, so those are doubled.
  const quoted = (text: string) => `"${text.replace(/(\\+)(?="|$)/g, "$1$1").replaceAll('"', '""')}"`;
  // cmd.exe expands %NAME% even inside quotes, so its first % goes outside them, escaped.
  return word
    .split(/%(?=[a-z_]{3,}%)/i)
    .map(quoted)
    .join("^%");
}

/** The first use of `Intl` takes many milliseconds, and a whole number does not need it. */
function withCommas(count: number): string {
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toLocaleString("en");
}
