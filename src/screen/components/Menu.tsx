import { Box } from "ink";
import { type MenuState, useScreen } from "../hooks/index.js";
import { DOT, GLYPH, gap, join, muted } from "../text/index.js";
import { SplitLine } from "./SplitLine.js";

export function Menu({ menu: { rows, scrolls, above, below, width, height } }: { menu: MenuState }) {
  const { t } = useScreen();
  const more = (arrow: string, count: number) => (count ? [[muted(`${arrow} ${t("menu.more", { count })}`)]] : []);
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
