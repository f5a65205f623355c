import type { ReactElement } from "react";
import { useStateFor } from "../../hooks/index.js";

/** The pages that are open over the main one, and a prompt in the footer. All close whenever `owner` changes. */
export function usePageStack(owner: unknown) {
  const [pages, setPages] = useStateFor<ReactElement[]>(owner, []);
  const [prompt, setPrompt] = useStateFor<ReactElement | null>(owner, null);
  const openPage = (page: ReactElement) => setPages([...pages, page]);
  return { pages, openPage, closePage: () => setPages(pages.slice(0, -1)), prompt, setPrompt };
}
