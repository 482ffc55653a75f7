import { InputError } from "../errors.js";
import { aberth } from "./aberth.js";
import { flm } from "./flm.js";
import { mpm } from "./mpm.js";
import type { Scheme } from "./scheme.js";
import { wdk } from "./wdk.js";
import { weighted } from "./weighted.js";
import { wkm } from "./wkm.js";
import { wum } from "./wum.js";
import { wwm } from "./wwm.js";
import { zhm } from "./zhm.js";

export const schemes: readonly Scheme[] = [
  wkm,
  wum,
  weighted(wkm),
  weighted(wum),
  wdk,
  aberth,
  zhm,
  mpm,
  wwm,
  flm,
];

export function schemeNamed(id: string): Scheme {
  const scheme = schemes.find((candidate) => candidate.id === id);
  if (scheme) return scheme;
  const ids = schemes.map((known) => known.id).join(", ");
  throw new InputError(`there is no method ${JSON.stringify(id)}; choose auto or one of ${ids}`);
}
