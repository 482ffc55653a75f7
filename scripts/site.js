// Builds the web page into a folder of static files, and serves such a folder on loopback.
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { build } from "esbuild";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function buildSite(folder) {
  rmSync(folder, { recursive: true, force: true });
  await build({
    entryPoints: ["index.html", "style.css", "page.ts", "solver.ts", "thread.ts"].map(
      (name) => `web/${name}`,
    ),
    loader: { ".html": "copy" },
    outdir: folder,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    external: ["canvas"],
    logLevel: "warning",
  });
}

export async function serveSite(folder, port = 0) {
  const names = new Set(readdirSync(folder));
  const server = createServer(({ url }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    if (!names.has(name)) return response.writeHead(404).end();
    response
      .writeHead(200, { "content-type": TYPES[extname(name)] })
      .end(readFileSync(join(folder, name)));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
