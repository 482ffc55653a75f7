import { InputError } from "../errors.js";
import type { Scheme } from "./scheme.js";
import { wkm } from "./wkm.js";
import { wum } from "./wum.js";

export const schemes: readonly Scheme[] = [wkm, wum];

export function schemeNamed(id: string): Scheme {
  const scheme = schemes.find((candidate) => candidate.id === id);
  if (scheme) return scheme;
  const ids = schemes.map((known) => known.id).join(", ");
  throw new InputError(`there is no method ${JSON.stringify(id)}; choose auto or one of ${ids}`);
}
