export interface StyledSpan {
  text: string;
  italic: boolean;
  bold: boolean;
}

interface Piece {
  text: string;
  /** The style that this piece switches, once its partner is found. */
  switches?: "italic" | "bold";
}

/**
 * Splits a paragraph by its `*italic*` and `**bold**` markup. An asterisk with no partner, or with space on both sides,
 * is only an asterisk, and so is `\*`.
 */
export function parseMarkup(paragraph: string): StyledSpan[] {
  const pieces: Piece[] = [];
  const open: { italic?: Piece; bold?: Piece } = {};
  let from = 0;
  for (const { 0: token, index } of paragraph.matchAll(/\\\\(?=\*)|\\\*|\*+/g)) {
    pieces.push({ text: paragraph.slice(from, index) });
    from = index + token.length;
    if (token.startsWith("\\") || token.length > 3) {
      pieces.push({ text: token.replace(/^\\/, "") });
      continue;
    }
    const closes = /\S/.test(paragraph[index - 1] ?? "");
    const opens = /\S/.test(paragraph[from] ?? "");
    for (const style of STYLES[token.length] ?? []) {
      const piece: Piece = { text: style === "bold" ? "**" : "*" };
      const partner = open[style];
      pieces.push(piece);
      if (partner && closes) {
        partner.switches = piece.switches = style;
        delete open[style];
      } else if (opens) open[style] = piece;
    }
  }
  pieces.push({ text: paragraph.slice(from) });

  const result: StyledSpan[] = [];
  const style = { italic: false, bold: false };
  for (const { text, switches } of pieces) {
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
