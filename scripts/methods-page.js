// Rewrites the part of docs/methods.md below its marker from the built command's list of methods.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";

export const PAGE = fileURLToPath(new URL("../docs/methods.md", import.meta.url));
const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const MARKER = "<!-- `node scripts/methods-page.js` writes everything below. -->";

const HEADINGS = {
  simultaneous: "Simultaneous schemes",
  scalar: "Single-root methods",
  system: "Methods for systems",
};

const plain = (text) => text.replace(/[*|<]/g, "\\$&");

function entryText({ id, formula, source, note }) {
  const about = note ? `${source}. ${note}` : `${source}.`;
  return `### \`${id}\`\n\n${plain(about)}\n\n\`\`\`text\n${formula}\n\`\`\`\n`;
}

function kindText(heading, entries) {
  const rows = entries.map(
    ({ id, order, claimedOrder = "none", source }) =>
      `| \`${id}\` | ${claimedOrder} | ${order} | ${plain(source)} |\n`,
  );
  const table = `| id | order claimed | order measured | source |\n|-|-|-|-|\n${rows.join("")}`;
  return [`## ${heading}\n`, table, ...entries.map(entryText)];
}

export async function methodsPage() {
  const { methods, estimators } = JSON.parse(
    execFileSync(process.execPath, [CLI, "methods", "--json"]),
  );
  const [introduction] = readFileSync(PAGE, "utf8").split(MARKER);
  const parts = [
    `${introduction}${MARKER}\n`,
    ...Object.entries(HEADINGS).flatMap(([kind, heading]) =>
      kindText(
        heading,
        methods.filter((method) => method.kind === kind),
      ),
    ),
    "## Estimators of one root's multiplicity\n",
    ...estimators.map(entryText),
  ];
  return format(parts.join("\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await methodsPage());
