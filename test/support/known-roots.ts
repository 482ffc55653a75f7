// Polynomials built from their roots, and a judge of the guarantee. All of it is exact integer
// arithmetic that shares nothing with the solver.
import fc from "fast-check";
import { expect } from "vitest";

/** (re + im i) / over. */
export interface Point {
  re: bigint;
  im: bigint;
  over: bigint;
}

export interface KnownRoot extends Point {
  multiplicity: number;
}

/** (re + im i) 10^exponent. */
export function decimalRoot(re: bigint, im: bigint, exponent = 0, multiplicity = 1): KnownRoot {
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0
    ? { re, im, over: scale, multiplicity }
    : { re: re * scale, im: im * scale, over: 1n, multiplicity };
}

export function withConjugates(roots: KnownRoot[]): KnownRoot[] {
  return roots.flatMap((root) => (root.im === 0n ? [root] : [root, { ...root, im: -root.im }]));
}

/** The coefficients of Π (over x - re - im i)^multiplicity, highest power first. */
export function coefficientsWith(roots: KnownRoot[]): { re: bigint; im: bigint }[] {
  let product = [{ re: 1n, im: 0n }];
  for (const { re, im, over, multiplicity } of roots) {
    for (let k = 0; k < multiplicity; k++) {
      const last = product;
      product = [...last, { re: 0n, im: 0n }].map((a, j) => {
        const b = j > 0 ? last[j - 1] : { re: 0n, im: 0n };
        return {
          re: a.re * over - (b.re * re - b.im * im),
          im: a.im * over - (b.re * im + b.im * re),
        };
      });
    }
  }
  return product;
}

function fraction(numeral: string): [bigint, bigint] {
  const [, whole, decimals = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e(-?\d+))?$/.exec(
    numeral,
  )!;
  const { re, over } = decimalRoot(
    BigInt(whole + decimals),
    0n,
    Number(exponent) - decimals.length,
  );
  return [re, over];
}

export function pointOf({ re, im }: { re: string; im: string }): Point {
  const [[a, b], [c, d]] = [fraction(re), fraction(im)];
  return b >= d ? { re: a, im: c * (b / d), over: b } : { re: a * (d / b), im: c, over: d };
}

/** Whether |a - b| <= top / bottom. */
export function areWithin(a: Point, b: Point, [top, bottom]: [bigint, bigint]): boolean {
  const [re, im] = [a.re * b.over - b.re * a.over, a.im * b.over - b.im * a.over];
  return (re * re + im * im) * bottom ** 2n <= (top * a.over * b.over) ** 2n;
}

/** Asserts all four parts of the guarantee for a polynomial with exactly these distinct roots. */
export function expectGuarantee(solution: unknown, known: KnownRoot[], digits = 15) {
  const { status, reason, roots } = JSON.parse(JSON.stringify(solution));
  expect(reason ?? status).toBe("certified");
  expect(roots).toHaveLength(known.length);
  const isReal = known.every((root) =>
    known.some(
      (other) =>
        other.multiplicity === root.multiplicity &&
        areWithin({ ...root, im: -root.im }, other, [0n, 1n]),
    ),
  );
  const discs = roots.map((root) => ({
    ...root,
    centre: pointOf(root),
    reach: fraction(root.radius),
  }));
  for (const [i, { centre, reach, multiplicity, real, re, im }] of discs.entries()) {
    const held = known.filter((root) => areWithin(root, centre, reach));
    expect(held.map((root) => root.multiplicity)).toEqual([multiplicity]);
    const tolerance = (centre.re ** 2n + centre.im ** 2n) * reach[1] ** 2n;
    expect((reach[0] * centre.over * 10n ** BigInt(digits)) ** 2n <= tolerance).toBe(true);
    if (real) expect([im, held[0].im]).toEqual(["0", 0n]);
    if (isReal) expect(real).toBe(held[0].im === 0n);
    if (isReal && !real)
      expect(roots).toContainEqual({
        ...roots[i],
        re,
        im: im.startsWith("-") ? im.slice(1) : `-${im}`,
      });
    for (const other of discs.slice(0, i)) {
      const both: [bigint, bigint] = [
        reach[0] * other.reach[1] + other.reach[0] * reach[1],
        reach[1] * other.reach[1],
      ];
      if (areWithin(centre, other.centre, both))
        expect.fail(`the disc at ${re}, ${im} meets another`);
    }
  }
}

interface Shape {
  multiplicity?: number;
  gap?: number;
  scale?: number;
  groups?: number;
  neighbours?: number;
}

/** Groups of roots: each group has its own scale, and neighbours 10^-gap from its first root. */
export function rootSets({
  multiplicity = 1,
  gap = 1,
  scale = 0,
  groups = 4,
  neighbours = 2,
}: Shape) {
  const part = fc.bigInt({ min: -999n, max: 999n });
  const times = fc.integer({ min: 1, max: multiplicity });
  const offset = fc.record({
    re: part,
    im: fc.oneof(fc.constant(0n), part),
    gap: fc.integer({ min: 0, max: gap }),
    times,
  });
  const group = fc.record({
    re: part,
    im: fc.oneof(fc.constant(0n), part),
    over: fc.constantFrom(1n, 1n, 3n, 7n, 16n),
    scale: fc.integer({ min: -scale, max: scale }),
    times,
    offsets: fc.array(offset, { maxLength: neighbours }),
  });
  return fc
    .tuple(fc.array(group, { minLength: 1, maxLength: groups }), fc.boolean())
    .map(([chosen, isReal]) => {
      const roots = chosen.flatMap(({ re, im, over, scale, times, offsets }) =>
        [{ re: 0n, im: 0n, gap: 0, times }, ...offsets].map((near) => {
          const unit = 10n ** BigInt(near.gap);
          const root = decimalRoot(
            re * unit + near.re,
            im * unit + near.im,
            scale - near.gap,
            near.times,
          );
          return { ...root, over: root.over * over };
        }),
      );
      const all = isReal ? withConjugates(roots) : roots;
      return all.filter(
        (root, i) => all.findIndex((other) => areWithin(root, other, [0n, 1n])) === i,
      );
    });
}
