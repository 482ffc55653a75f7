// A process that runs tests with one file's text replaced, in memory: the tree is never changed.
import { resolve } from "node:path";
import { createVitest } from "vitest/node";

let mutant = {};
const vitest = await createVitest(
  "test",
  { watch: false, bail: 1, pool: "threads", maxWorkers: 1, reporters: [{}] },
  {
    plugins: [
      { name: "mutant", enforce: "pre", load: (id) => (id === mutant.id ? mutant.source : null) },
    ],
  },
);
await vitest.standalone();

process.on("message", async ({ file, source, tests }) => {
  const last = mutant.id;
  mutant = { id: resolve(file), source };
  for (const id of [last, mutant.id]) if (id) vitest.invalidateFile(id);
  let passed = true;
  for (const test of tests) {
    const specification = vitest.getRootProject().createSpecification(resolve(test));
    await vitest.runTestSpecifications([specification]);
    passed = specification.testModule?.state() === "passed";
    if (!passed) break;
  }
  process.send(passed);
});
process.on("disconnect", () => process.exit(0));
process.send("ready");
