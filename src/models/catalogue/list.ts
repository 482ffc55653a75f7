import { InputError } from "../../errors.js";
import { quoted } from "../../input/place.js";
import type { Model, ModelFamily } from "../model.js";
import { suggestionFor } from "../../input/nearest-name.js";
import { acidBase } from "./acid-base.js";
import { competitiveBinding } from "./competitive-binding.js";
import { enzymeHill } from "./enzyme-hill.js";
import { fitzhughNagumo } from "./fitzhugh-nagumo.js";
import { glucoseInsulin } from "./glucose-insulin.js";
import { pkHill } from "./pk-hill.js";
import { tmdd } from "./tmdd.js";
import { toggleSwitch } from "./toggle-switch.js";
import { tumourImmune } from "./tumour-immune.js";

const definitions: readonly (Model | ModelFamily)[] = [
  pkHill,
  enzymeHill,
  glucoseInsulin,
  tumourImmune,
  fitzhughNagumo,
  tmdd,
  competitiveBinding,
  acidBase,
  toggleSwitch,
];

export const modelNames: readonly string[] = definitions.map(({ name }) => name);

export function definitionNamed(name: string): Model | ModelFamily {
  const definition = definitions.find((candidate) => candidate.name === name);
  if (definition) return definition;
  const advice = suggestionFor(name, [...modelNames, "custom"]);
  throw new InputError(`there is no model ${quoted(name)}; ${advice}`);
}

/** The model itself; or the member of a family that has these lists, and its defaults for the rest. */
export function memberOf(
  definition: Model | ModelFamily,
  given: ReadonlyMap<string, unknown> = new Map(),
): Model {
  if (!("lists" in definition)) return definition;
  const lists = Object.entries(definition.lists).map(([name, list]): [string, unknown[]] => [
    name,
    [given.has(name) ? given.get(name) : list.default].flat(),
  ]);
  return definition.modelFor(Object.fromEntries(lists));
}

/** A copy of a built-in model, to read or to adapt. */
export function modelNamed(name: string): Model {
  return structuredClone(memberOf(definitionNamed(name)));
}
