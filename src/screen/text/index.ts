export * from "./layout.js";
export * from "./line.js";
export * from "./map-lines.js";
export * from "./menu-layout.js";
export * from "./scrolling.js";
export * from "./theme.js";
export * from "./wrap.js";
