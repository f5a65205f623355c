// An esbuild plugin that keeps two slow imports out of start-up.

const REAL = Symbol("the real package");

export const lazyImports = {
  name: "lazy-imports",
  setup(build) {
    // Conf imports a JSON Schema validator, which it uses only when it is given a schema. Saves are checked with zod.
    build.onResolve({ filter: /^ajv(-formats|\/dist\/2020\.js)$/ }, ({ path }) => ({ path, namespace: "unused" }));
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({
      contents: "export const Ajv2020 = null; export default null;",
    }));

    // Each copy of string-width sets up Unicode segmentation as it loads, and yargs measures its help on every run.
    build.onResolve({ filter: /^string-width$/ }, async ({ path, resolveDir, kind, pluginData }) => {
      if (pluginData === REAL) return undefined;
      const real = await build.resolve(path, { resolveDir, kind, pluginData: REAL });
      return { path: real.path, namespace: "on-demand" };
    });
    build.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      resolveDir: ".",
      contents: `export default (text, options) =>
        typeof text === "string" && /^[ -~]*$/.test(text) ? text.length : require(${JSON.stringify(path)}).default(text, options);`,
    }));
  },
};
