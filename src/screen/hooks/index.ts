export { useScreen } from "../contexts.js";
export type { AppState } from "./use-app-state.js";
export * from "./use-keyboard-mode.js";
export * from "./use-keys.js";
export * from "./use-menu.js";
export * from "./use-page-stack.js";
export * from "./use-window-size.js";
