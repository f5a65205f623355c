// Makes docs/picture.svg by playing the built game in a pseudo-terminal: node scripts/picture.mjs
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { KEY, launch, neutralEnv } from "../test/support/pty.mjs";

const GAME = ["play", "low-water", "--seed", "1", "--route", "1,1,1,4,1,5,2,2,3,1,3,2,2,3,2,2,2"];
const WINDOW = { cols: 112, rows: 31 };

const DARK = {
  background: "#14181f",
  foreground: "#dde1e6",
  colours: ["#14181f", "#ee7f7a", "#93cf8e", "#e9c46f", "#7fb0f0", "#cf9df0", "#6fd0dc", "#dde1e6"],
};
const [WIDTH, HEIGHT, PAD] = [9, 19, 14];
const FONTS = "ui-monospace,SFMono-Regular,Menlo,Consolas,'DejaVu Sans Mono','Liberation Mono',monospace";

// Fonts differ most in their rules and symbols, so those are drawn as shapes, each from its cell's top left corner.
const stroke = (path, more = "") => `<path d="${path}" fill="none" stroke="currentColor" ${more}/>`;
const fill = (path) => `<path d="${path}"/>`;
const circle = (radius) =>
  `M${4.5 - radius} 9.5a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
const BAR = "M2 6.5h6l-1.5 6h-6z";
const SHAPES = {
  "─": stroke("M0 9.5h9"),
  "│": stroke("M4.5 0v19"),
  "┬": stroke("M0 9.5h9M4.5 10v9"),
  "┴": stroke("M0 9.5h9M4.5 0v9"),
  "━": stroke("M0 9.5h9", 'stroke-width="2"'),
  "┃": stroke("M4.5 0v19", 'stroke-width="2"'),
  "╌": stroke("M1 9.5h2.5m2 0H8"),
  "╎": stroke("M4.5 2v5.5m0 4V17"),
  "○": stroke(circle(3.5)),
  "◉": stroke(circle(4)) + fill(circle(2.4)),
  "▰": fill(BAR),
  "▱": stroke(BAR),
  "❯": stroke("M2.5 4.5l4 5l-4 5", 'stroke-width="2"'),
  "⏎": stroke("M8 5v6H1m3-3l-3 3l3 3"),
};

function shapeOf(character) {
  const dots = character.codePointAt(0) - 0x2800;
  if (dots < 0 || dots > 0xff) return SHAPES[character];
  const dot = (bit, at) =>
    dots & bit ? `<circle cx="${2.25 + 4.5 * (at % 2)}" cy="${2.375 + 4.75 * (at >> 1)}" r="1.1"/>` : "";
  return [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80].map(dot).join("");
}

const escapeXml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A terminal's cells as SVG. Every letter is given its own place, so the columns hold in any font. */
export function pictureOf(rows, theme = DARK) {
  const styles = new Map();
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      const character = cell.getChars().trim();
      if (!character) continue;
      const colour = cell.isFgDefault() ? theme.foreground : theme.colours[cell.getFgColor() % 8];
      const weight = `${cell.isBold() ? ' font-weight="bold"' : ""}${cell.isItalic() ? ' font-style="italic"' : ""}`;
      const style = `fill="${colour}" color="${colour}"${weight}${cell.isDim() ? ' opacity=".55"' : ""}`;
      const [x, y] = [PAD + column * WIDTH, PAD + row * HEIGHT];
      const shape = shapeOf(character);
      const drawn = shape
        ? `<g transform="translate(${x} ${y})">${shape}</g>`
        : `<text x="${x + (WIDTH * cell.getWidth()) / 2}" y="${y + 14}">${escapeXml(character)}</text>`;
      styles.set(style, (styles.get(style) ?? "") + drawn);
    }
  }
  const [width, height] = [rows[0].length * WIDTH + 2 * PAD, rows.length * HEIGHT + 2 * PAD];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    `font-family="${FONTS}" font-size="15" text-anchor="middle">`,
    "<title>Wayfork in a terminal: a fork in the story, with the map in the margin</title>",
    `<rect width="${width}" height="${height}" rx="8" fill="${theme.background}"/>`,
    ...[...styles].map(([style, drawn]) => `<g ${style}>${drawn}</g>`),
    "</svg>\n",
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
  const home = mkdtempSync(join(tmpdir(), "wayfork-picture-"));
  const env = { ...neutralEnv(process.env), WAYFORK_HOME: home };
  const terminal = launch(process.execPath, [inRepository("bin/wayfork.js"), ...GAME], { ...WINDOW, cwd: home, env });
  let text = await terminal.until("q quit");
  while (!text.includes("❯")) text = await terminal.turn(KEY.enter);
  writeFileSync(inRepository("docs/picture.svg"), pictureOf(terminal.cells()));
  terminal.type("q");
  await terminal.exited();
  rmSync(home, { recursive: true });
}
