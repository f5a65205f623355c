export interface StyledSpan {
  text: string;
  italic: boolean;
  bold: boolean;
}

interface Token {
  text: string;
  /** The style that this marker switches, once its partner is found. */
  switches?: "italic" | "bold";
}

/**
 * Splits a paragraph by its `*italic*` and `**bold**` markup. An asterisk with no partner, or with space on both sides,
 * is only an asterisk, and so is `\*`. Before an asterisk, two backslashes stand for one.
 */
export function parseMarkup(paragraph: string): StyledSpan[] {
  const tokens: Token[] = [];
  const open: { italic?: Token; bold?: Token } = {};
  let from = 0;
  for (const { 0: match, index } of paragraph.matchAll(/\\\\(?=\\*\*)|\\\*|\*+/g)) {
    tokens.push({ text: paragraph.slice(from, index) });
    from = index + match.length;
    if (match.startsWith("\\") || match.length > 3) {
      tokens.push({ text: match.replace(/^\\/, "") });
      continue;
    }
    const closes = /\S/.test(paragraph[index - 1] ?? "");
    const opens = /\S/.test(paragraph[from] ?? "");
    for (const style of STYLES[match.length] ?? []) {
      const marker: Token = { text: style === "bold" ? "**" : "*" };
      const partner = open[style];
      tokens.push(marker);
      if (partner && closes) {
        partner.switches = marker.switches = style;
        delete open[style];
      } else if (opens) open[style] = marker;
    }
  }
  tokens.push({ text: paragraph.slice(from) });

  const result: StyledSpan[] = [];
  const style = { italic: false, bold: false };
  for (const { text, switches } of tokens) {
    const last = result.at(-1);
    if (switches) style[switches] = !style[switches];
    else if (last?.italic === style.italic && last.bold === style.bold) last.text += text;
    else if (text) result.push({ text, ...style });
  }
  return result;
}

const STYLES = [[], ["italic"], ["bold"], ["bold", "italic"]] as const;

export function withoutMarkup(paragraph: string): string {
  if (!paragraph.includes("*")) return paragraph;
  return parseMarkup(paragraph)
    .map(({ text }) => text)
    .join("");
}

// Control characters never occur in text, so two of them can stand in for a typed asterisk and backslash.
const [ASTERISK, BACKSLASH] = ["\u0001", "\u0002"];
const BACKSLASHES_BEFORE_MARKUP = new RegExp(`${BACKSLASH}+(?=\\\\*\\*)`, "g");
const TYPED_ASTERISK = new RegExp(`([\\\\${BACKSLASH}]*)${ASTERISK}`, "g");

/** Marks what the player typed, so that `escapeProtected` can tell it from the author's markup around it. */
export function protect(typed: string): string {
  return typed.replaceAll("*", ASTERISK).replaceAll("\\", BACKSLASH);
}

/** Escapes the protected parts of a paragraph, so that `parseMarkup` gives them back as they were typed. */
export function escapeProtected(paragraph: string): string {
  const doubled = (backslashes: string) => "\\\\".repeat(backslashes.length);
  return paragraph
    .replace(BACKSLASHES_BEFORE_MARKUP, doubled)
    .replace(TYPED_ASTERISK, (_match, backslashes: string) => `${doubled(backslashes)}\\*`)
    .replaceAll(BACKSLASH, "\\");
}
