export * from "./alerts.js";
export * from "./story.js";
export * from "./use-hint.js";
export * from "./use-session.js";
export * from "./use-state-for.js";
export * from "./use-story.js";
export * from "./use-translator.js";
export * from "./use-ways.js";
