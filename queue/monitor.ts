// The HTTP server of `worker --metrics`.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError, messageOf } from "../src/errors.js";
import { quoted } from "../src/input/place.js";
import type { Endpoint } from "./redis/address.js";

export interface Monitored {
  metrics(): Promise<string>;
  /** Why the worker cannot take jobs, if it cannot. */
  ailment(): Promise<string | undefined>;
}

export interface Monitor {
  readonly url: string;
  close(): void;
}

export function endpointFrom(given: string | number): Endpoint {
  const [, host = "127.0.0.1", port] =
    /^(?:\[?(.+?)\]?:)?:?(\d+)$/.exec(String(given).trim()) ?? [];
  if (Number(port) <= 65535) return { host, port: Number(port) };
  throw new InputError(`metrics are served at PORT or HOST:PORT, not at ${quoted(String(given))}`);
}

async function answer(path: string, monitored: Monitored): Promise<[status: number, text: string]> {
  if (path === "/metrics") return [200, await monitored.metrics()];
  if (path !== "/healthz") return [404, "there are only /metrics and /healthz\n"];
  const ailment = await monitored.ailment();
  return [ailment ? 503 : 200, `${ailment ?? "ok"}\n`];
}

export async function startMonitor(
  { host, port }: Endpoint,
  monitored: Monitored,
): Promise<Monitor> {
  const server = createServer(({ url = "" }, response) => {
    void answer(url.split("?")[0], monitored).then(([status, text]) =>
      response
        .writeHead(status, { "Content-Type": "text/plain; version=0.0.4; charset=utf-8" })
        .end(text),
    );
  });
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw new InputError(`cannot serve metrics at ${host}:${port}: ${messageOf(error)}`);
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close: () => server.close().closeAllConnections(),
  };
}
