import { createContext, use } from "react";
import type { AppState } from "./hooks/use-app-state.js";
import type { usePageStack } from "./hooks/use-page-stack.js";
import type { Layout } from "./text/layout.js";

export const AppContext = createContext<AppState>(null!);
export const FrameContext = createContext<Layout & ReturnType<typeof usePageStack>>(null!);
/** False inside a page that is covered by another page or by a prompt. */
export const ActiveContext = createContext(true);

/** What a page has to work with: the app's state and translator, the sizes of the window, and the open pages. */
export const useScreen = () => ({ ...use(AppContext), ...use(FrameContext) });
