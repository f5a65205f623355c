// biome-ignore-all lint/suspicious/noControlCharactersInRegex: terminals send control characters.

// Ink's parser joins keys that arrive together, reads Backspace as Delete, and passes on unknown sequences as text or
// throws. This file splits the input into single keys, each in a form that Ink reads correctly.

/** Put before pasted text, so that a paste of one character is not read as a key. */
export const PASTE_MARK = "\x16";

/** One character that stands for Escape and another, as U+009B does for `ESC [`. */
const EIGHT_BIT_CONTROL = /[\x8f\x90\x9b-\x9f]/g;
const PASTE = /\x1b\[200~(.*?)\x1b\[201~/s;
/** The answer to a query, such as OSC or DCS. */
const CONTROL_STRING = /\x1b[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\)/;
/** A mouse report, a function key of the Linux console or of rxvt, any other CSI or SS3 sequence, or Alt+Enter. */
const SEQUENCE = /\x1b(?:\[M.{3}|\[\[[A-E]|\[\d+\$(?!y)|\[[0-?]*[ -/]*[@-~]|O[\d;]*[@-~]|[\r\n\x7f])/s;
const TOKEN = new RegExp(`${PASTE.source}|${CONTROL_STRING.source}|${SEQUENCE.source}|\r\n|.`, "gsu");
const UNFINISHED = /\x1b(?:\[200~(?!.*\x1b\[201~).*|[\]P_^X][^\x07\x1b]*\x1b?|\[M.{0,2}|\[\[?[0-?]*[ -/]*|O[\d;]*)?$/s;

/** Arrows, Home, End, Delete and the page keys, with any modifiers. */
const NAVIGATION = /^\x1b(?:[[O](?:1;\d+)?([A-DFH])|\[([13-8])(?:;\d+)?~)$/;
const ALIASES = new Map([
  ...["\n", "\r\n", "\x1bOM", "\x1b[13u", "\x1b[57414u"].map((enter) => [enter, "\r"] as const),
  ["\x1b[27u", "\x1b"],
  ["\x7f", "\b"],
]);

function keyOf([token, pasted]: RegExpExecArray): string | undefined {
  if (pasted !== undefined) return pasted ? PASTE_MARK + pasted.replaceAll("\x1b", "\0") : undefined;
  const [, letter, number] = NAVIGATION.exec(token) ?? [];
  if (letter || number) return `\x1b[${letter ?? `${number}~`}`;
  return ALIASES.get(token) ?? (/^\x1b./s.test(token) ? undefined : token);
}

/** The known keys in some input, and the start of a sequence whose end has not arrived yet. */
export function splitKeys(received: string): { keys: string[]; unfinished: string } {
  const input = received.replace(EIGHT_BIT_CONTROL, (code) => `\x1b${String.fromCharCode(code.charCodeAt(0) - 0x40)}`);
  const end = UNFINISHED.exec(input)?.index ?? input.length;
  const keys = [...input.slice(0, end).matchAll(TOKEN)].flatMap((token) => keyOf(token) ?? []);
  return { keys, unfinished: input.slice(end) };
}
