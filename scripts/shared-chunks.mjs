// An esbuild plugin that keeps the number of chunks small.
//
// Esbuild makes a chunk for each set of entry points that share a module, and each import() is an entry point. The
// title screen would load over fifty files, at a millisecond or two each. Here an entry point that needs part of a group
// imports all of it, so the group's modules are shared by the same entry points and stay in one chunk.
import { relative, resolve } from "node:path";

/** A group is `modules` with all that they import. `users` matches the paths of the entry points that load it. */
const GROUPS = [
  {
    modules: [
      "shelf/covers",
      "engine/route",
      "engine/game",
      "threads/run-in-worker",
      "session/messages",
      "saves/endings",
    ],
    users: /^(?!messages\/catalogs\/)/,
  },
  {
    modules: ["cli/front-end", "launch/start", "messages/load"],
    users: /^(cli\/front-end|(console|disk|launch|saves|screen)\/|messages\/load|shelf\/edit-shelf)/,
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
      const modules = GROUPS.flatMap(({ modules, users }) => (users.test(name) ? modules : []));
      if (real.errors.length > 0 || name.startsWith("..") || modules.length === 0) return undefined;
      return { path: name, namespace: "with-groups", pluginData: modules };
    });
    build.onLoad({ filter: /./, namespace: "with-groups" }, ({ path, pluginData: modules }) => ({
      resolveDir: source,
      contents: [...modules.map((name) => `import "./${name}.js";`), `export * from "./${path}";`].join("\n"),
    }));
  },
};
