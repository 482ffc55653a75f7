// Units are only labels: SBML converts nothing.
import { type Element, listOf } from "./xml.js";

const SYMBOLS = new Map(
  Object.entries({ mole: "mol", litre: "L", liter: "L", metre: "m", meter: "m", second: "s" }),
)
  .set("gram", "g")
  .set("kilogram", "kg")
  .set("volt", "V")
  .set("dimensionless", "");

const PREFIXES = new Map(
  ["a", "f", "p", "n", "µ", "m", "", "k"].map((prefix, k) => [3 * k - 18, prefix]),
)
  .set(-2, "c")
  .set(-1, "d");

const TIMES = new Map([
  [60, "min"],
  [3600, "h"],
  [86_400, "d"],
]);

/** What Level 2 means by these ids, unless a model defines them. */
const LEVEL_2 = new Map(
  Object.entries({ substance: "mol", volume: "L", area: "m^2", length: "m", time: "s" }),
);

const SIZES = ["", "length", "area", "volume"];

function symbolOf({ attributes }: Element): string {
  const kind = attributes.get("kind") ?? "";
  const factor =
    Number(attributes.get("multiplier") ?? 1) * 10 ** Number(attributes.get("scale") ?? 0);
  const symbol = SYMBOLS.get(kind) ?? kind;
  const decade = Math.round(Math.log10(factor));
  const prefix = Math.abs(factor / 10 ** decade - 1) < 1e-9 ? PREFIXES.get(decade) : undefined;
  if (prefix === "" || (prefix && SYMBOLS.get(kind) && kind !== "kilogram")) return prefix + symbol;
  return (
    (kind === "second" && TIMES.get(factor)) ||
    `(${`${Number(factor.toPrecision(12))} ${symbol}`.trim()})`
  );
}

function labelOf(definition: Element): string {
  const [above, below] = [1, -1].map((side) =>
    listOf(definition, "Units").flatMap((unit) => {
      const [symbol, exponent] = [
        symbolOf(unit),
        side * Number(unit.attributes.get("exponent") ?? 1),
      ];
      return symbol && exponent > 0 ? [exponent === 1 ? symbol : `${symbol}^${exponent}`] : [];
    }),
  );
  return [above.join(" ") || (below.length > 0 ? "1" : ""), ...below].join("/");
}

/** Gives the unit of a parameter, a compartment, or a species' concentration in its compartment. */
export function unitsOf(
  model: Element,
  level: number,
): (element: Element, compartment?: Element) => string | undefined {
  const labels = new Map(
    listOf(model, "UnitDefinitions").map((unit) => [unit.attributes.get("id"), labelOf(unit)]),
  );
  const named = (id?: string): string | undefined =>
    id && (labels.get(id) ?? LEVEL_2.get(id) ?? SYMBOLS.get(id) ?? id);
  const byDefault = (quantity: string): string | undefined =>
    level === 2 ? quantity : model.attributes.get(`${quantity}Units`);
  const ofSize = ({ attributes }: Element): string | undefined =>
    named(
      attributes.get("units") ??
        byDefault(SIZES[Number(attributes.get("spatialDimensions") ?? 3)] ?? ""),
    );
  return (element, compartment) => {
    if (element.name === "compartment") return ofSize(element) || undefined;
    if (!compartment) return named(element.attributes.get("units")) || undefined;
    const amount = named(element.attributes.get("substanceUnits") ?? byDefault("substance"));
    const size = ofSize(compartment);
    if (amount === undefined || size === undefined) return undefined;
    return (
      (size ? `${amount || "1"}/${size.includes("/") ? `(${size})` : size}` : amount) || undefined
    );
  };
}
