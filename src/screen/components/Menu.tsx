import { Box } from "ink";
import { useTranslator } from "../../hooks/index.js";
import type { MenuState } from "../hooks/index.js";
import { DOT, GLYPH, gap, join, span } from "../text/index.js";
import { SplitLine } from "./SplitLine.js";

export function Menu({ menu: { rows, scrolls, above, below, width, height } }: { menu: MenuState }) {
  const t = useTranslator();
  const more = (arrow: string, count: number) =>
    count ? [[span(`${arrow} ${t("menu.more", { count })}`, "muted")]] : [];
  const outOfView = [gap(2), ...join([...more(GLYPH.up, above), ...more(GLYPH.down, below)], DOT)];
  return (
    <Box flexDirection="column" flexShrink={0} height={scrolls ? height : undefined}>
      <Box flexDirection="column" flexGrow={1}>
        {rows.map((row, at) => (
          <SplitLine key={at} {...row} width={width} />
        ))}
      </Box>
      {scrolls && height > 1 && <SplitLine left={outOfView} width={width} />}
    </Box>
  );
}
