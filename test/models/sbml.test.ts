import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { equilibria, readSbml } from "../../src/models/index.js";
import { runCommand, scratchFolder } from "../support/command.js";
import { brief } from "./brief.js";

const SWITCH = readFileSync("examples/switch.xml", "utf8");

/** MathML from nested lists: ["times", "k", 2]. A head that starts with f is a defined function. */
function mathml(node): string {
  if (typeof node === "number") return `<cn>${node}</cn>`;
  if (typeof node === "string") return node.startsWith("<") ? node : `<ci> ${node} </ci>`;
  const [head, ...operands] = node;
  const operator = /^f[A-Z]/.test(head)
    ? `<ci>${head}</ci>`
    : head.startsWith("<")
      ? head
      : `<${head}/>`;
  return `<apply>${operator}${operands.map(mathml).join("")}</apply>`;
}
const math = (node) => `<math xmlns="http://www.w3.org/1998/Math/MathML">${mathml(node)}</math>`;
const list = (name: string, ...entries: string[]) =>
  `<listOf${name}>${entries.join("")}</listOf${name}>`;
const species = (id: string, more = 'initialConcentration="0"', where = "c") =>
  `<species id="${id}" compartment="${where}" ${more}/>`;
const part = (id: string) => (id.startsWith("<") ? id : `<speciesReference species="${id}"/>`);
const reaction = (id: string, from: string[], to: string[], rate, locals = "") =>
  `<reaction id="${id}">${list("Reactants", ...from.map(part))}${list("Products", ...to.map(part))}<kineticLaw>${math(rate)}${locals}</kineticLaw></reaction>`;
const rule = (kind: string, id: string, value) =>
  `<${kind}Rule variable="${id}">${math(value)}</${kind}Rule>`;
const sbml = (parts: string[], root = 'level="2" version="4"') =>
  `<sbml xmlns="http://www.sbml.org/sbml/level2/version4" ${root}><model id="m">${list("Compartments", '<compartment id="c" size="2"/>')}${parts.join("\n")}</model></sbml>`;
const symbol = (name: string) =>
  `<csymbol definitionURL="http://www.sbml.org/sbml/symbols/${name}">s</csymbol>`;

/** x is made at this rate, as an amount, and lost at the rate x. */
const fedBy = (rate, ...more: string[]) => [
  list("Species", species("x")),
  list("Reactions", reaction("in", [], ["x"], rate), reaction("out", ["x"], [], "x")),
  ...more,
];
const solved = (parts: string[], options = {}, root?: string) =>
  equilibria(readSbml(sbml(parts, root)), options);

test.each([
  ["e-notation", '<cn type="e-notation"> 2.5 <sep/> -3 </cn>', 0.0025],
  ["a rational", '<cn type="rational">3<sep/>8</cn>', 0.375],
  ["nested differences", ["minus", 9, ["minus", 4, ["minus", -1]]], 6],
  ["nested quotients", ["divide", 9, ["divide", 6, ["times", 2, 2]]], 6],
  ["a power of a negative number", ["power", -3, 2], 9],
  ["a power of a power", ["power", ["power", 2, 3], 2], 64],
  ["a root of a degree", ["root", "<degree><cn>3</cn></degree>", 27], 3],
  ["a logarithm to a base", ["log", "<logbase><cn>2</cn></logbase>", 32], 5],
  ["pi", "<pi/>", 3.14159265359],
  ["the least of three", ["min", 4, 3, 5], 3],
])("reads %s", (_, rate, x) => {
  expect(brief(solved(fedBy(rate)))).toEqual([`${x} 1 stable`]);
});

test("writes out functions and rules in any order, and shows the rules' targets", () => {
  const lambda = (id, name, body) =>
    `<functionDefinition id="${id}">${math(`<lambda><bvar><ci>${name}</ci></bvar>${mathml(body)}</lambda>`)}</functionDefinition>`;
  const found = solved(
    fedBy(
      ["fTwice", "a"],
      list(
        "FunctionDefinitions",
        lambda("fTwice", "x", ["times", 2, ["fNext", "x"]]),
        lambda("fNext", "a", ["plus", "a", 1]),
      ),
      list("Parameters", '<parameter id="a"/>', '<parameter id="b"/>'),
      list("Rules", rule("assignment", "a", ["minus", 5, "b"]), rule("assignment", "b", "x")),
    ),
  );
  expect(found.equilibria[0].state).toEqual({ x: "4", a: "1", b: "4" });
});

test("lets a local parameter hide a global one, and lets each be set", () => {
  const parts = [
    list("Species", species("x")),
    list("Parameters", '<parameter id="k" value="2"/>'),
    list(
      "Reactions",
      reaction("in", [], ["x"], "k", list("Parameters", '<parameter id="k" value="12"/>')),
      reaction("out", ["x"], [], ["times", "k", "x"]),
    ),
  ];
  const at = (parameters) => solved(parts, { parameters }).equilibria[0].state.x;
  expect([at({}), at({ k: 3 }), at({ in_k: 1 })]).toEqual(["6", "4", "0.5"]);
});

test("conserves amounts across compartments, whichever way a species is given", () => {
  // 12 in all. b stands for its amount, so a = 4 b, and 2 a + 4 b = 12.
  const found = solved([
    list("Compartments", '<compartment id="d" size="4"/>'),
    list(
      "Species",
      species("a", 'initialAmount="8"'),
      species("b", 'initialConcentration="1" hasOnlySubstanceUnits="true"', "d"),
    ),
    list("Reactions", reaction("move", ["a"], ["b"], ["minus", "a", "b"])),
  ]);
  expect(found.equilibria[0].state).toEqual({ a: "4", b: "1" });
  expect(found.conserved).toEqual([
    { law: "a + 2 b", coefficients: { a: "1", b: "2" }, total: "6" },
  ]);
});

test("holds boundary species, and follows initial assignments from a value that is set", () => {
  const assign = (id, value) =>
    `<initialAssignment symbol="${id}">${math(value)}</initialAssignment>`;
  const parts = [
    list(
      "Species",
      species("s", 'initialConcentration="3" boundaryCondition="true"'),
      species("a"),
      species("b"),
    ),
    list("Parameters", '<parameter id="total" value="99"/>'),
    list("InitialAssignments", assign("a", "total"), assign("total", ["times", 4, "s"])),
    list("Reactions", reaction("r", ["a", "s"], ["b"], ["minus", ["times", "s", "a"], "b"])),
  ];
  const at = (parameters) =>
    Object.values(solved(parts, { parameters }).equilibria[0].state).join();
  expect([at({}), at({ s: 1 }), at({ total: 4 }), at({ a: 8 })]).toEqual([
    "3,9",
    "2,2",
    "1,3",
    "2,6",
  ]);
});

test("reads rate rules, a reaction's id, stoichiometry as a formula, and ids that are functions elsewhere", () => {
  const made = `<speciesReference species="i"><stoichiometryMath>${math(["plus", 1, 2])}</stoichiometryMath></speciesReference>`;
  const found = solved([
    list("Species", species("i")),
    list(
      "Parameters",
      '<parameter id="Inf" value="0" constant="false"/>',
      '<parameter id="sec" value="5"/>',
    ),
    list("Rules", rule("rate", "Inf", ["minus", "out", "Inf"])),
    list(
      "Reactions",
      reaction("in", [], [made], "sec"),
      reaction("out", ["i"], [], ["times", 2, "i"]),
    ),
  ]);
  expect(found.equilibria[0].state).toEqual({ i: "7.5", Inf: "15" });
});

test("applies Level 3's conversion factors and named stoichiometries, and dilutes a growing compartment", () => {
  const found = solved(
    [
      list("Species", species("x", 'initialConcentration="0" conversionFactor="f"')),
      list("Parameters", '<parameter id="f" value="5"/>'),
      list("Rules", rule("rate", "c", ["minus", 4, "c"])),
      list(
        "Reactions",
        reaction("in", [], ['<speciesReference id="n" species="x" stoichiometry="3"/>'], 1),
        reaction("out", ["x"], [], "x"),
      ),
    ],
    { parameters: { n: 6 } },
    'level="3" version="1"',
  );
  expect(brief(found)).toEqual(["6,4 1 stable"]);
});

test("ignores events, and a rule in time that no rate needs, with notes", () => {
  const found = solved(
    fedBy(
      3,
      list("Events", '<event id="dose"/>'),
      list("Parameters", '<parameter id="days"/>', '<parameter id="unset"/>'),
      list("Rules", rule("assignment", "days", symbol("time"))),
    ),
  );
  expect(found.equilibria[0].state).toEqual({ x: "3" });
  expect(found.notes).toEqual([
    expect.stringMatching(/1 event is ignored/),
    expect.stringMatching(/days.*time/),
  ]);
});

const doubling = Array.from({ length: 60 }, (_, k) => k);

test.each([
  ["time", sbml(fedBy(symbol("time"))), /line 2: <csymbol> is the time/],
  [
    "time behind a rule",
    sbml(
      fedBy(
        "p",
        list("Parameters", '<parameter id="p"/>'),
        list("Rules", rule("assignment", "p", symbol("time"))),
      ),
    ),
    /is the time/,
  ],
  ["a delay", sbml(fedBy([symbol("delay"), "x", 1])), /<csymbol> is a delay/],
  ["pieces", sbml(fedBy("<piecewise/>")), /<piecewise>/],
  [
    "an algebraic rule",
    sbml(fedBy(1, list("Rules", `<algebraicRule>${math("x")}</algebraicRule>`))),
    /<algebraicRule>/,
  ],
  [
    "a package",
    sbml(
      fedBy(1),
      'level="3" xmlns:c="http://www.sbml.org/sbml/level3/version1/comp/version1" c:required="true"',
    ),
    /package "comp"/,
  ],
  ["Level 1", sbml(fedBy(1), 'level="1"'), /Level "1"/],
  ["an unknown id", sbml(fedBy("y")), /names "y"/],
  ["a second id", sbml(fedBy(1, list("Parameters", '<parameter id="x" value="1"/>'))), /second/],
  [
    "a missing value",
    sbml(fedBy("k", list("Parameters", '<parameter id="k"/>'))),
    /no value for k/,
  ],
  [
    "a circle of rules",
    sbml(
      fedBy(
        "p",
        list("Parameters", '<parameter id="p"/>'),
        list("Rules", rule("assignment", "p", "p")),
      ),
    ),
    /p is defined in terms of itself/,
  ],
  ["another document", "<html/>", /<html> is the root/],
  ["a file cut short", SWITCH.slice(0, 2000), /not well-formed/],
  ["an entity", `<!DOCTYPE sbml [<!ENTITY e SYSTEM "other.xml">]>${sbml(fedBy(1))}`, /entities/],
  ["deep nesting", `<sbml>${"<a>".repeat(1e6)}`, /depth of nesting/],
  ["a huge file", `<sbml>${" ".repeat(2e7)}</sbml>`, /size of an SBML file/],
  [
    "rules that double sixty times",
    sbml(
      fedBy(
        "p0",
        list("Parameters", ...doubling.map((k) => `<parameter id="p${k}"/>`)),
        list(
          "Rules",
          ...doubling.map((k) =>
            rule("assignment", `p${k}`, k === 59 ? "x" : ["times", `p${k + 1}`, `p${k + 1}`]),
          ),
        ),
      ),
    ),
    /length of the formulas/,
  ],
])("refuses %s", (_, text, message) => {
  expect(() => equilibria(readSbml(text))).toThrow(
    expect.toSatisfy((error) => error instanceof InputError && message.test(error.message)),
  );
});

test("reads the same model in any encoding, with any line ends, and with prefixes", () => {
  const text = SWITCH.replace('"kinase"', '"kinase µ"');
  const declaring = (encoding: string) => text.replace("UTF-8", encoding);
  const prefixed = text
    .replace(/<(\/?)(math|apply|ci|times|minus)\b/g, "<$1m:$2")
    .replace(/<(\/?)(?!m:)([a-z])/gi, "<$1s:$2")
    .replace('xmlns="http://www.sbml', 'xmlns:s="http://www.sbml')
    .replaceAll('xmlns="http://www.w3', 'xmlns:m="http://www.w3');
  const model = readSbml(text);
  expect(model.variables.K).toMatchObject({ meaning: "kinase µ", unit: "nmol/L" });
  for (const saved of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${declaring("UTF-16")}`, "utf16le"),
    Buffer.from(`\ufeff${declaring("UTF-16")}`, "utf16le").swap16(),
    Buffer.from(declaring("ISO-8859-1"), "latin1"),
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    prefixed,
  ])
    expect(readSbml(saved)).toEqual(model);
});

test("prints a row for each species, with its name and unit, and keeps to a range", async () => {
  const file = join(scratchFolder(), "switch.sbml");
  writeFileSync(file, SWITCH);
  const { stdout } = await runCommand(["equilibria", file, "--within", "S2=10:"]);
  expect(stdout).toMatch(
    /\nK +kinase +nmol\/L +0\.\d+\n[^]*\n1 +K \+ KS0 \+ KS1\n[^]*1 steady state with S2 from 10/,
  );
});
