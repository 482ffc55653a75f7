// What is copied from a console or a script: prompts, imports, assignments, and what was printed.
import { InputError } from "../../errors.js";
import { partsOf } from "../brackets.js";
import { quoted } from "../place.js";
import { assigned } from "./call.js";

const PROMPT = /^ *(?:K?>>>?|>|octave(?::\d+)?>|julia>|sage:|In ?\[\d*\] ?:=?)(?: +|$|(?<=>>))/;
const CONTINUATION = /^(?:\.\.\.:? | +\.\.\.: )/;
const OUTPUT = /^ *Out ?\[\d+\](?:\/\/\w+)? ?[:=] */;
const SET_UP =
  /^(?:(?:import|syms|format|using|pkg|close) +\w.*|from \S+ import .*|cl(?:c|ear)\b.*|library\(.*\)|\w+ *= *(?:\w+\.)?(?:[sS]ymbols?|var|tf)\(['"]\w+['"][^()]*\));?$/;

/** A call that gives the roots of a name: what it prints is not the coefficients. */
const SOLVES = /\b(?:n?roots|polyroots?|N?Solve|solve|pole|zero)\s*[([]/;

const MOST_CHARACTERS = 1_000_000;

interface Exchange {
  command: string;
  printed: string[];
}

function exchangesIn(lines: readonly string[]): Exchange[] {
  const exchanges: Exchange[] = [{ command: "", printed: [] }];
  for (const line of lines) {
    const last = exchanges[exchanges.length - 1];
    if (PROMPT.test(line))
      exchanges.push({ command: line.replace(PROMPT, "").trim(), printed: [] });
    else if (partsOf(last.command, ";") === undefined)
      last.command += `\n${line.replace(CONTINUATION, "").replace(/^\+ {2,}/, "")}`;
    else last.printed.push(line.replace(OUTPUT, ""));
  }
  return exchanges.flatMap(({ command, printed }) => {
    const commands = (partsOf(command, ";") ?? [command]).filter((part) => part !== "");
    return [...commands.slice(0, -1), commands.at(-1) ?? ""].map((part, k, all) => ({
      command: part,
      printed: k === all.length - 1 && printed.some((line) => line.trim() !== "") ? printed : [],
    }));
  });
}

/** A script is a session that prints nothing. It shows by its set-up, or by a call after a list. */
function scriptIn(text: string): Exchange[] | undefined {
  const commands = partsOf(text, "\n")?.flatMap((line) => partsOf(line, ";") ?? []);
  const filled = commands?.filter((command) => command !== "") ?? [];
  const isScript =
    filled.length > 1 &&
    !filled.some((command) => /^[-\d.]|=$/.test(command)) &&
    (SET_UP.test(filled[0]) ||
      /^\w+ *(?:=|<-) *(?:\[[^\]]*[,\s]|c\(|(?:np|numpy)\.)/.test(filled[0]));
  return isScript ? filled.map((command) => ({ command, printed: [] })) : undefined;
}

/** The one statement that a session comes to, with its names filled in; any other text as it is. */
export function statementOfSession(text: string, note: (note: string) => void): string {
  if (text.length > MOST_CHARACTERS || !/[>=:]|import|<-/.test(text)) return text;
  const lines = text.split("\n");
  const isConsole = lines.some((line) => PROMPT.test(line) || OUTPUT.test(line));
  const exchanges = (isConsole ? exchangesIn(lines) : scriptIn(text))?.filter(
    ({ command, printed }) => (command !== "" || printed.length > 0) && !SET_UP.test(command),
  );
  if (exchanges === undefined) return text;

  const values = new Map<string, string>();
  const unused = new Map<string, string>();
  for (const { command, printed } of exchanges) {
    const name = /^(\w+) *(?:=(?!=)|<-)/.exec(command)?.[1] ?? /^\w+$/.exec(command)?.[0];
    const typed = assigned(command).replace(/(?<![\w.])[A-Za-z]\w*(?![\w(.]| *=)/g, (word) => {
      const value = values.get(word);
      if (value === undefined) return word;
      unused.delete(word);
      return /^[[{]|^[\w.]+\(.*\)$|\n/.test(value) ? value : `(${value})`;
    });
    const isSolve = SOLVES.test(command);
    const isComputed = !isSolve && (command === "" || isCallOfUnknown(typed) || typed === name);
    if (isSolve && printed.length > 0) note(`what ${quoted(command)} printed is ignored`);
    const value = isComputed && printed.length > 0 ? printed.join("\n").replace(/^\n+/, "") : typed;
    if (value.length > MOST_CHARACTERS) return text;
    if (isComputed && printed.length > 0) unused.clear();
    if (name) values.set(name, value);
    unused.set(name ?? command, value);
  }
  if (new Set(unused.values()).size === 1) return [...unused.values()][0];
  throw new InputError(
    unused.size === 0
      ? "this session holds no polynomial"
      : `this session holds several values, ${[...unused.keys()].slice(0, 3).map(quoted).join(" and ")}; give the one to solve`,
  );
}

/** Such as `polyfit(x, y, 3)` or `p.coef`, whose value only the tool knows. */
function isCallOfUnknown(command: string): boolean {
  const known = /^(?:array|poly1d|Poly|Polynomial|Chebyshev|Legendre|conv|tf|sqrt|print|expand)$/;
  const calls = [...command.matchAll(/([A-Za-z]\w{2,}) ?[([]/g)];
  return (
    calls.some(([, name]) => !known.test(name)) || /^(?:print\(\w+\)|.*\.[a-z]+)$/s.test(command)
  );
}
