import { Box } from "ink";
import { type Line, truncate, widthOf } from "../text/index.js";
import { TextLine } from "./TextLine.js";

/** A row with text at each end. The left text is cut if both do not fit. */
export function SplitLine({ left, right = [], width }: { left: Line; right?: Line | undefined; width: number }) {
  if (right.length === 0) return <TextLine line={truncate(left, width)} />;
  const end = truncate(right, width);
  return (
    <Box width={width} flexShrink={0} justifyContent="space-between">
      <TextLine line={truncate(left, width - widthOf(end) - 2)} />
      <TextLine line={end} />
    </Box>
  );
}
