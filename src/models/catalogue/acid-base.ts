import { InputError } from "../../errors.js";
import type { RealNumber } from "../../input/coefficients.js";
import { fieldsOf } from "../../input/fields.js";
import type { ModelFamily, Parameter } from "../model.js";

const name = "acid-base";
const unit = "mol/L";

const PLASMA: Record<string, Parameter> = {
  SID: { default: "0.039", unit, meaning: "net charge of strong ions" },
  Kw: { default: "4.4e-14", unit: "(mol/L)^2", meaning: "ion product of water", range: "positive" },
  PCO2: { default: "40", unit: "mmHg", meaning: "pressure of CO2", range: "nonnegative" },
  Kc: {
    default: "2.44e-11",
    unit: "(mol/L)^2/mmHg",
    meaning: "CO2 to bicarbonate",
    range: "nonnegative",
  },
  Kc2: { default: "5.5e-11", unit, meaning: "bicarbonate to carbonate", range: "nonnegative" },
};

/** The charge that buffer j carries. Its form that has lost k of m protons weighs Ka_1 … Ka_k h^(m-k). */
function bufferOf(entry: unknown, j: number): [charge: string, Record<string, Parameter>] {
  const what = `buffer ${j}`;
  const { total, charge = 0, Ka = [] } = fieldsOf(entry, what, ["total", "charge", "Ka"]);
  const constants = [Ka].flat() as RealNumber[];
  if (constants.length === 0) throw new InputError(`${what} needs at least one constant Ka`);
  const parameters: Record<string, Parameter> = {
    [`total${j}`]: {
      default: total as RealNumber,
      unit,
      meaning: `total of ${what}`,
      range: "nonnegative",
    },
    [`charge${j}`]: { default: charge as RealNumber, meaning: "its charge with every proton" },
  };
  const names = constants.map((value, k) => {
    const meaning = `its acid constant ${k + 1}`;
    parameters[`Ka${j}_${k + 1}`] = { default: value, unit, meaning, range: "positive" };
    return `Ka${j}_${k + 1}`;
  });
  const weights = Array.from({ length: names.length + 1 }, (_, k) =>
    [...names.slice(0, k), `h^${names.length - k}`].join(" ").replace(/ h\^0$|\^1$/, ""),
  );
  const lost = weights.slice(1).map((weight, k) => (k === 0 ? weight : `${k + 1} ${weight}`));
  return [`total${j} (charge${j} - (${lost.join(" + ")})/(${weights.join(" + ")}))`, parameters];
}

export const acidBase: ModelFamily = {
  name,
  lists: {
    buffers: {
      meaning: "each with its total, the charge of its fully protonated form, and its constants Ka",
      default: [
        { total: "0.00115", charge: "0", Ka: ["1.22e-2", "2.19e-7", "1.66e-12"] },
        { total: "0.0185", charge: "0", Ka: ["8e-8"] },
      ],
    },
  },
  modelFor(lists) {
    const buffers = lists.buffers.map((entry, k) => bufferOf(entry, k + 1));
    const charges = [
      "SID + h - Kw/h - Kc PCO2 (1/h + 2 Kc2/h^2)",
      ...buffers.map(([term]) => term),
    ];
    return {
      name,
      title: "pH from the balance of charge",
      source:
        "Stewart (1983). The values are those of the Figge-Fencl model of plasma at 37 °C, but for buffer 2, an illustrative protein.",
      variables: {
        h: { meaning: "hydrogen ions", unit, range: "positive", balance: charges.join(" + ") },
      },
      parameters: buffers.reduce((all, [, parameters]) => ({ ...all, ...parameters }), PLASMA),
      outputs: { pH: { value: "-log10(h)" } },
    };
  },
};
