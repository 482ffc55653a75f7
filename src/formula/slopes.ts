import { exact } from "../number/exact.js";
import type { Arithmetic, Elementary } from "./arithmetic.js";

/** The derivative at x of an elementary function, whose value there is y. */
export function slopeOf<T>(arithmetic: Arithmetic<T>, name: Elementary, x: T, y: T): T {
  const { add, sub, mul, div, neg, raise, call } = arithmetic;
  const one = arithmetic.exact(exact(1n));
  switch (name) {
    case "exp":
      return y;
    case "log":
      return div(one, x);
    case "sqrt":
      return div(one, add(y, y));
    case "abs":
      return div(x, y);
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
      return neg(slopeOf(arithmetic, "asin", x, y));
    case "atan":
      return div(one, add(one, raise(x, 2)));
    case "asinh":
      return div(one, call("sqrt", add(one, raise(x, 2))));
    case "acosh":
      return div(one, mul(call("sqrt", sub(x, one)), call("sqrt", add(x, one))));
    case "atanh":
      return div(one, sub(one, raise(x, 2)));
  }
}
