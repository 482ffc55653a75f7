import { BigComplex } from "../number/big-complex.js";
import type { Elementary, Floating } from "./arithmetic.js";
import { exp, log, pi } from "./exponential.js";

type BigFunction = (z: BigComplex) => BigComplex;

const GUARD_BITS = 16;
const I = BigComplex.of(0n, 1n);

function sqrt(z: BigComplex): BigComplex {
  // The principal root is the one nearest to this ray, even on the negative axis.
  const root = z.root(2, BigComplex.of(1n, z.im < 0n ? -1n : 1n));
  return z.im !== 0n ? root : z.re < 0n ? root.imaginaryPart().mul(I) : root.realPart();
}

/** An odd function z + O(z³) whose formula cancels near 0, to full relative accuracy. */
function odd(formula: BigFunction): BigFunction {
  return (z) => {
    const lost = Math.ceil(Math.max(0, -z.magnitude()));
    if (2 * lost > z.bits) return z;
    return z.re < 0n ? formula(z.neg().at(z.bits + lost)).neg() : formula(z.at(z.bits + lost));
  };
}

/** The circular counterpart -i f(iz) of an odd hyperbolic function. */
function circular(f: BigFunction): BigFunction {
  return (z) => f(z.mul(I)).mul(I).neg();
}

function halfSum(z: BigComplex, sign: 1 | -1): BigComplex {
  const power = exp(z);
  return power.add(power.inverse().mul(sign)).timesPowerOfTwo(-1);
}

const sinh = odd((z) => halfSum(z, -1));
const tanh = odd((z) => {
  if (z.realPart().magnitude() > Math.log2(z.bits)) return BigComplex.ONE.at(z.bits);
  const power = exp(z.timesPowerOfTwo(1));
  return power.sub(1).div(power.add(1));
});
const asinh = odd((z) => log(z.add(sqrt(z.mul(z).add(1)))));
const atanh = odd((z) =>
  log(z.add(1))
    .sub(log(z.neg().add(1)))
    .timesPowerOfTwo(-1),
);
const acosh: BigFunction = (z) => log(z.add(sqrt(z.sub(1)).mul(sqrt(z.add(1)))));
const asin = circular(asinh);

const FUNCTIONS: Record<Elementary, BigFunction> = {
  exp,
  log,
  sqrt,
  abs: (z) => (z.im !== 0n ? sqrt(z.mul(z.conjugate())) : z.re < 0n ? z.neg() : z),
  sinh,
  cosh: (z) => halfSum(z, 1),
  tanh,
  asinh,
  acosh,
  atanh,
  sin: circular(sinh),
  cos: (z) => halfSum(z.mul(I), 1),
  tan: circular(tanh),
  asin,
  acos: (z) => (z.sub(1).isZero ? z.sub(1) : pi(z.bits).timesPowerOfTwo(-1).sub(asin(z))),
  atan: circular(atanh),
};

/** Whether a function is real at the real number x. */
function isRealAt(name: Elementary, x: BigComplex): boolean {
  if (name === "log" || name === "sqrt") return x.re >= 0n;
  if (name === "acosh") return x.sub(1).re >= 0n;
  if (name === "asin" || name === "acos" || name === "atanh")
    return x.sub(1).re <= 0n && x.add(1).re >= 0n;
  return true;
}

/** Complex numbers of a precision in bits. A result that is real comes out exactly real. */
export function complexBigFloats(bits: number): Floating<BigComplex> {
  const call = (name: Elementary, a: BigComplex, at: number = bits): BigComplex => {
    const value = FUNCTIONS[name](a.at(at + GUARD_BITS)).at(at);
    return a.im === 0n && isRealAt(name, a) ? value.realPart() : value;
  };
  return {
    bits,
    exact: (value) => BigComplex.fromExact(value, bits),
    pi: () => pi(bits),
    add: (a, b) => a.add(b),
    sub: (a, b) => a.sub(b),
    mul: (a, b) => a.mul(b),
    div: (a, b) => a.at(bits).div(b),
    neg: (a) => a.neg(),
    raise: (a, k) => a.at(bits).pow(k),
    pow: (a, b) => {
      if (a.isZero && b.re > 0n) return a;
      // The exponential turns the absolute error of b log a into a relative one.
      const longer = bits + 48;
      return call("exp", call("log", a, longer).mul(b.at(longer)), longer).at(bits);
    },
    call: (name, a) => call(name, a),
    magnitude: (a) => a.magnitude(),
  };
}

/** The same numbers, kept to the real line: what would leave it is undefined. */
export function realBigFloats(bits: number): Floating<BigComplex> {
  const complex = complexBigFloats(bits);
  const real = (value: BigComplex): BigComplex => {
    if (value.im !== 0n) throw new RangeError("not a real number");
    return value;
  };
  return {
    ...complex,
    exact: (value) => real(complex.exact(value)),
    pow: (a, b) => real(complex.pow(a, b)),
    call: (name, a) => real(complex.call(name, a)),
  };
}
