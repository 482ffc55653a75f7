// The circular and hyperbolic functions and their inverses, on their principal branches.
import { atanhSeries, exp, isSmall, log, pi, sqrt } from "./exponential.js";
import { type Format, signOf } from "./format.js";

export type BallFunction = <B>(F: Format<B>, z: B) => B;

/** The value of a function that is real at z if z is real and `isInDomain`. */
function realIf<B>(F: Format<B>, z: B, value: B, isInDomain: boolean = true): B {
  return isInDomain && F.isReal(z) ? F.re(value) : value;
}

/** The counterpart -i f(iz) of an odd function, where both are real on the real line. */
function turned(f: BallFunction): BallFunction {
  return (F, z) => realIf(F, z, F.neg(F.timesI(f(F, F.timesI(z)))));
}

function isNonnegative<B>(F: Format<B>, x: B): boolean {
  return signOf(F, x) > 0 || F.largest(x) === -Infinity;
}

function isWithinOne<B>(F: Format<B>, z: B): boolean {
  return [z, F.neg(z)].every((x) => isNonnegative(F, F.add(F.number(1), x)));
}

/** For |z| <= 1/2, the tail is less than the power at which it starts. */
function sinhSeries<B>(F: Format<B>, z: B): B {
  const [size, square] = [F.largest(z), F.mul(z, z)];
  let [sum, term, k] = [z, z, 3];
  for (; (k - 1) * size > -F.bits; k += 2) {
    term = F.div(F.mul(term, square), F.number(k * (k - 1)));
    sum = F.add(sum, term);
  }
  return F.widened(sum, k * size, F.isReal(z));
}

/** e^z and e^-z. A quotient is the cheaper, and as good for a narrow ball. */
function powers<B>(F: Format<B>, z: B): [B, B] {
  const power = exp(F, z);
  return [power, F.radius(z) < -8 ? F.div(F.number(1), power) : exp(F, F.neg(z))];
}

export const sinh: BallFunction = (F, z) =>
  isSmall(F, z) ? sinhSeries(F, z) : F.scaled(F.sub(...powers(F, z)), -1);

export const cosh: BallFunction = (F, z) => F.scaled(F.add(...powers(F, z)), -1);

export const tanh: BallFunction = (F, z) => {
  if (isSmall(F, z)) return F.div(sinh(F, z), cosh(F, z));
  if (F.side(z) < 0) return F.neg(tanh(F, F.neg(z)));
  const one = F.number(1);
  return F.sub(F.div(F.number(2), F.add(one, exp(F, F.scaled(F.neg(z), 1)))), one);
};

export const sin: BallFunction = turned(sinh);
export const cos: BallFunction = (F, z) => realIf(F, z, cosh(F, F.timesI(z)));
export const tan: BallFunction = turned(tanh);

export const atanh: BallFunction = (F, z) => {
  if (isSmall(F, z)) return atanhSeries(F, z);
  const one = F.number(1);
  return F.scaled(F.sub(log(F, F.add(one, z)), log(F, F.sub(one, z))), -1);
};

export const atan: BallFunction = turned(atanh);

/** 2 log(a + b), where a² - b² = 1. These forms meet no cut but the function's own (Kahan 1987). */
function twiceLogOfSum<B>(F: Format<B>, a: B, b: B): B {
  const [sum, difference] = [F.add(a, b), F.sub(a, b)];
  const cancels = F.largest(sum) < F.smallest(difference) - 2;
  return F.scaled(cancels ? F.neg(log(F, difference)) : log(F, sum), 1);
}

function rootOfHalf<B>(F: Format<B>, a: B, b: number): B {
  return sqrt(F, F.scaled(F.add(a, F.number(b)), -1));
}

export const acosh: BallFunction = (F, z) =>
  twiceLogOfSum(F, rootOfHalf(F, z, 1), rootOfHalf(F, z, -1));

export const acos: BallFunction = (F, z) => {
  const value = twiceLogOfSum(F, rootOfHalf(F, z, 1), F.timesI(rootOfHalf(F, F.neg(z), 1)));
  return realIf(F, z, F.neg(F.timesI(value)), isWithinOne(F, z));
};

export const asin: BallFunction = (F, z) =>
  isSmall(F, z)
    ? atan(F, F.div(z, sqrt(F, F.sub(F.number(1), F.mul(z, z)))))
    : F.sub(F.scaled(pi(F), -1), acos(F, z));

export const asinh: BallFunction = (F, z) => realIf(F, z, F.timesI(asin(F, F.neg(F.timesI(z)))));

/** A function of the real line that is odd or even, and analytic but at 0, continued to each side. */
function sided(
  right: BallFunction,
  parity: 1 | -1,
  atZero: (size: number) => number,
): BallFunction {
  return (F, z) => {
    const sign = signOf(F, z);
    if (sign === 0)
      return F.isReal(z) ? F.widened(F.number(0), atZero(F.largest(z)), true) : F.unbounded;
    const value = right(F, sign > 0 ? z : F.neg(z));
    return sign > 0 || parity > 0 ? value : F.neg(value);
  };
}

export const abs: BallFunction = sided(
  (_, z) => z,
  1,
  (size) => size,
);

export const sign: BallFunction = sided(
  (F) => F.number(1),
  -1,
  (size) => (size === -Infinity ? size : 0),
);

export const cbrt: BallFunction = sided(
  (F, z) => exp(F, F.div(log(F, z), F.number(3))),
  -1,
  (size) => size / 3,
);

/** |z|, which is nowhere analytic. */
export const modulus: BallFunction = (F, z) => {
  if (F.isReal(z)) return abs(F, z);
  const [x, y] = [F.re(F.centre(z)), F.im(F.centre(z))];
  return F.widened(sqrt(F, F.add(F.mul(x, x), F.mul(y, y))), F.radius(z), true);
};
