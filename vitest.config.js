import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

// Node parses this file at every start, which can take longer than the command under test. The tests
// reach only loopback, and those of TLS name their own certificate.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Short files that run long. With no times to go by, vitest would start them last, and end on one core. */
const FIRST = /release\/(docs|types)|jobs\/(full|questions)|nonlinear\/hunt|compare\/reference/;

class LongFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (FIRST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests only wait, so there are more workers than cores.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongFirst },
    // No test changes a global, so files can share their loaded and compiled code.
    isolate: false,
    // No test asserts a speed, so a slow machine only needs more time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built package runs as users get it: threads need real files.
    server: { deps: { external: [/\/dist\//] } },
  },
});
