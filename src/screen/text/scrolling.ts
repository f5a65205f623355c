/** The rows that a key scrolls a page by. */
export function scrollDistance(key: string, height: number): number {
  const page = Math.max(height - 1, 1);
  if (key === "up" || key === "down") return key === "up" ? -1 : 1;
  if (key === "pageup" || key === "left") return -page;
  if (key === "pagedown" || key === "right" || key === " ") return page;
  return key === "home" ? -Infinity : key === "end" ? Infinity : 0;
}
