import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { flatRoots, roots } from "../../../src/index.js";
import { readInput } from "../../../src/input/read.js";
import { expand } from "../../../src/polynomial/arithmetic.js";
import { termOf } from "../../../src/polynomial/polynomial.js";
import { sideFinder, UNIT_CIRCLE } from "../../../src/solver/questions/edge.js";
import { randomCoefficients } from "../../support/seeded.js";

function multipliedOut(text: string): string {
  const f = expand(readInput(text));
  const terms = f.powers.map((power, t) => {
    const { re, im, denominator } = termOf(f, t);
    return `((${re}) + (${im})*i)/${denominator}*x^${power}`;
  });
  return terms.join(" + ");
}

/** A root on the edge, or 10^-gap to either side of it. With `mirrored`, its mirror image is a root too. */
const planted = fc.uniqueArray(
  fc.record({
    place: fc.integer({ min: -9, max: 9 }),
    side: fc.constantFrom(-1, 0, 0, 1),
    gap: fc.constantFrom(1, 12, 19, 21, 45, 130),
    multiplicity: fc.constantFrom(1, 1, 1, 2, 3),
    mirrored: fc.boolean(),
  }),
  { minLength: 1, maxLength: 4, selector: ({ place }) => place },
);

/** ((1 - t²) + 2ti)/(1 + t²) is on the unit circle, and its decimals never end. */
const onCircle = (t: number) => `((9 - (${t})^2 + 6*(${t})*i)/(9 + (${t})^2))`;

const EDGES = {
  continuous: (t: number, by: string, image: boolean) => `(${t}i/3 ${image ? "-" : "+"} ${by})`,
  discrete: (t: number, by: string, image: boolean) =>
    `${onCircle(t)}${image ? "/" : "*"}(1 + ${by})`,
};

test.each(["continuous", "discrete"] as const)(
  "counts roots planted on, just inside and just outside the %s edge",
  (stability) => {
    fc.assert(
      fc.property(planted, fc.boolean(), (list, isExpanded) => {
        const counts = [0, 0, 0];
        const factors = list.flatMap(({ place, side, gap, multiplicity, mirrored }) =>
          (mirrored && side !== 0 ? [false, true] : [false]).map((image) => {
            counts[1 + (image ? -side : side)] += multiplicity;
            return `(x - ${EDGES[stability](place, `(${side}e-${gap})`, image)})^${multiplicity}`;
          }),
        );
        const text = isExpanded ? multipliedOut(factors.join("*")) : factors.join("*");
        const [inside, on, outside] = counts;
        const isRepeated = list.some(({ side, multiplicity }) => side === 0 && multiplicity > 1);
        const verdict = outside > 0 || isRepeated ? "unstable" : on > 0 ? "marginal" : "stable";
        expect(roots(text, { stability })).toMatchObject({
          status: "certified",
          stability: { verdict, inside, on, outside },
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  },
);

test("a closed disc lists roots planted on and just inside its circle, and no other", () => {
  fc.assert(
    fc.property(planted, (list) => {
      const factors = list.map(
        ({ place, side, gap }) => `(x - (1/3 - 2i + 5/7*${onCircle(place)}*(1 + ${side}e-${gap})))`,
      );
      const found = roots(multipliedOut(factors.join("*")), { disc: "1/3,-2,5/7" });
      const places = found.roots.map(
        ({ re, im }) => Math.round(3 * Math.tan(Math.atan2(im + 2, re - 1 / 3) / 2)) + 0,
      );
      expect(new Set(places)).toEqual(
        new Set(list.filter(({ side }) => side <= 0).map(({ place }) => place)),
      );
    }),
    { seed: 2, numRuns: 40 },
  );
});

test.each([
  ["x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1", "discrete", ["unstable", 1, 8, 1]],
  ["x^300 - 1", "discrete", ["marginal", 0, 300, 0]],
  ["(s^2 + 2)(s^3 + s^2 + 2s + 2)", "continuous", ["unstable", 1, 4, 0]],
  ["s^2 (s + 1)", "continuous", ["unstable", 1, 2, 0]],
  ["(s - 1)/(s^2 + s + 1)", "continuous", ["stable", 2, 0, 0]],
  ["1 - 3z^-1", "discrete", ["stable", 1, 0, 0]],
] as const)("judges %s in %s time", (text, stability, expected) => {
  for (const real of [false, true])
    expect(Object.values(roots(text, { stability, real }).stability!)).toEqual(expected);
});

test("refines only the root that is in doubt", () => {
  const rest = randomCoefficients(200).map((a, k) => `(${a})*x^${k}`);
  const text = multipliedOut(`(${rest.join(" + ")})*(x - ${onCircle(1)}*(1 - 1e-30))`);
  const [plain, judged] = [roots(text), roots(text, { stability: "discrete" })];
  const clear = plain.roots.filter(({ modulus }) => modulus < 1 - 1e-12).length;
  expect(judged.stability).toMatchObject({ inside: clear + 1, on: 0 });
  expect(JSON.stringify(judged.roots)).toBe(JSON.stringify(plain.roots));
});

test("a disc that touches an edge has no side", () => {
  const sides = (edge, ...discs: string[][]) =>
    discs.map(([re, im, radius]) => sideFinder(edge)({ re, im, radius }));
  expect(
    sides("axis", ["-1e-400", "1", "1e-400"], ["-1.1e-400", "1", "1e-400"], ["0", "1", "0"]),
  ).toEqual([undefined, "inside", "on"]);
  expect(
    sides(
      UNIT_CIRCLE,
      ["0.9", "0", "1e-1"],
      ["1.1", "0", "1e-1"],
      ["0.6", "0.8", "0"],
      ["0.6", "0.80000000000000000000001", "7e-24"],
    ),
  ).toEqual([undefined, undefined, "on", "outside"]);
});

test("cancels a ratio exactly, across powers and factors, and says what went", () => {
  const notes: string[] = [];
  const found = roots("(x^2 - 1)^3 (x + 2)/((x - 1)^5 (x^2 + 3x + 2))", {
    onNote: (note) => notes.push(note),
  });
  expect(found).toMatchObject({
    degree: 2,
    roots: [{ re: -1, multiplicity: 2 }],
    poles: [{ re: 1, multiplicity: 2 }],
  });
  expect(notes).toEqual([
    expect.stringMatching(/common factor \(x - 1\)\^3 \(x \+ 1\) \(x \+ 2\)/),
  ]);
  expect(roots("x/(x - 1) = 1/(x - 1)")).toMatchObject({ roots: [], poles: [] });
  expect(roots("x^2 - 1")).not.toHaveProperty("poles");
});

test("gives moduli and angles to the digits that were asked for", () => {
  const found = roots("x (x + 2)(x^2 + 2x + 2)", { polar: true, digits: 40 }).roots.map((root) =>
    root.toJSON(),
  );
  const Long = Decimal.clone({ precision: 42 });
  const quarter = (k: number) =>
    Decimal.clone({ precision: 60 })
      .acos(-1)
      .times(k / 4)
      .toSignificantDigits(42)
      .toString();
  expect(found.map(({ modulus, angle }) => [modulus, angle])).toEqual([
    ["2", quarter(4)],
    [Long.sqrt(2).toString(), quarter(-3)],
    [Long.sqrt(2).toString(), quarter(3)],
    ["0", "0"],
  ]);
});

test("lists each root as often as its multiplicity", () =>
  expect(flatRoots(roots("(x - 1)^2 (x + 3)")).map(({ re }) => re)).toEqual([-3, 1, 1]));

test("arithmetic on a root's decimals keeps the digits that were asked for", () => {
  const [, root] = roots("x^2 - 2", { digits: 50 }).roots;
  const expected = Decimal.clone({ precision: 60 }).sqrt(2).plus(1);
  expect(expected.minus(root.decimal.re.plus(1)).abs().lt(1e-50)).toBe(true);
  expect(root.decimal.re).toBeInstanceOf(Decimal);
  expect(Decimal.precision).toBe(20);
});

test("reports what the library ignores, and still solves", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const notes: string[] = [];
  const onNote = (note: string) => notes.push(note);
  expect(roots([1, -2], { order: "ascending", precision: 50, onNote } as never).roots[0].re).toBe(
    2,
  );
  roots(Buffer.from("1 2"), { onNote });
  roots(new Uint8Array([1, 2]), { onNote });
  expect(notes.join("\n")).toMatch(
    /^.*"order".*ascending: true.*\n.*"precision".*digits: 50.*\n.*Buffer.*$/,
  );
  for (let k = 0; k < 3; k++) roots([1, -2], [0, 1] as never);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/second array is ignored/)]]);
  warn.mockRestore();
});

test.each([
  [{ stability: "yes" }, /"continuous" or "discrete"/],
  [{ disc: "0,1" }, /re,im,radius/],
  [{ disc: [0, 0, -1] }, /positive radius/],
  [{ stability: "discrete", tolerance: 1e-9 }, /tolerance proves nothing/],
  [{ set: { k: 1 } }, /"k" is given a value, but is not in the input/],
])("refuses %j", (options, message) =>
  expect(() => roots("x^2 - 2", options as never)).toThrow(message),
);

test.each([
  [{ real: true }, [Math.PI, 7], [-4, Math.PI]],
  [{ disc: "0,1,1/2" }, [0], []],
])(
  "a ratio whose zero and pole cannot be parted lists only what %j asks",
  (options, zeros, poles) => {
    const near = (values: number[]) => values.map((re) => ({ re: expect.closeTo(re, 13) }));
    expect(
      roots("(x - pi)(x^2 + 1)(x - 7)/((x - pi*(1 + 1e-40))(x + 4)(x^2 + 9))", options),
    ).toMatchObject({ status: "partial", roots: near(zeros), poles: near(poles) });
  },
);
