// How wayfork is bundled. The benchmarks bundle their baselines with these same options.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { lazyImports } from "./lazy-imports.mjs";
import { sharedChunks } from "./shared-chunks.mjs";

/** Ink imports its developer tools only when DEV is set, and they are not installed. */
const withoutDevtools = {
  name: "without-devtools",
  setup(build) {
    build.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" }));
  },
};

/** Replacements for the parts of dependencies that reach outside the package, by the path of their file. */
const REPLACEMENTS = [
  // Conf loads this to delete temporary files. Its signal handlers stop Ctrl+C from ending a busy process.
  [/when-exit[\\/]dist[\\/]node[\\/]index\.js$/, "export default () => () => {};"],
  // Yargs uses this to look for a package.json in every parent folder.
  [/escalade[\\/]sync[\\/]index\.mjs$/, "export default () => undefined;"],
  // Yargs would read its messages from a "locales" folder beside the package. Without one it uses English.
  [
    /y18n[\\/]build[\\/]lib[\\/]platform-shims[\\/]node\.js$/,
    `import { format } from "node:util";
     export default { fs: {}, format, resolve: () => "", exists: () => false };`,
  ],
];

const selfContained = {
  name: "self-contained",
  setup(build) {
    for (const [filter, contents] of REPLACEMENTS) build.onLoad({ filter }, () => ({ contents }));
  },
};

/** Ink draws no frames when CI is set. Wayfork starts the screen only in a terminal, where frames are always wanted. */
const neverInCi = {
  name: "never-in-ci",
  setup(build) {
    build.onLoad({ filter: /is-in-ci[\\/]index\.js$/ }, () => ({ contents: "export default false;" }));
  },
};

/** Shortcuts in what Ink does for every frame: the path of a file, what to find in it, and what to put in its place. */
const SHORTCUTS = [
  // It works out how each cell's style differs from the last one's. Nearly always it does not.
  [
    /ansi-tokenize[\\/]build[\\/]diff\.js$/,
    /export function diffAnsiCodes\(from, to\) \{/,
    "$& if (from.length === to.length && from.every((code, at) => code === to[at])) return [];",
  ],
  [
    /ansi-tokenize[\\/]build[\\/]ansiCodes\.js$/,
    /export function ansiCodesToString\(codes\) \{/,
    '$& if (codes.length === 0) return "";',
  ],
  // It makes an object for each empty cell. Cells are replaced and never changed, so a row needs only one.
  [
    /ink[\\/]build[\\/]output\.js$/,
    /const row = \[\];\s*for \(let x = 0; x < this\.width; x\+\+\) \{\s*row\.push\((\{[^}]*\})\);\s*\}/,
    "const row = [], blank = $1; for (let x = 0; x < this.width; x++) row.push(blank);",
  ],
];

const fasterFrames = {
  name: "faster-frames",
  setup(build) {
    for (const [filter, pattern, replacement] of SHORTCUTS) {
      build.onLoad({ filter }, ({ path }) => {
        const source = readFileSync(path, "utf8");
        if (!pattern.test(source)) throw new Error(`${path} has changed. Update or remove its shortcut.`);
        return { contents: source.replace(pattern, replacement) };
      });
    }
  },
};

/** React is CommonJS, so esbuild would copy its exports at start-up for each file that imports it. Here that is done once. */
const reactAsModule = {
  name: "react-as-module",
  setup(build) {
    build.onResolve({ filter: /^react(\/jsx-runtime)?$/ }, ({ path, kind, resolveDir }) =>
      kind === "import-statement" ? { path, namespace: "as-module", pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "as-module" }, ({ path, pluginData: resolveDir }) => {
      const names = Object.keys(createRequire(import.meta.url)(path)).join();
      return {
        resolveDir,
        contents: `const all = require("${path}"); export default all; export const { ${names} } = all;`,
      };
    });
  },
};

export const bundling = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // The UMD build of jsonc-parser hides its imports from a bundler.
  mainFields: ["module", "main"],
  minify: true,
  legalComments: "none",
  define: { "process.env.NODE_ENV": '"production"' },
  banner: { js: 'import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url);' },
  plugins: [selfContained, withoutDevtools, neverInCi, fasterFrames, reactAsModule, lazyImports, sharedChunks],
  logLevel: "warning",
};
