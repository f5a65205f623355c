import { Box, type BoxProps } from "ink";
import type { Line } from "../text/index.js";
import { TextLine } from "./TextLine.js";

/** Text that is already wrapped, in a column unless `flexDirection` says otherwise. */
export function Lines({ lines, ...box }: BoxProps & { lines: Line[] }) {
  if (lines.length === 0) return null;
  return (
    <Box flexDirection="column" flexShrink={0} {...box}>
      {lines.map((line, at) => (
        <TextLine key={at} line={line} />
      ))}
    </Box>
  );
}
