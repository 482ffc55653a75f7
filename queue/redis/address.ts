import { InputError } from "../../src/errors.js";

export interface QueueAddress {
  /**
   * `redis://[[user]:password@]host[:port][/database]`; `redis+sentinel://` with the sentinels and
   * `/primary`; or `redis+cluster://` with some of the nodes. `rediss` in place of `redis` is TLS.
   */
  readonly redis: string;
  /** Keeps the users of one Redis apart; "default" by default. */
  readonly queue?: string;
}

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export interface Credentials {
  readonly username?: string;
  readonly password?: string;
}

/** What a URL stands for. */
export type Server = Credentials & {
  readonly endpoints: readonly Endpoint[];
  readonly isTls: boolean;
  readonly db: number;
} & (
    | { readonly kind: "single" | "cluster" }
    | { readonly kind: "sentinel"; readonly primary: string; readonly sentinels: Credentials }
  );

const FORMS = {
  single: "redis://[[user]:password@]host[:port][/database]",
  sentinel: "redis+sentinel://[[user]:password@]host[:port][,host[:port]...]/primary[/database]",
  cluster: "redis+cluster://[[user]:password@]host[:port][,host[:port]...]",
} as const;

/** `URL` knows only one host, so the list of them is cut out first. */
const PARTS =
  /^(rediss?)(?:\+(sentinel|cluster))?:\/\/(?:([^/?#]*)@)?([^/?#]+)([^?#]*)\??([^#]*)#?$/i;

function endpointOf(text: string, usualPort: number): Endpoint {
  const { hostname, port } = new URL(`redis://${text}`);
  if (!hostname) throw new SyntaxError();
  return { host: hostname.replace(/^\[|\]$/g, ""), port: Number(port || usualPort) };
}

function parsed(url: string): Server | undefined {
  const [, scheme, variety, user = "", hosts, path, query] = PARTS.exec(url.trim()) ?? [];
  const kind = (variety?.toLowerCase() ?? "single") as Server["kind"];
  const [username, password] = (/^([^:]*):?(.*)$/.exec(user) ?? [])
    .slice(1)
    .map((text) => decodeURIComponent(text) || undefined);
  const endpoints = hosts
    .split(",")
    .map((host) => endpointOf(host, kind === "sentinel" ? 26379 : 6379));
  const common = { endpoints, username, password, isTls: scheme.toLowerCase() === "rediss" };
  if (kind === "cluster")
    return /^(\/0?)?$/.test(path) && !query ? { kind, ...common, db: 0 } : undefined;
  if (kind === "single") {
    const isValid = /^(\/\d*)?$/.test(path) && !query && endpoints.length === 1;
    return isValid ? { kind, ...common, db: Number(path.slice(1)) } : undefined;
  }
  const [, primary, db = "0"] = /^\/([^/]+)(?:\/(\d*))?$/.exec(path) ?? [];
  // A plus sign in a password is not a space.
  const settings = Object.fromEntries(new URLSearchParams(query.replaceAll("+", "%2B")));
  const { sentinelUsername, sentinelPassword = password, ...unknown } = settings;
  if (!primary || Object.keys(unknown).length > 0) return undefined;
  const sentinels = { username: sentinelUsername, password: sentinelPassword };
  return { kind, ...common, db: Number(db), primary: decodeURIComponent(primary), sentinels };
}

/** An error never quotes the URL, which may hold a password. */
export function serverOf(url: string): Server {
  try {
    const server = parsed(url);
    if (server) return server;
  } catch {
    // The message below covers this too.
  }
  const kind = /^\s*rediss?\+(sentinel|cluster)/.exec(url)?.[1] as Server["kind"] | undefined;
  throw new InputError(
    `the Redis URL must look like ${FORMS[kind ?? "single"]}, or rediss${kind ? "+" + kind : ""}:// for TLS;\n` +
      "  percent-encode any of % / ? # in the password",
  );
}

/** Names the server in messages. */
export function placeOf(server: Server): string {
  const hosts = server.endpoints.map(({ host, port }) => `${host}:${port}`).join(",");
  if (server.kind === "sentinel") return `Redis "${server.primary}" of the sentinels at ${hosts}`;
  return `Redis ${server.kind === "cluster" ? "Cluster " : ""}at ${hosts}`;
}

/** The text, with stars for whatever could be the password of a URL, even of a mistyped one. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(sentinelPassword=)[^]*/i, "$1***")
    .replace(/(:\/\/|\bredis[\w+]{0,10}:\/?|(?:^|=):)[^]*@/i, "$1***@");
}
