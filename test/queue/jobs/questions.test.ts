import { expect, test } from "vitest";
import { startCluster } from "../../support/cluster.js";
import { jsonOf } from "../../support/command.js";

test("a scan, a ratio, a series and a split recurrence come back from the queue as they are solved here", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  for (const [words, more] of [
    [["s(s+1)(s+a) + k", "--set", "a=4", "--scan", "k=1:50:3", "--stability", "continuous"], []],
    [["(z + pi)/(z^2 + 0.25)", "--stability", "discrete", "--disc", "0,0,1", "--polar"], []],
    [["1, 0.5, -2", "--basis", "legendre", "--domain", "0,4"], []],
    [["p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(8)"], ["--split"]],
  ]) {
    const queued = await jsonOf(["submit", ...words, ...more, "--wait", "--redis", url]);
    expect({ ...queued, stats: null }).toEqual({
      ...(await jsonOf(["solve", ...words])),
      stats: null,
    });
  }
});
