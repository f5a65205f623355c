import stringWidth from "string-width";
import type { Point } from "../grid.js";
import type { Arrow } from "./arrows.js";
import type { ArrowKind } from "./exits.js";
import { type GraphNode, type NodeKind, titleOf } from "./graph.js";
import { ARROW_COLOURS, BACKGROUND, FAINT_COLOUR, NODE_COLOURS, TEXT_COLOUR } from "./style.js";
import { wrapText } from "./wrap.js";

// The pieces that an SVG map is made of.

export interface BoxSize {
  width: number;
  height: number;
}

/** A node's box. Its point is the centre. */
export interface NodeBox extends Point, BoxSize {
  node: GraphNode;
  lines: TextLine[];
}

export interface TextLine {
  text: string;
  style: "name" | "annotation" | "label" | "note";
}

/** A drawn line between two boxes. */
export interface Connector {
  /** Several ways between the same two places may share a line. */
  arrows: Arrow[];
  /** SVG path data. */
  path: string;
  /** The middle of its caption, or of its badge if it has no `lines`. */
  middle: Point;
  lines: TextLine[];
}

export interface GraphDrawing extends BoxSize {
  boxes: NodeBox[];
  connectors: Connector[];
}

const LINE_HEIGHT = 15;
const MAX_NAME_WIDTH = 16;
const FONT_SIZES = { name: 13, annotation: 10.5, label: 11.5, note: 10.5 };
const DASHES: Partial<Record<ArrowKind, string>> = { fail: "1 4", trigger: "9 3 1 3" };

export const STYLESHEET = [
  `text{font-family:Helvetica,Arial,"Liberation Sans",sans-serif;fill:${TEXT_COLOUR}}`,
  ...Object.entries(FONT_SIZES).map(([style, size]) => `.${style}{font-size:${size}px}`),
  `.annotation,.note{fill:${FAINT_COLOUR}}.annotation{font-style:italic}.centred{text-anchor:middle}`,
  `.title,.heading{font-family:Georgia,"Liberation Serif","Times New Roman",serif}`,
  ".title{font-size:38px}.heading{font-size:22px}.entry{font-size:12.5px;font-weight:bold}",
  ".step{font-size:10px;font-weight:bold}.line{fill:none;stroke-linecap:round}",
].join("\n");

const ARROWHEADS = Object.entries(ARROW_COLOURS)
  .map(([kind, colour]) => {
    const head = `<path d="M1 1L10 5L1 9Z" stroke="${colour}" fill="${kind === "fail" ? BACKGROUND : colour}"/>`;
    return `<marker id="${kind}" markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="10" refX="9" refY="5" orient="auto">${head}</marker>`;
  })
  .join("\n");

/** The ring at the start of a call's arrow. */
const CALLER_RING = `<marker id="caller" markerUnits="userSpaceOnUse" markerWidth="10" markerHeight="10" refX="1" refY="5" orient="auto"><circle cx="5" cy="5" r="3.5" stroke="${ARROW_COLOURS.call}" fill="${BACKGROUND}"/></marker>`;

export const MARKERS = `${ARROWHEADS}\n${CALLER_RING}`;

const roundToTenth = (value: number): number => Math.round(value * 10) / 10;
export const coordinates = ({ x, y }: Point): string => `${roundToTenth(x)} ${roundToTenth(y)}`;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");
}

export function drawText({ x, y }: Point, style: string, text: string): string {
  return `<text x="${roundToTenth(x)}" y="${roundToTenth(y)}" class="${style}">${escapeXml(text)}</text>`;
}

/** Only an estimate is possible, because the viewer chooses the font. */
export function estimateTextWidth(text: string, fontSize: number): number {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  return (
    (stringWidth(text) * 0.55 + count(/[\p{Lu}mw]/gu) * 0.2 + count(/[MW]/g) * 0.2 - count(/[ fijlrt.,’]/g) * 0.24) *
    fontSize
  );
}

export function sizeOf(lines: TextLine[]): BoxSize {
  const width = Math.max(0, ...lines.map(({ text, style }) => estimateTextWidth(text, FONT_SIZES[style])));
  return { width, height: lines.length * LINE_HEIGHT };
}

export function textLines(text: string, style: TextLine["style"], width: number, maxLines: number): TextLine[] {
  return wrapText(text, width, maxLines).map((text) => ({ text, style }));
}

export function boxOf(node: GraphNode, stayingWays: number): NodeBox {
  const annotation = [...node.annotations, ...(stayingWays > 0 ? [`↻ ${stayingWays}`] : [])].join(" · ");
  const lines = [
    ...textLines(node.name, "name", MAX_NAME_WIDTH, 3),
    ...textLines(annotation, "annotation", MAX_NAME_WIDTH + 6, 2),
    ...node.details.flatMap((detail) => textLines(detail, "note", MAX_NAME_WIDTH + 6, 1)),
  ];
  const { width, height } = sizeOf(lines);
  const padding = node.kind === "road" || node.kind === "fork" ? 0 : 8;
  return { node, lines, x: 0, y: 0, width: Math.max(width + 20 + padding, 56), height: height + 14 + padding };
}

function drawTextBlock({ x, y }: Point, lines: TextLine[]): string {
  const top = y - (lines.length * LINE_HEIGHT) / 2 + 11.5;
  return lines
    .map(({ text, style }, row) => drawText({ x, y: top + row * LINE_HEIGHT }, `${style} centred`, text))
    .join("");
}

function drawRectangle({ x, y, width, height }: Point & BoxSize, radius: number, attributes: string): string {
  const frame = `x="${roundToTenth(x - width / 2)}" y="${roundToTenth(y - height / 2)}" width="${roundToTenth(width)}" height="${roundToTenth(height)}"`;
  return `<rect ${frame} rx="${radius}" ${attributes}/>`;
}

/** A box whose left side comes to a point. */
function drawPointedBox({ x, y, width, height }: Point & BoxSize, attributes: string): string {
  const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
  const corners = [
    { x: left, y },
    { x: left + 9, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left + 9, y: bottom },
  ];
  return `<path d="M${corners.map(coordinates).join("L")}Z" ${attributes}/>`;
}

/**
 * Roads are round, forks square, returns pointed, and the shared ways a stack. Endings have a double edge: square for a
 * win, cut for a loss, round otherwise.
 */
export function drawOutline(kind: NodeKind, box: Point & BoxSize, start = false): string {
  const { fill, line } = NODE_COLOURS[kind];
  const border = (inset: number, weight: number) => {
    const [width, height] = [box.width - 2 * inset, box.height - 2 * inset];
    const attributes = `fill="${fill}" stroke="${line}" stroke-width="${weight}"${kind === "trigger" ? ' stroke-dasharray="4 3"' : ""}`;
    const radius = kind === "road" || kind === "neutral" ? Math.min(14, box.height / 2) - inset : 2;
    if (kind === "return") return drawPointedBox(box, attributes);
    if (kind === "shared")
      return (
        drawRectangle({ ...box, x: box.x + 3, y: box.y + 3 }, radius, attributes) +
        drawRectangle(box, radius, attributes)
      );
    if (kind !== "loss") return drawRectangle({ ...box, width, height }, radius, attributes);
    const cut = Math.min(10, box.height / 3) - inset * 0.6;
    const [across, down] = [roundToTenth(width - 2 * cut), roundToTenth(height - 2 * cut)];
    const corner = coordinates({ x: box.x - across / 2, y: box.y - height / 2 });
    const to = (x: number, y: number) => `l${coordinates({ x: x * cut, y: y * cut })}`;
    return `<path d="M${corner}h${across}${to(1, 1)}v${down}${to(-1, 1)}h${-across}${to(-1, -1)}v${-down}Z" ${attributes}/>`;
  };
  const ending = kind === "win" || kind === "loss" || kind === "neutral";
  return border(0, start ? 3 : 1.2) + (ending ? border(3, 0.8) : "");
}

export function drawNodeBox(box: NodeBox): string {
  const { kind, start } = box.node;
  const tooltip = `<title>${escapeXml(titleOf(box.node))}</title>`;
  return `<g>${tooltip}${drawOutline(kind, box, start)}${drawTextBlock(box, box.lines)}</g>`;
}

export function drawLine(path: string, kind: ArrowKind, conditional: boolean): string {
  const dashes = conditional ? "6 5" : DASHES[kind];
  const weight = kind === "split" ? 3 : kind === "fail" ? 1.8 : 1.3;
  const attributes = `stroke="${ARROW_COLOURS[kind]}" stroke-width="${weight}"${dashes ? ` stroke-dasharray="${dashes}"` : ""}`;
  return `<path class="line" d="${path}" ${attributes}${kind === "call" ? ' marker-start="url(#caller)"' : ""} marker-end="url(#${kind})"/>`;
}

export function drawBadge(middle: Point, kind: ArrowKind, text: string): string {
  const box = { ...middle, width: Math.max(estimateTextWidth(text, 10) + 9, 15), height: 15 };
  const pill = drawRectangle(box, 7.5, `fill="${BACKGROUND}" stroke="${ARROW_COLOURS[kind]}"`);
  return pill + drawText({ x: middle.x, y: middle.y + 3.6 }, "step centred", text);
}

export function drawCaption(middle: Point, lines: TextLine[]): string {
  const { width, height } = sizeOf(lines);
  return (
    drawRectangle({ ...middle, width: width + 8, height: height + 2 }, 3, `fill="${BACKGROUND}"`) +
    drawTextBlock(middle, lines)
  );
}
