import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startCluster, until } from "../../support/cluster.js";
import { jsonOf, runCommand, scratchFolder, startCommand } from "../../support/command.js";
import { freePort, startRedis } from "../../support/redis.js";

const PASSWORD = "s3cret/p@ss";
const withPassword = (url: string, password: string, user = "") =>
  url.replace("//", `//${user}:${encodeURIComponent(password)}@`);

const COMMANDS = [
  ["worker"],
  ["submit", "x"],
  ["result", "a"],
  ["jobs"],
  ["cancel", "a"],
  ["solve", "x"],
];

async function expectUnavailable(words: string[], url: string, cause: RegExp) {
  const { status, stdout, stderr } = await runCommand([...words, "--redis", url]);
  expect({ status, stdout }).toEqual({ status: 4, stdout: "" });
  expect(stderr).toMatch(/^rootsweep: cannot use Redis at 127\.0\.0\.1:\d+: .*\n$/);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/s3cret/);
}

test.concurrent(
  "exits with 4 from every command when nothing listens",
  async ({ onTestFinished }) => {
    const { url, stop } = await startRedis();
    onTestFinished(stop);
    await stop();
    for (const words of COMMANDS)
      await expectUnavailable(words, withPassword(url, PASSWORD), /refused/);
  },
);

test.concurrent("gives up a server that never answers", async ({ onTestFinished }) => {
  const silent = createServer((socket) => socket.resume().on("error", () => undefined));
  await once(silent.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void silent.close());
  const { port } = silent.address() as { port: number };
  await expectUnavailable(["jobs"], `redis://127.0.0.1:${port}`, /no answer/);
});

test.concurrent(
  "gives up waiting when Redis goes for good, while a worker waits on",
  async ({ onTestFinished }) => {
    const { url, server, startWorker } = await startCluster({ atEnd: onTestFinished });
    const worker = await startWorker("--queue", "other");
    const waiting = startCommand(["submit", "x", "--wait", "--redis", url]);
    await until(() => /no worker/.test(waiting.printed.stderr));
    await server.kill();
    expect(await waiting.finished).toMatchObject({
      status: 4,
      stderr: expect.stringMatching(/refused/),
    });
    worker.child.kill("SIGTERM");
    const { status, stderr } = await worker.finished;
    expect(status).toBe(0);
    expect(
      stderr
        .trim()
        .split("\n")
        .map((line) => line.split(" ")[1]),
    ).toEqual(["worker", "lost", "stopping", "stopped"]);
  },
);

test("names a wrong or missing password, and never prints one", async () => {
  const { url, stop } = await startRedis({ flags: () => ["--requirepass", PASSWORD] });
  onTestFinished(stop);
  await expectUnavailable(
    ["worker"],
    withPassword(url, "s3cret"),
    /password or user name is wrong/,
  );
  await expectUnavailable(["solve", "x"], url, /needs a password/);
  await expectUnavailable(["jobs"], `${withPassword(url, PASSWORD)}/99`, /DB index/);
  const malformed = await runCommand(["jobs", "--redis", url.replace("//", `//:${PASSWORD}@`)]);
  expect(malformed).toMatchObject({ status: 2, stderr: expect.not.stringMatching(/s3cret/) });
  expect(await runCommand(["jobs"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/REDIS_URL/),
  });
});

test("works over TLS, as a user who may touch only its own queue", async () => {
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) =>
    join(scratchFolder(), name),
  );
  const request =
    "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], {
    stdio: "pipe",
  });
  const port = await freePort();
  const { stop } = await startRedis({
    flags: () => [
      ...["--tls-port", port, "--tls-key-file", key, "--tls-cert-file", certificate],
      ...["--tls-ca-cert-file", certificate, "--tls-auth-clients", "no"],
      ...`--user lab on >${PASSWORD} ~rootsweep:lab:* +@all -@dangerous +info`.split(" "),
    ],
  });
  onTestFinished(stop);
  const url = withPassword(`rediss://127.0.0.1:${port}`, PASSWORD, "lab");
  await expectUnavailable(["jobs"], url, /certificate is not trusted/);

  const env = { REDIS_URL: url, NODE_EXTRA_CA_CERTS: certificate };
  const worker = startCommand(["worker", "--threads", "1", "--queue", "lab"], { env });
  onTestFinished(() => void worker.child.kill("SIGKILL"));
  const words = [
    "submit",
    "x^150 - x - 1",
    "--digits",
    "5000",
    "--split",
    "--wait",
    "--queue",
    "lab",
  ];
  expect(await jsonOf(words, { env })).toMatchObject({
    status: "certified",
    stats: { executor: "queue" },
  });
  expect((await runCommand(["jobs"], { env })).status).toBe(4);
  expect(worker.printed.stderr).not.toMatch(/s3cret|cannot/);
});
