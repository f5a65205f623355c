// The part of the package that is used. It has no types of its own.
declare module "semver" {
  const semver: {
    valid(version: string): string | null;
    gt(version: string, other: string): boolean;
    inc(version: string, release: "patch" | "prerelease"): string;
    prerelease(version: string): unknown[] | null;
  };
  export default semver;
}
