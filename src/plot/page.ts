// The HTML of a report. Every function takes plain text and gives markup.
import type { Table } from "../compare/summary.js";
import { escaped } from "./text.js";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; overflow-wrap: anywhere }
h2 { font-size: 1.15rem; margin-top: 2rem; border-bottom: 1px solid #ddd }
section > svg { max-width: 100%; height: auto; vertical-align: top }
.table { overflow-x: auto; margin: 1rem 0 }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 10px; text-align: right; border-bottom: 1px solid #eee }
td { white-space: nowrap }
.numerals td { white-space: normal; overflow-wrap: anywhere; min-width: 5em; text-align: left }
.numerals th { text-align: left }
`;

export function paragraph(text: string): string {
  return `<p>${escaped(text)}</p>\n`;
}

/** Numerals can be very long, so they wrap. */
export function table(
  [headings, ...rows]: Table,
  holds: "figures" | "numerals" = "figures",
): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join("")}</tr>\n`;
  return `<div class="table"><table class="${holds}">\n${row("th", headings)}${rows.map((cells) => row("td", cells)).join("")}</table></div>\n`;
}

export function section(heading: string, ...markup: string[]): string {
  return `<section>\n<h2>${escaped(heading)}</h2>\n${markup.join("")}</section>\n`;
}

/** A whole file. Its policy lets it run no script and fetch nothing. */
export function page(title: string, ...markup: string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escaped(title)}</h1>
${markup.join("")}</body>
</html>
`;
}
