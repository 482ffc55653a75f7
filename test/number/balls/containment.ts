import type { Ball } from "../../../src/number/ball.js";
import { bigFormat } from "../../../src/number/balls/big.js";
import { doubleFormat } from "../../../src/number/balls/doubles.js";
import type { Format } from "../../../src/number/balls/format.js";
import type { BigComplex } from "../../../src/number/big-complex.js";

export const FORMATS = [doubleFormat, bigFormat(56), bigFormat(96)] as Format<unknown>[];

/** Whether a ball holds a number, which may itself err by 2^error. */
export function holds({ centre, radius }: Ball, x: BigComplex, error = -Infinity): boolean {
  return centre.at(4000).sub(x).magnitude() <= Math.max(radius, error) + 1e-6;
}

export const CALLS: [name: string, order: number][] = [
  ..."exp log sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh erf erfc"
    .split(" ")
    .map((name): [string, number] => [name, 0]),
  ..."besselj bessely besseli besselk rgamma".split(" ").flatMap((name): [string, number][] => [
    [name, 0],
    [name, 3],
  ]),
];
