import { InputError } from "../errors.js";
import { quoted } from "../input/place.js";
import type { SystemMethod } from "./method.js";
import { daiKouClustered } from "./methods/ahmed.js";
import { najc1, najc2 } from "./methods/andreu.js";
import { tNewton, tSecant, tSecantFrozen } from "./methods/berzi.js";
import { newtonMidpoint, reducedNewtonMidpoint } from "./methods/cordero.js";
import { gaoMna1, gaoNa1, gaoNa2, gaoNa3 } from "./methods/gao.js";
import { rotatingDimensionReducing, rotatingNewton } from "./methods/grapsa.js";
import { dfSane } from "./methods/la-cruz.js";
import { pinvNewtonAdaptive, pinvNewtonFixed } from "./methods/levin.js";
import { inverseFreeNewton } from "./methods/massalski.js";
import { trustRegion } from "./methods/more.js";
import { newton, newtonLineSearch } from "./methods/newton.js";
import { o6 } from "./methods/padilla.js";
import { gaussLegendreNewton } from "./methods/srivastava.js";
import { tsdu } from "./methods/uba.js";
import { edlm1, edlm2 } from "./methods/waziri.js";
import { polarMethods } from "./polar.js";

export const systemMethods: readonly SystemMethod[] = [
  ...[trustRegion, newtonLineSearch, newton, dfSane],
  ...[gaussLegendreNewton, najc1, najc2, newtonMidpoint, reducedNewtonMidpoint, o6],
  ...[rotatingNewton, rotatingDimensionReducing, inverseFreeNewton],
  ...[pinvNewtonFixed, pinvNewtonAdaptive, tSecant, tNewton, tSecantFrozen, tsdu],
  ...[gaoNa1, gaoNa2, gaoNa3, gaoMna1, edlm1, edlm2, daiKouClustered],
];

export function methodNamed(id: string): SystemMethod {
  const method = systemMethods.find((candidate) => candidate.id === id);
  if (method) return method;
  if (polarMethods.some((candidate) => candidate.id === id))
    throw new InputError(`${id} takes a matrix, not equations; call polarDecomposition`);
  const known = ["auto", ...systemMethods.map((candidate) => candidate.id)].join(", ");
  throw new InputError(`there is no method ${quoted(String(id))} for systems; there are ${known}`);
}
