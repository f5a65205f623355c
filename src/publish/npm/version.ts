import semver from "semver";

/** An adventure's `version` as npm writes it, if it can be: "2" is "2.0.0", and "second draft" is nothing. */
export function npmVersionOf(version = ""): string | undefined {
  const [, major, minor = "0"] = /^v?(\d+)(?:\.(\d+))?$/.exec(version) ?? [];
  return semver.valid(major ? `${Number(major)}.${Number(minor)}.0` : version) ?? undefined;
}

/**
 * The registry takes each version once, and nothing here knows whether `last`, the version in the folder, was uploaded.
 * So a package that has changed always gets a higher one: the adventure's own if that is higher, or else the next.
 */
export function nextVersion(wanted: string | undefined, last: string | undefined, changed: boolean): string {
  if (last === undefined) return wanted ?? "1.0.0";
  if (wanted && semver.gt(wanted, last)) return wanted;
  return changed ? semver.inc(last, semver.prerelease(last) ? "prerelease" : "patch") : last;
}
