import { createContext } from "react";
import type { AppState } from "./hooks/use-app-state.js";
import type { usePageStack } from "./hooks/use-page-stack.js";
import type { Layout } from "./text/layout.js";

// `App` and `Frame` always provide the first three.
export const AppContext = createContext<AppState>(null!);
export const PagesContext = createContext<ReturnType<typeof usePageStack>>(null!);
export const LayoutContext = createContext<Layout>(null!);
/** False inside a page that is covered by another page or by a prompt. */
export const ActiveContext = createContext(true);
