import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    globalSetup: "test/support/browser-notice.ts",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    // The title screen follows the system, and the tests read it in English.
    env: { LANGUAGE: "en" },
    unstubEnvs: true,
  },
});
