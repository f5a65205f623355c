import { visit } from "jsonc-parser";
import { printable } from "./printable.js";

export interface Source {
  /** The path as it is shown to the author. */
  file: string;
  text: string;
}

export type JsonPath = readonly (string | number)[];

/** A place in a file, by JSON path. */
export interface SourcePath {
  source: Source;
  path: JsonPath;
  /** Point at the key rather than its value. */
  key?: boolean;
  /** Characters into a string value. */
  within?: number;
  /** Characters into the file, where no path applies. */
  offset?: number;
}

export interface Position {
  file: string;
  line: number;
  column: number;
  /** The line, or the part of a long line around the place. */
  excerpt: string;
  /** How far into the excerpt the place is. */
  caret: number;
}

export function childPath(where: SourcePath, ...steps: JsonPath): SourcePath {
  return { source: where.source, path: [...where.path, ...steps] };
}

export function keyPath(where: SourcePath): SourcePath {
  return { ...where, key: true };
}

interface PathNode {
  children: Map<string, PathNode>;
  key?: number;
  value?: number;
}

/** Pairs each entry with the position of its `where`, reading each file once. */
export function locate<T extends { where: SourcePath }>(entries: readonly T[]): [T, Position][] {
  const roots = new Map<Source, PathNode>();
  const trails = entries.map(({ where }) => {
    if (where.offset !== undefined) return [];
    let node = getOrCreateNode(roots, where.source);
    const trail = [node];
    for (const step of where.path) {
      node = getOrCreateNode(node.children, String(step));
      trail.push(node);
    }
    return trail;
  });
  for (const [source, root] of roots) findOffsets(source.text, root);

  const lines = new Map<Source, number[]>();
  return entries.map((entry, index) => {
    const { source } = entry.where;
    const starts = lines.get(source) ?? lineStarts(source.text);
    lines.set(source, starts);
    return [entry, positionAt(source, starts, entry.where.offset ?? offsetOf(entry.where, trails[index] ?? []))];
  });
}

function getOrCreateNode<K>(nodes: Map<K, PathNode>, key: K): PathNode {
  const node = nodes.get(key) ?? { children: new Map() };
  nodes.set(key, node);
  return node;
}

function findOffsets(text: string, root: PathNode): void {
  const open: { node: PathNode; index: number | undefined }[] = [];
  let next: PathNode | undefined = root;
  const value = (offset: number) => {
    const parent = open.at(-1);
    if (parent?.index !== undefined) next = parent.node.children.get(String(parent.index++));
    if (next) next.value = offset;
    return next;
  };
  // Containers that hold nothing wanted are skipped, but the parser still reports their end.
  const begin = (offset: number, index: number | undefined) => {
    const node = value(offset);
    open.push({ node: node ?? { children: new Map() }, index });
    return node !== undefined && node.children.size > 0;
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(offset, undefined),
      onArrayBegin: (offset) => begin(offset, 0),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: (_value, offset) => void value(offset),
      onObjectProperty: (name, offset) => {
        next = open.at(-1)?.node.children.get(printable(name));
        if (next) next.key = offset;
      },
    },
    { allowTrailingComma: true },
  );
}

function offsetOf({ source, key, within }: SourcePath, trail: PathNode[]): number {
  const node = trail.findLast(({ value }) => value !== undefined);
  if (node?.value === undefined) return 0;
  if (key || node !== trail.at(-1)) return node.key ?? node.value;
  if (within === undefined) return node.value;
  let offset = node.value + 1;
  for (let count = 0; count < within; count++) {
    if (source.text[offset] !== "\\") offset += 1;
    else offset += source.text[offset + 1] === "u" ? 6 : 2;
  }
  return offset;
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** The characters of a long line that are shown on each side of a place. */
const CONTEXT = 60;

function positionAt({ file, text }: Source, starts: number[], offset: number): Position {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  const start = starts[low]!;
  const end = starts[low + 1] ?? text.length;
  const from = Math.max(start, offset - CONTEXT);
  const to = Math.min(end, offset + CONTEXT);
  const before = printable((from > start ? "…" : "") + text.slice(from, offset)).trimStart();
  const after = printable(text.slice(offset, to)).trimEnd() + (to < end ? "…" : "");
  return { file, line: low + 1, column: offset - start + 1, excerpt: before + after, caret: before.length };
}
