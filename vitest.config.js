import { defineConfig } from "vitest/config";

// The time-outs only stop a hang: no test asserts a speed.
const patient = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...patient,
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser", "test/server"],
          // Files share a worker, so src/ is loaded and optimised once. A test must undo its mocks.
          isolate: false,
          // Exact arithmetic makes much short-lived garbage.
          execArgv: ["--min-semi-space-size=32", "--max-semi-space-size=32"],
        },
      },
      { test: { ...patient, name: "server", include: ["test/server/**/*.test.ts"] } },
      { test: { ...patient, name: "browser", include: ["test/browser/**/*.test.ts"] } },
    ],
  },
});
