import { Text } from "ink";
import stringWidth from "string-width";
import { cellsOf, SINGLE_CELL_TEXT } from "../../chart/text-cells.js";
import { FILLER, type Line, STYLES } from "../text/index.js";

/** Drops invisible characters. Ink counts some Thai and Indic clusters as too narrow, so fillers make up the rest. */
function drawable(text: string): string {
  if (SINGLE_CELL_TEXT.test(text)) return text;
  let counted = 0;
  const cells = cellsOf(text).map((cell) => {
    counted = cell ? stringWidth(cell) : counted - 1;
    return cell || (counted > 0 ? "" : FILLER);
  });
  return cells.join("");
}

/** One row of text that is already wrapped. */
export function TextLine({ line }: { line: Line }) {
  return (
    <Text wrap="truncate">
      {line.map(({ text, role, bold, italic }, at) => (
        <Text key={at} bold={bold && role !== "muted"} italic={italic} {...STYLES[role]}>
          {drawable(text)}
        </Text>
      ))}
      {line.some(({ text }) => text) ? "" : " "}
    </Text>
  );
}
