import type { Arithmetic, Callable } from "../number/balls/arithmetic.js";
import { exact } from "../number/exact.js";

/** The derivative at x of a function, whose value there is y. */
export function slopeOf<T>(
  arithmetic: Arithmetic<T>,
  name: Callable,
  order: number,
  x: T,
  y: T,
): T {
  const { add, sub, mul, div, neg, raise, call } = arithmetic;
  const whole = (n: bigint): T => arithmetic.exact(exact(n));
  const one = whole(1n);
  switch (name) {
    case "exp":
      return y;
    case "log":
      return div(one, x);
    case "sqrt":
      return div(one, add(y, y));
    case "abs":
      return call("sign", x);
    case "sign":
      return div(whole(0n), x);
    case "cbrt":
      return div(one, mul(whole(3n), raise(y, 2)));
    case "sin":
      return call("cos", x);
    case "cos":
      return neg(call("sin", x));
    case "tan":
      return add(one, raise(y, 2));
    case "sinh":
      return call("cosh", x);
    case "cosh":
      return call("sinh", x);
    case "tanh":
      // 1 - y² would cancel to nothing for a large x.
      return raise(div(one, call("cosh", x)), 2);
    case "asin":
      return div(one, call("sqrt", sub(one, raise(x, 2))));
    case "acos":
      return neg(slopeOf(arithmetic, "asin", 0, x, y));
    case "atan":
      return div(one, add(one, raise(x, 2)));
    case "asinh":
      return div(one, call("sqrt", add(one, raise(x, 2))));
    case "acosh":
      return div(one, mul(call("sqrt", sub(x, one)), call("sqrt", add(x, one))));
    case "atanh":
      return div(one, sub(one, raise(x, 2)));
    case "erf":
    case "erfc": {
      const bell = div(call("exp", neg(raise(x, 2))), call("sqrt", arithmetic.pi()));
      return mul(whole(name === "erf" ? 2n : -2n), bell);
    }
    case "rgamma":
      return call(name, x, order + 1);
    case "besselj":
    case "bessely":
    case "besseli":
    case "besselk": {
      const next = call(name, x, order + 1);
      const above = name === "besseli" ? next : neg(next);
      if (order === 0) return above;
      const below = call(name, x, order - 1);
      return div(name === "besselk" ? sub(above, below) : add(above, below), whole(2n));
    }
  }
}
