import { InputError } from "../../errors.js";
import type { RealNumber } from "../../input/coefficients.js";
import type { ModelFamily, Output, Parameter } from "../model.js";

const name = "competitive-binding";
const unit = "mol/L";

export const competitiveBinding: ModelFamily = {
  name,
  lists: {
    L: { meaning: "the total of each ligand", default: ["2e-6", "5e-6"] },
    K: { meaning: "the dissociation constant of each", default: ["1e-7", "1e-6"] },
  },
  modelFor({ L, K }) {
    if (L.length !== K.length)
      throw new InputError(
        `L lists ${L.length} values and K lists ${K.length}; give one of each for every ligand`,
      );
    const parameters: Record<string, Parameter> = {
      Rt: { default: "1e-6", unit, meaning: "total receptor", range: "nonnegative" },
    };
    const outputs: Record<string, Output> = {};
    for (let j = 1; j <= L.length; j++) {
      const [total, constant] = [L[j - 1], K[j - 1]] as RealNumber[];
      parameters[`L${j}`] = {
        default: total,
        unit,
        meaning: `total ligand ${j}`,
        range: "nonnegative",
      };
      parameters[`K${j}`] = {
        default: constant,
        unit,
        meaning: `dissociation of ${j}`,
        range: "positive",
      };
      outputs[`B${j}`] = { meaning: `bound ligand ${j}`, unit, value: `L${j} R/(K${j} + R)` };
    }
    const bound = Object.values(outputs).map(({ value }) => ` + ${value}`);
    return {
      name,
      title: "ligands that compete for one receptor",
      source: "Wang (1995), for two ligands. The values are illustrative.",
      variables: { R: { meaning: "free receptor", unit, balance: `R${bound.join("")} - Rt` } },
      parameters,
      outputs,
    };
  },
};
