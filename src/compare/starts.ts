import { InputError } from "../errors.js";
import { BigComplex } from "../number/big-complex.js";
import { log2, onUnitCircle } from "../number/double.js";
import { largest } from "../number/order.js";
import { pointsFrom } from "../solver/options.js";
import type { SchemeState } from "../sweeps/scheme-sweep.js";
import type { Settings } from "./options.js";
import { nearestTo, type Target } from "./reference.js";

/** Uniform numbers in (0, 1), from the linear congruence of Knuth's MMIX. */
function uniformFrom(seed: number): () => number {
  let state = BigInt(seed) * 0x9e3779b97f4a7c15n;
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return (Number(state >> 12n) + 0.5) / 2 ** 52;
  };
}

/** A hundredth of the way to the next root, and nearer where high multiplicities magnify errors. */
function nearRoots(targets: readonly Target[], random: () => number): BigComplex[] {
  const share = -log2(25 * Math.max(4, largest(targets.map(({ multiplicity }) => multiplicity))));
  return targets.map(({ x, gap }) => x.add(BigComplex.polar(gap + share, random())));
}

/** Algorithm 1 of Shams and Carpentieri (2025): roots of unity, each times 1 + 1e-6 (a + b i), a and b normal. */
function perturbedCircle(count: number, random: () => number): BigComplex[] {
  return Array.from({ length: count }, (_, k) => {
    const length = 1e-6 * Math.sqrt(-2 * Math.LN2 * log2(random()));
    const [cos, sin] = onUnitCircle(random());
    return BigComplex.polar(0, k / count).mul(
      BigComplex.fromDoubles(1 + length * cos, length * sin),
    );
  });
}

/** Each point in turn takes the multiplicity of the nearest root that is still free. */
function multiplicitiesNear(points: readonly BigComplex[], targets: readonly Target[]): number[] {
  const free = [...targets];
  return points.map((point) => {
    const [k] = nearestTo(
      point,
      free.map(({ x }) => x),
    );
    return free.splice(k, 1)[0].multiplicity;
  });
}

/** The points that every scheme starts from, and the multiplicities for those that need them. */
export function startFor(
  { start, seed, multiplicities }: Settings,
  targets: readonly Target[],
  bits: number,
): SchemeState {
  const proven = targets.map(({ multiplicity }) => multiplicity);
  if (start === "near") return { x: nearRoots(targets, uniformFrom(seed)), m: proven };
  const x =
    start === "circle"
      ? perturbedCircle(targets.length, uniformFrom(seed))
      : pointsFrom(start, bits);
  if (x.length === targets.length)
    return { x, m: multiplicities ?? multiplicitiesNear(x, targets) };
  const degree = proven.reduce((sum, multiplicity) => sum + multiplicity);
  if (x.length === degree && !multiplicities) return { x, m: x.map(() => 1) };
  throw new InputError(
    `give one starting point for each of the ${targets.length} distinct roots, not ${x.length}`,
  );
}
