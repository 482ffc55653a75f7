import { printable } from "../../src/input/place.js";
import { definitionNamed, memberOf, modelNames } from "../../src/models/catalogue/list.js";
import type { Model, ModelFamily, Range } from "../../src/models/model.js";
import { columns } from "../columns.js";

const CUSTOM_TITLE = "your own rate of one variable, given by --rate";
const CAUTION = "None of this is for clinical use.";

const CUSTOM_HELP = `custom: ${CUSTOM_TITLE}

  x' = the rate

States with x >= 0 are listed, unless --within gives another range.
Every other name is a parameter, and needs a value from --set or --parameters.

Example:
  rootsweep equilibria custom --rate "s + V*x^n/(K^n + x^n) - k*x" --set s=0.2,V=10,K=4,k=1,n=2.5
`;

const RANGES: Record<Range, string> = { real: "any", nonnegative: ">= 0", positive: "> 0" };

export function modelList(): { name: string; title: string }[] {
  return [
    ...modelNames.map((name) => ({ name, title: memberOf(definitionNamed(name)).title ?? "" })),
    { name: "custom", title: CUSTOM_TITLE },
  ];
}

export function modelListText(): string {
  const rows = modelList().map(({ name, title }) => [name, title]);
  return `${columns(rows)}\nFor a model's equations and parameters: rootsweep equilibria MODEL --help\n${CAUTION}\n`;
}

/** A model's equations, parameters, units and source. */
export function modelHelp(source: string | Model): string {
  if (source === "custom") return CUSTOM_HELP;
  const definition: Model | ModelFamily =
    typeof source === "string" ? definitionNamed(source) : source;
  const { name, title, source: origin, variables, parameters, outputs } = memberOf(definition);
  const table = (head: string[], rows: (string | undefined)[][]): string =>
    rows.length === 0
      ? ""
      : columns([head, ...rows].map((row) => row.map((cell) => printable(cell ?? ""))));
  const hasInitial = Object.values(variables).some(({ initial }) => initial !== undefined);
  const equations = [
    ...Object.entries(variables).map(([key, variable]) =>
      "rate" in variable ? `${key}' = ${variable.rate}` : `0 = ${variable.balance}`,
    ),
    ...Object.entries(outputs ?? {}).map(([key, { value }]) => `${key} = ${value}`),
  ];
  return [
    `${printable(title ? `${name}: ${title}` : name)}\n`,
    equations.map((equation) => `  ${printable(equation)}\n`).join(""),
    table(
      ["variable", ...(hasInitial ? ["initial"] : []), "unit", "range", "meaning"],
      Object.entries(variables).map(([key, { unit, range = "nonnegative", meaning, initial }]) => [
        key,
        ...(hasInitial ? [typeof initial === "string" ? initial : ""] : []),
        unit,
        RANGES[range],
        meaning,
      ]),
    ),
    table(
      ["parameter", "default", "unit", "range", "meaning"],
      Object.entries(parameters ?? {}).map(([key, { unit, range = "real", meaning, ...rest }]) => [
        key,
        typeof rest.default === "string" ? rest.default : rest.initial,
        unit,
        RANGES[range],
        meaning,
      ]),
    ),
    table(
      ["list", "gives the numbered parameters"],
      Object.entries("lists" in definition ? definition.lists : {}).map(([key, list]) => [
        key,
        `${list.meaning}: ${JSON.stringify(list.default)}`,
      ]),
    ),
    `${origin ? `Source: ${printable(origin)}\n` : ""}${CAUTION}\nFor the options: rootsweep equilibria --help\n`,
  ]
    .filter((section) => section !== "")
    .join("\n");
}
