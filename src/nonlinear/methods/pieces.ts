// What the papers' formulas have in common.
import type { Problem, Scalar } from "./method.js";

export function square<T extends Scalar<T>>(x: T): T {
  return x.mul(x);
}

/** c0 + c1 x + c2 x² + ... */
export function series<T extends Scalar<T>>(x: T, ...coefficients: (T | number)[]): T {
  return coefficients.reduceRight<T>((sum, c) => sum.mul(x).add(c), x.mul(0));
}

/** N(x) = x - f(x)/f'(x). */
export function N<T extends Scalar<T>>({ f, df }: Problem<T>, x: T): T {
  return x.sub(f(x).div(df(x)));
}

/** L(x) = f f''/f'², which tends to 1 - 1/m at an m-fold root. */
export function convexity<T extends Scalar<T>>({ f, df, d2f }: Problem<T>, x: T): T {
  return f(x)
    .div(df(x))
    .mul(d2f(x).div(df(x)));
}

/** The divided difference f[a, b, ...]. The last point may be given twice. */
export function divided<T extends Scalar<T>>(problem: Problem<T>, ...points: T[]): T {
  const [first, last] = [points[0], points[points.length - 1]];
  if (first === last) return points.length === 1 ? problem.f(first) : problem.df(first);
  const [left, right] = [points.slice(0, -1), points.slice(1)];
  return divided(problem, ...left)
    .sub(divided(problem, ...right))
    .div(first.sub(last));
}

/** Ostrowski's step of order 4, from x and y = N(x). */
export function ostrowski<T extends Scalar<T>>({ f }: Problem<T>, x: T, y: T): T {
  return y.sub(
    f(y)
      .mul(x.sub(y))
      .div(f(x).sub(f(y).mul(2))),
  );
}

/** z - f(z)/H3, where H3 is the slope at z of the cubic through f(x), f'(x), f(y) and f(z). */
export function hermiteStep<T extends Scalar<T>>(p: Problem<T>, x: T, y: T, z: T): T {
  const H3 = divided(p, x, z)
    .sub(divided(p, x, y))
    .mul(2)
    .add(divided(p, y, z))
    .add(y.sub(z).mul(divided(p, y, x, x)));
  return z.sub(p.f(z).div(H3));
}

export const NEWTON_TEXT = "y = x - f(x)/f'(x)";
export const OSTROWSKI_TEXT = "y - f(y) (x-y)/(f(x) - 2 f(y))";
export const HERMITE_TEXT = "H3 = 2 (f[x,z] - f[x,y]) + f[y,z] + (y-z) f[y,x,x]";
