// An esbuild plugin that keeps slow imports out of start-up.

const REAL = Symbol("the real package");
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are escape sequences.
const STYLE_CODES = /\x1b\[[\d;]*m/g;
/** Latin letters, punctuation, and the symbols that the screen draws. Each takes one cell. */
const SINGLE_CELL_TEXT = /^[ -~\u00b7\u00c0-\u024f\u2010-\u2027›←-↓⏎─-▱○◉★☆❯\u2800-\u28ff]*$/;

export const lazyImports = {
  name: "lazy-imports",
  setup(build) {
    // Conf imports a JSON Schema validator, which it uses only when it is given a schema. Saves are checked with zod.
    build.onResolve({ filter: /^ajv(-formats|\/dist\/2020\.js)$/ }, ({ path }) => ({ path, namespace: "unused" }));
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({
      contents: "export const Ajv2020 = null; export default null;",
    }));

    // Conf and what it imports are first run when a store is written, which the title screen never does.
    build.onResolve({ filter: /^conf$/ }, ({ path, resolveDir, namespace }) =>
      namespace === "on-first-use" ? undefined : { path, namespace: "on-first-use", pluginData: resolveDir },
    );
    build.onLoad({ filter: /./, namespace: "on-first-use" }, ({ pluginData: resolveDir }) => ({
      resolveDir,
      contents: 'export default function Conf(options) { return new (require("conf").default)(options); }',
    }));

    // String-width is slow to load, and slow for any text that is not ASCII. Yargs and Ink measure all that they print.
    build.onResolve({ filter: /^string-width$/ }, async ({ path, resolveDir, kind, pluginData }) => {
      if (pluginData === REAL) return undefined;
      const real = await build.resolve(path, { resolveDir, kind, pluginData: REAL });
      return { path: real.path, namespace: "on-demand" };
    });
    build.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      resolveDir: ".",
      contents: `export default (text, options) => {
        const bare = typeof text === "string" ? text.replace(${STYLE_CODES}, "") : undefined;
        if (bare !== undefined && ${SINGLE_CELL_TEXT}.test(bare)) return bare.length;
        return require(${JSON.stringify(path)}).default(text, options);
      };`,
    }));
  },
};
