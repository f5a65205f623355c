import { basename } from "node:path";

/** A published game holds an adventure that is already converted, so it never imports this. */
const NOT_NEEDED = /shelf\/twine-file/;

/**
 * The part of a bundle that some of its files can load: the names of those files, and their inputs in the form of a
 * metafile. `wayfork publish --npm` copies them.
 */
export function filesLoadedBy(roots, { outputs }) {
  const files = new Set(roots);
  for (const file of files) {
    for (const { path, external } of outputs[file].imports)
      if (!external && !NOT_NEEDED.test(outputs[path].entryPoint)) files.add(path);
  }
  const inputs = Object.assign({}, ...[...files].map((file) => outputs[file].inputs));
  return { names: [...files].map((file) => basename(file)).sort(), inputs };
}
