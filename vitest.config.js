import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests only wait, so there are more workers than cores.
    maxWorkers: availableParallelism() + 1,
    // No test changes a global, so files can share their loaded and compiled code.
    isolate: false,
    // No test asserts a speed, so a slow machine only needs more time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built package runs as users get it: threads need real files.
    server: { deps: { external: [/\/dist\//] } },
  },
});
