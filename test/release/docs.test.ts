// Runs the `sh` and `js` blocks of the README and the docs. Set-up steps are `console` blocks.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { CLI, scratchFolder } from "../support/command.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

interface Example {
  language: string;
  code: string;
  /** A `text` block that follows at once shows what the example prints. */
  shown?: string;
}

function examplesOf(page: string): Example[] {
  const blocks = /^```(sh|js)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm;
  return [...readFileSync(page, "utf8").matchAll(blocks)].map(([, language, code, shown]) => ({
    language,
    code,
    shown,
  }));
}

const withoutTimes = (text: string) => text.replace(/ in [\d.]+ s/g, "");

test.each(pages.filter((page) => examplesOf(page).length > 0))(
  "the examples of %s run as shown",
  async (page) => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(resolve("."), join(cwd, "node_modules/rootsweep"));
    symlinkSync(CLI, join(cwd, "node_modules/rootsweep-command"));
    const env: NodeJS.ProcessEnv = { ...process.env, REDIS_URL: undefined };
    if (examplesOf(page).some(({ code }) => /REDIS_URL|rootsweep submit/.test(code))) {
      const { url, startWorker } = await startCluster();
      await Promise.all([startWorker(), startWorker()]);
      env.REDIS_URL = url;
    }

    for (const { language, code, shown } of examplesOf(page)) {
      writeFileSync(join(cwd, "example.mjs"), code);
      const script =
        language === "js"
          ? "node example.mjs"
          : `rootsweep() { node node_modules/rootsweep-command "$@"; }\n${code}`;
      const { stdout } = await promisify(execFile)("bash", ["-euo", "pipefail", "-c", script], {
        cwd,
        env,
        maxBuffer: 1e8,
      });
      if (shown) expect(withoutTimes(stdout)).toContain(withoutTimes(shown));
      for (const [, value] of code.matchAll(/^# ([\d.]+)$/gm)) expect(stdout).toContain(value);
    }
  },
);

/** As GitHub makes them from the headings: a repeated one gets -1, -2 and so on. */
function anchorsOf(page: string): string[] {
  const prose = readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");
  const slugs = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, k) => {
    const repeats = slugs.slice(0, k).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = readFileSync(page, "utf8").matchAll(
    /\]\(([\w./-]+\.\w+|[\w./-]+\/|(?=#))(?:#([^)]*))?\)/g,
  );
  const broken = [...links].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
