import { roots } from "../../dist/index.js";

/** Seeded coefficients, as a list that a command accepts too. */
export function dense(degree: number): string {
  let seed = degree;
  const next = () => ((seed = (seed * 48271) % 2147483647) % 199) - 99 || 1;
  return Array.from({ length: degree + 1 }, next).join(",");
}

/** As they are printed, so that equal means equal character for character. */
export function printedRoots(solution: { roots: unknown }): string {
  return JSON.stringify(solution.roots);
}

export function serialRoots({ input, ...options }: { input: string; digits?: number }): string {
  return printedRoots(roots(input, options));
}

/** Enough work for several steps to be split. */
export const SPLIT = { input: dense(150), digits: 2000 };

/** A second or two of work, in several barriers. */
export const LONG = { input: dense(300), digits: 2800 };

/** More work than any test waits for. */
export const ENDLESS = { input: dense(1000), digits: 50_000 };

/** Little work for a result of over a megabyte. */
export const BULKY = { input: "x^12000 - 2" };

/** It looks small, so it travels in a batch, but it takes many seconds. */
export const DECEPTIVE = "x^32 - 2(1e100000 x - 1)^2";
