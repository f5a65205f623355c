import { Box } from "ink";
import type { ReactNode } from "react";
import { useScreen } from "../hooks/index.js";
import { GLYPH, GUTTER, keyHint, type Line, span } from "../text/index.js";
import { type KeyHint, KeyHints } from "./KeyHints.js";
import { SplitLine } from "./SplitLine.js";

interface Props {
  /** A title with a status at the right, or else a whole header. */
  title?: string;
  status?: Line;
  header?: ReactNode;
  /** A column at the right, behind a divider. It is left out if its width is 0. */
  margin?: ReactNode;
  marginWidth?: number;
  keys: KeyHint[];
  children: ReactNode;
}

const corners = { topLeft: GLYPH.teeDown, bottomLeft: GLYPH.teeUp, topRight: "", bottomRight: "" };
const borderStyle = { top: GLYPH.rule, bottom: GLYPH.rule, left: GLYPH.divider, right: "", ...corners };

/** A header, the alerts, a body between two rules, and a footer with the keys. */
export function Page({ title = "", status, header, margin, marginWidth, keys, children }: Props) {
  const { t, width, height, ruled, padding, alerts, alertsCut, prompt, ...layout } = useScreen();
  const inner = margin ? (marginWidth ?? layout.marginWidth) : 0;
  const side = inner && inner + GUTTER - 2;
  const borders = { borderStyle, borderDimColor: true, borderRight: false, borderTop: ruled, borderBottom: ruled };
  const column = { ...borders, flexDirection: "column", paddingY: padding } as const;
  const more = alertsCut ? keyHint("!", t("action.showMessage")) : [];
  return (
    <>
      {header ?? <SplitLine left={[span(title, "title")]} right={status} width={width} />}
      {alerts.map((line, at) => (
        <SplitLine key={at} left={line} right={at === alerts.length - 1 ? more : []} width={width} />
      ))}
      <Box height={height + 2 * padding + (ruled ? 2 : 0)}>
        <Box {...column} borderLeft={false} width={width - side}>
          {children}
        </Box>
        {side > 0 && (
          <Box {...column} width={side} paddingLeft={1}>
            {margin}
          </Box>
        )}
      </Box>
      {!prompt && <KeyHints keys={keys} width={width} />}
    </>
  );
}
