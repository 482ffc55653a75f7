import { InputError } from "../../errors.js";
import { quoted } from "../../input/place.js";
import { auto } from "./auto.js";
import { behlMotsa } from "./behl-motsa.js";
import { halley, newton } from "./classical.js";
import { corderoTorregrosa } from "./cordero-torregrosa.js";
import { eftekhari } from "./eftekhari.js";
import { jamali } from "./jamali.js";
import { gaussLegendre, trapezoidTwice } from "./masjed-jamei.js";
import type { Method } from "./method.js";
import { putra } from "./putra.js";
import { saeed } from "./saeed.js";
import { wumPredictor } from "./shams-carpentieri.js";
import { soleymaniBabajee } from "./soleymani-babajee.js";
import { wangShi } from "./wang-shi.js";

export const methods: readonly Method[] = [
  auto,
  newton,
  halley,
  wumPredictor,
  wangShi,
  ...saeed,
  gaussLegendre,
  trapezoidTwice,
  putra,
  ...eftekhari,
  jamali,
  ...behlMotsa,
  ...soleymaniBabajee,
  corderoTorregrosa,
];

export function methodNamed(id: string): Method {
  const method = methods.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new InputError(
    `there is no single-root method ${quoted(String(id))}; "rootsweep methods" lists them`,
  );
}
