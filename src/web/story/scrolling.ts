// The story scrolls only its own window. `scrollIntoView` would also move a page that holds it in a frame.

/** The part of the window that neither the header nor the toolbar covers. */
function readingArea(): { top: number; bottom: number } {
  const top = document.querySelector(".header")!.getBoundingClientRect().bottom;
  const toolbar = document.querySelector(".toolbar")!.getBoundingClientRect();
  return { top, bottom: toolbar.top > top ? toolbar.top : innerHeight };
}

/** Room above new text, in pixels. */
const LEAD = 20;

export function scrollToStartOf(element: Element): void {
  scrollBy(0, element.getBoundingClientRect().top - readingArea().top - LEAD);
}

export function scrollToEnd(): void {
  scrollTo(0, document.documentElement.scrollHeight);
}

/** `pages` is 1 to read on, or -1 to read back. A few lines stay in view. */
export function turnPage(pages: number): void {
  const { top, bottom } = readingArea();
  scrollBy(0, pages * (bottom - top) * 0.85);
}

export function isAboveFold(element: Element): boolean {
  return element.getBoundingClientRect().bottom <= readingArea().bottom + 1;
}

/** If the page was at its end before `added` appeared there, scrolls so that it covers nothing. */
export function keepEndInView(added: HTMLElement): void {
  const remaining = document.documentElement.scrollHeight - innerHeight - scrollY;
  if (remaining <= added.offsetHeight + 2 * LEAD) scrollToEnd();
}
