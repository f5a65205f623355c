// An esbuild plugin that keeps the number of chunks small.
//
// Esbuild makes a chunk for each set of entry points that share a module, and each import() is an entry point. The
// title screen would load over fifty files, at a millisecond or two each. Here an entry point that needs part of a group
// imports all of it, so the group's modules are shared by the same entry points and stay in one chunk.
import { relative, resolve } from "node:path";

/**
 * A group is `modules` with all that they import. It is loaded by the entry points whose paths match `users`, and by
 * those of every later group.
 */
const GROUPS = [
  {
    modules: ["shelf/covers", "saves/state", "engine/route", "threads/run-in-worker", "analysis/settings"],
    users: /^(?!messages\/catalogs\/)/,
  },
  {
    modules: ["cli/run", "cli/commands/play", "cli/commands/saves", "saves/endings", "chart/text-cells"],
    users: /^cli\//,
  },
  {
    modules: ["cli/front-end", "launch/title", "session/parse-input", "chart/player-map"],
    users:
      /^(cli\/(front-end|complete|game)|(console|disk|launch|publish|screen)\/|saves\/manage|messages\/load|shelf\/edit)/,
  },
];

export const sharedChunks = {
  name: "shared-chunks",
  setup(build) {
    if (!build.initialOptions.splitting) return;
    const RESOLVING = Symbol("resolving");
    const source = resolve("src");
    const nameOf = (path) => relative(source, path).replaceAll("\\", "/");
    build.onResolve({ filter: /^(\.|src)/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === RESOLVING || !["entry-point", "dynamic-import"].includes(kind)) return undefined;
      const real = await build.resolve(path, { kind, resolveDir, pluginData: RESOLVING });
      const name = nameOf(real.path);
      const last = GROUPS.findLastIndex(({ users }) => users.test(name));
      const modules = GROUPS.slice(0, last + 1).flatMap(({ modules }) => modules);
      if (real.errors.length > 0 || name.startsWith("..") || modules.length === 0) return undefined;
      return { path: name, namespace: "with-groups", pluginData: modules };
    });
    build.onLoad({ filter: /./, namespace: "with-groups" }, ({ path, pluginData: modules }) => ({
      resolveDir: source,
      contents: [...modules.map((name) => `import "./${name}.js";`), `export * from "./${path}";`].join("\n"),
    }));
  },
};
