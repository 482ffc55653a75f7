// An exact polynomial that is written with complex numbers may yet be real, as (x + i)^200 + (x - i)^200
// is. Only its coefficients can prove that, and so mark its real roots.
import { gapsOf } from "../../certificate/neighbours.js";
import { smallestIn } from "../../number/ball.js";
import { bigFormat } from "../../number/balls/big.js";
import { BigComplex } from "../../number/big-complex.js";
import { setWide, wideArray, wideMagnitude } from "../../number/wide.js";
import { isExact } from "../../polynomial/program.js";
import { isRealProgram } from "../../programs/constants.js";
import { ballEvaluator } from "../../programs/in-balls.js";
import type { RootDocument } from "../../result/document.js";
import type { Parts } from "./parts.js";

/** The roots are read only if the quicker tests leave it open. */
export function mayBeRealInDisguise(
  parts: Parts,
  found: { readonly roots: readonly RootDocument[] },
): boolean {
  const programs = parts.evaluated.map(({ factor }) => factor.program);
  if (!programs.every(isExact) || programs.every(isRealProgram)) return false;
  return mayBeRealOnAxis(parts) && mayBeMirrored(found.roots);
}

/** Balls may be wide among the roots, and far from them f′/f says little. */
const TRIAL_POINTS = [0.377, -1.913, 1234.5];
const TRIAL_BITS = 256;

/** If f is a multiple of a real polynomial, f′/f is real at any real point. */
function mayBeRealOnAxis({ exact, evaluated }: Parts): boolean {
  const factors = [
    ...evaluated.map(({ factor, multiplicity }) => ({ program: factor.program, multiplicity })),
    ...exact.map(({ base, multiplicity }) => ({
      program: [{ kind: "terms", terms: base } as const],
      multiplicity,
    })),
  ];
  const F = bigFormat(TRIAL_BITS);
  return TRIAL_POINTS.every((x) => {
    const shares = factors.map(({ program, multiplicity }) => {
      const [value, slope] = ballEvaluator(program)(BigComplex.fromDoubles(x), TRIAL_BITS);
      return F.mul(F.number(multiplicity), F.div(slope, value));
    });
    return smallestIn(F.im(shares.reduce(F.add))) === -Infinity;
  });
}

/** A printed root and the mirror image of its conjugate's agree to this many bits, even as doubles. */
const MIRROR_BITS = 48;

function mayBeMirrored(roots: readonly RootDocument[]): boolean {
  const centres = roots
    .map(({ re, im }) => [Number(re), Number(im)])
    .filter(([re, im]) => re !== 0 || im !== 0);
  const isPlain = (size: number): boolean => size > 1e-200 && size < 1e200;
  if (!centres.every(([re, im]) => isPlain(Math.abs(re) + Math.abs(im)))) return true;
  const points = wideArray(2 * centres.length);
  centres.forEach(([re, im], k) => {
    setWide(points, 2 * k, re, im, 0);
    setWide(points, 2 * k + 1, re, -im, 0);
  });
  return gapsOf(points).every((gap, i) => gap < wideMagnitude(points, i) - MIRROR_BITS);
}
