// npm run web [-- PORT]. The folder web/dist can then be put on any static host.
import { spawn } from "node:child_process";
import { buildSite, serveSite } from "./site.js";

await buildSite("web/dist");
const { url } = await serveSite("web/dist", Number(process.argv[2] ?? 0));
console.log(`The page is at ${url}, and its files are in web/dist. Ctrl-C stops serving it.`);
const opener = { darwin: "open", win32: "explorer" }[process.platform] ?? "xdg-open";
// Where there is no desktop, the address above is enough.
if (process.stdout.isTTY) spawn(opener, [url], { stdio: "ignore" }).on("error", () => undefined);
