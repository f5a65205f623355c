// An esbuild plugin that keeps the number of chunks small.
//
// Esbuild makes a chunk for each set of entry points that share a module, and each import() is an entry point. The
// title screen would load over fifty files, at a millisecond or two each. Here an entry point that needs part of a group
// imports all of it, so the group's modules are shared by the same entry points and stay in one chunk.
import { relative, resolve } from "node:path";

const FRONT_ENDS =
  /^(cli\/(front-end|complete|game)|(console|disk|launch|publish|screen)\/|saves\/manage|messages\/load|shelf\/edit)/;
const WITHOUT_LOADER = /^(messages\/catalogs\/|cli\/(main|front-end)|screen\/)/;

/** A group is `modules` with all that they import. It is loaded by the entry points for whose paths `isUser` holds. */
const GROUPS = [
  {
    modules: [
      "shelf/covers",
      "saves/document",
      "engine/game",
      "adventure/markup",
      "adventure/directions",
      "messages/language",
      "threads/run-in-worker",
      "analysis/settings",
    ],
    isUser: (name) => !name.startsWith("messages/catalogs/"),
  },
  {
    modules: ["shelf/find", "saves/state", "engine/route"],
    isUser: (name) => !WITHOUT_LOADER.test(name),
  },
  {
    modules: [
      "cli/run",
      "cli/commands/play",
      "cli/commands/saves",
      "saves/endings",
      "chart/text-cells",
      "chart/grid-layout",
    ],
    isUser: (name) => /^(cli|chart)\//.test(name) || FRONT_ENDS.test(name),
  },
  {
    modules: [
      "cli/front-end",
      "launch/title",
      "saves/manage",
      "session/parse-input",
      "session/status",
      "chart/player-map",
      "chart/line-breaks",
    ],
    isUser: (name) => FRONT_ENDS.test(name),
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
      const modules = GROUPS.flatMap(({ modules, isUser }) => (isUser(name) ? modules : []));
      if (real.errors.length > 0 || name.startsWith("..") || modules.length === 0) return undefined;
      return { path: name, namespace: "with-groups", pluginData: modules };
    });
    build.onLoad({ filter: /./, namespace: "with-groups" }, ({ path, pluginData: modules }) => ({
      resolveDir: source,
      contents: [...modules.map((name) => `import "./${name}.js";`), `export * from "./${path}";`].join("\n"),
    }));
  },
};
