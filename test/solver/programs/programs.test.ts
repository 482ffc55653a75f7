import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { driveSync } from "../../../src/execution/drive.js";
import { roots, solve } from "../../../src/index.js";
import { readWith } from "../../../src/input/reader.js";
import { degreesOf } from "../../../src/polynomial/program.js";
import { orderAtZero } from "../../../src/programs/ends.js";
import { programSubject } from "../../../src/solver/programs/solve.js";
import { jsonOf } from "../../support/command.js";

const Long = Decimal.clone({ precision: 80 });

function factorOf(input, options = {}) {
  const { program } = readWith(input, options);
  return { program, degree: degreesOf(program).at(-1)!, zeros: orderAtZero(program) };
}

/** The solve that a high degree would get, whatever the degree. */
function evaluated(input, options = {}) {
  const parts = {
    exact: [],
    evaluated: [{ factor: factorOf(input, options), multiplicity: 1, byRays: true }],
  };
  return driveSync(programSubject(parts).solve({ digits: 15 }));
}

function expectHeld(root, re: Decimal.Value, im: Decimal.Value = 0, slack: Decimal.Value = 0) {
  const distance = Long.hypot(Long.sub(root.re, re), Long.sub(root.im, im));
  expect(distance.lte(Long.add(root.radius, slack)), `${root.re} ${root.im}`).toBe(true);
}

function expectSameAsExpansion(input, options = {}) {
  const { status, roots: found, methods } = evaluated(input, options);
  const expected = JSON.parse(JSON.stringify(roots(input, { ...options, digits: 40 }).roots));
  expect([status, found.length]).toEqual(["certified", expected.length]);
  for (const want of expected) {
    const gap = ({ re, im }) => Math.hypot(+Long.sub(re, want.re), +Long.sub(im, want.im));
    const root = found.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    expectHeld(root, want.re, want.im, want.radius);
    expect(root.multiplicity).toBe(want.multiplicity);
    if (want.real && want.radius !== "0") expect(root.real).toBe(true);
  }
  return methods;
}

const whole = fc.integer({ min: -9, max: 9 });

test("a series has the roots of its expansion, in every basis and on any domain", () => {
  const list = fc.tuple(
    fc.array(whole, { minLength: 2, maxLength: 12 }),
    fc.constantFrom("1", "-3", "2+i"),
  );
  const basis = fc.constantFrom("chebyshev", "legendre", "hermite", "laguerre", "bernstein");
  const domain = fc.constantFrom(undefined, "0,4", "1/3,-7");
  fc.assert(
    fc.property(list, basis, domain, ([first, last], basis, domain) => {
      expectSameAsExpansion([...first, last], { basis, domain });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a recurrence, a sum and a product have the roots of their expansions", () => {
  const forms = [
    (a, b) => `p(0) = x; p(n) = p(n-1)^2 + ${a}/7 + ${b}i/7; p(4) - x`,
    (a, b) => `p(0) = 1; p(1) = x + ${a}; p(n) = (x - n) p(n-1) + (${b} + 1/2) p(n-2); p(9)`,
    (a, b) => `sum((x + ${a})^k/k!, k, 0, 8) + ${b}/11`,
    (a, b) => `prod(x - k - ${a}, k, 1, 7) + ${b} x + 1/3`,
    (a, b) => `chebyshevU(5, x^2 + ${a}/11) + ${b} x legendreP(3, x) + 1/7`,
  ];
  fc.assert(
    fc.property(fc.constantFrom(...forms), whole, whole, (form, a, b) => {
      expect(expectSameAsExpansion(form(a, b))).toContain("rays");
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  "chebyshevU(9, 2x - 1)",
  "chebyshevT(12, x) - 1",
  "legendreP(7, x) - 35x/16 + 35 legendreP(1, x)/8",
  "p(0) = 0; p(n) = p(n-1)^2 + x; p(5) - p(2)",
  "(x^2 - 2)^2 (x + 3) - 1e-40",
])(
  "evaluating %s finds its roots at 0, at the ends and close together",
  (text) => void expectSameAsExpansion(text),
);

test("a secular equation has the roots of its expansion", () => {
  const terms = fc.array(fc.tuple(whole, whole), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(terms, (terms) => {
      const lines = [[1, 70], ...terms].map(([weight, node]) => `${weight}/5 ${node}/7`);
      const text = `Secular; Degree=${lines.length}; Real; Rational;\n${lines.join("\n")}`;
      expect(expectSameAsExpansion(text)).toContain("rays");
    }),
    { seed: 1, numRuns: 15 },
  );
});

test("a long secular equation with positive weights has one root after each node", () => {
  const lines = Array.from({ length: 200 }, (_, k) => `1/9 ${k + 1}`);
  const {
    status,
    roots: found,
    stats,
  } = roots(`Secular; Degree=200; Real; Rational;\n${lines.join("\n")}`);
  expect([status, stats.methods[0]]).toEqual(["certified", "rays"]);
  expect(found.map(({ re, real }) => real && Math.floor(re))).toEqual(lines.map((_, k) => k + 1));
  const sum = lines.reduce((total, _, k) => total + 1 / 9 / (found[77].re - k - 1), 0);
  expect(sum).toBeCloseTo(1, 10);
});

test("a long Bernstein series has its multiple roots at both ends", () => {
  // On [1, 3], with t = (x - 1)/2, this is a multiple of t^2 (1 - t)^3 (66 t^195 + (1 - t)^195).
  const list = Array.from({ length: 201 }, (_, k) => (k === 2 || k === 197 ? 1 : 0));
  const { status, roots: found } = roots(list, { basis: "bernstein", domain: [1, 3], real: true });
  const s = -((3 / 198) ** (1 / 195));
  expect([status, ...found.map(({ re, multiplicity }) => [re, multiplicity])]).toEqual([
    "certified",
    [expect.closeTo(1 + (2 * s) / (1 + s), 9), 1],
    [1, 2],
    [3, 3],
  ]);
  expect(roots("0, 0, pi", { basis: "bernstein" }).roots).toMatchObject([
    { re: 0, multiplicity: 2 },
  ]);
});

test("a real polynomial that is written with i has its real roots marked", () => {
  // Its roots are cot((2k + 1)π/260).
  const { status, roots: found } = roots("(x + i)^130 + (x - i)^130");
  expect([status, found.filter(({ real }) => real).length]).toEqual(["certified", 130]);
  for (const text of ["(x + i)^130 + 2 (x - i)^130", "p(0) = x; p(n) = p(n-1)^2 + 9; p(8) - i"])
    expect(roots(text).stats.methods[0]).toBe("rays");
});

test("the periodic points of x² - 2 are 2 cos(2πk/(2^n ± 1))", () => {
  const {
    status,
    roots: found,
    stats,
  } = roots("p(0) = x; p(n) = p(n-1)^2 - 2; p(8) - x", { digits: 30 });
  const at = (k: number, m: number) =>
    Long.acos(-1)
      .times(2 * k)
      .div(m)
      .cos()
      .times(2);
  const expected = [
    ...Array.from({ length: 128 }, (_, k) => [k, 255]),
    ...Array.from({ length: 128 }, (_, k) => [k + 1, 257]),
  ].sort(([a, b], [c, d]) => c / d - a / b);
  expect([status, stats.methods[0], found.length]).toEqual(["certified", "rays", 256]);
  found.forEach(
    (root, i) =>
      i % 16 === 0 && expectHeld(root.toJSON(), at(expected[i][0], expected[i][1]), 0, 1e-70),
  );
  expect(found.every(({ real }) => real)).toBe(true);
  expect(found.at(-1)).toMatchObject({ re: 2, radius: 0 });
});

test("a Legendre polynomial has Gauss's nodes, by Tricomi's formula", () => {
  const n = 601;
  const { status, roots: found } = roots(`legendreP(${n}, x)`);
  expect([status, found.length, found[300].radius]).toEqual(["certified", n, 0]);
  for (let k = 100; k <= 500; k++) {
    const angle = ((4 * k - 1) * Math.PI) / (4 * n + 2);
    const factor = 1 - (n - 1) / (8 * n ** 3) - (39 - 28 / Math.sin(angle) ** 2) / (384 * n ** 4);
    expect(found[n - k].re).toBeCloseTo(factor * Math.cos(angle), 12);
  }
});

test("a multiple root that evaluating cannot part is proven by multiplying out", () => {
  const found = roots("p(0) = x; p(n) = p(n-1)^2 + 1/4; p(8) - x", { real: true });
  expect(found).toMatchObject({ status: "certified", roots: [{ re: 0.5, multiplicity: 2 }] });
});

test.each(["", "/(x - pi)"])("leading terms that cancel lower the degree%s", (divisor) =>
  expect(roots(`((x + 1)^130 - x^130 + 1)${divisor}`)).toMatchObject({
    status: "certified",
    degree: 129,
    roots: { length: 129 },
  }),
);

test("threads give the same characters", async () => {
  const text = "p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(9)";
  const { threads } = await import("rootsweep/workers");
  const pool = threads(2);
  const executor = { name: "threads", workers: 2, run: pool.run.bind(pool) };
  const shared = await solve(text, { executor }).finally(() => pool.close());
  expect(JSON.stringify(shared.roots)).toBe(
    JSON.stringify((await jsonOf(["solve", text, "--threads", "1"])).roots),
  );
});

test("a Mandelbrot file is read as its recurrence", () =>
  expect(readWith("uri 0 1048575", {}).program).toEqual(
    readWith("p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(20)", {}).program,
  ));

test("a stopped solve is partial", () =>
  expect(roots("p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(20)", { timeout: 0.05 })).toMatchObject({
    status: "partial",
    degree: 2 ** 20 - 1,
  }));

test("irrational coefficients are enclosed to the digits that are asked for", () => {
  const found = JSON.parse(
    JSON.stringify(roots("(x^2 - pi)^2 (x - exp(1/3))(x^2 - 2x + 1) x", { digits: 60 })),
  );
  expect(found).toMatchObject({
    status: "certified",
    roots: [2, 1, 2, 1, 2].map((multiplicity) => ({ multiplicity, real: true })),
  });
  const root = Long.acos(-1).sqrt();
  [root.neg(), 0, 1, Long.exp(Long.div(1, 3)), root].forEach((value, i) =>
    expectHeld(found.roots[i], value, 0, 1e-75),
  );
});

test("tells apart irrational roots 1e-150 apart", () => {
  const { status, roots: found } = roots("x^2 - 2 sqrt(2) x + 2 - 1e-300");
  expect(status).toBe("certified");
  expect(found[1].decimal.re.minus(found[0].decimal.re).toNumber() / 2e-150).toBeCloseTo(1, 2);
});

test("a multiple root that irrational coefficients hide is a cluster, and is not certified", () => {
  const { status, roots: found } = JSON.parse(
    JSON.stringify(roots("(x^2 - 2 sqrt(2) x + 2)(x + 1)")),
  );
  expect([status, found]).toMatchObject([
    "converged",
    [
      { multiplicity: 1, real: true },
      { multiplicity: 2, cluster: true, real: false },
    ],
  ]);
  expectHeld(found[1], Long.sqrt(2));
});

test("beside a cluster, the roots of an evaluated factor have all their digits", () => {
  const { status, roots: found } = JSON.parse(
    JSON.stringify(roots("(x^2 - 2 sqrt(2) x + 2)((x + 1)^130 - 3)", { digits: 30 })),
  );
  expect([status, found.length]).toEqual(["converged", 131]);
  const size = Long.pow(3, Long.div(1, 130));
  const angle = Long.acos(-1).div(65);
  expectHeld(found[0], size.neg().sub(1));
  expectHeld(found[127], size.mul(angle.cos()).sub(1), size.mul(angle.sin()).neg());
  expectHeld(found[129], size.sub(1));
  expect(found.filter((root) => root.real)).toEqual([found[0], found[129]]);
});

test("a cluster that only the rounding of a constant makes is not listed", () => {
  // This is x² + (π - 2) x + 1, and (x - 1)² until the constant has 5000 bits.
  const { status, roots: found } = JSON.parse(
    JSON.stringify(roots("(x - 1)^2 + (2^5000 + pi) x - 2^5000 x")),
  );
  const re = Long.sub(1, Long.acos(-1).div(2));
  expect([status, found.length]).toEqual(["certified", 2]);
  expectHeld(found[1], re, Long.sub(1, re.pow(2)).sqrt());
});

test("a root that an evaluated factor shares with an irrational one is a cluster", () => {
  const { status, roots: found } = JSON.parse(
    JSON.stringify(roots("(x - sqrt(2))((x^2 - 1)^65 + x^2 - 3)")),
  );
  expect([status, found.length]).toEqual(["converged", 130]);
  expect(found[129]).toMatchObject({ multiplicity: 2, cluster: true });
  expectHeld(found[129], Long.sqrt(2));
});

test("an undecided verdict lists no root that is proven not to be real, if real ones are asked for", () => {
  const { status, roots: found } = JSON.parse(
    JSON.stringify(roots("(x^2 + pi)(x + 1)", { real: true, stability: "continuous" })),
  );
  expect([status, found]).toMatchObject(["partial", [{ re: "-1", im: "0" }]]);
});

test.each([
  ["x - (exp(1) exp(2) - exp(3))", {}, /may be 0/],
  ["(x^2 - 2)/(x - sqrt(2))", {}, /cannot be cancelled/],
  ["x^2 + pi", { stability: "continuous" }, /only exact algebra/],
  ["x^2 + (i - pi) x - pi i", { real: true }, /whether it is real/],
])("%s with %j is partial, and says why", (text, options, reason) =>
  expect(roots(text, options as never)).toMatchObject({
    status: "partial",
    reason: expect.stringMatching(reason),
  }),
);

test("irrational coefficients work in lists, ratios and verdicts", () => {
  expect(roots("1, sqrt(2), 1", { stability: "continuous" }).stability?.verdict).toBe("stable");
  expect(roots("1 + sqrt(2)/(s + 1)")).toMatchObject({
    roots: [{ re: -1 - Math.SQRT2 }],
    poles: [{ re: -1 }],
  });
  expect(roots("pi s/(s^2 + pi s)")).toMatchObject({
    status: "certified",
    roots: [],
    poles: [{ re: -Math.PI }],
  });
  expect(roots("sin(pi) x^2 + x - sqrt(4)")).toMatchObject({
    degree: 1,
    roots: [{ re: 2, radius: 0 }],
  });
  expect(() => roots("pi x^2 - pi x^2 + x")).toThrow(/leading coefficient cancels/);
  expect(() => roots("(x + 1)^2 + exp(1) exp(2) - exp(3) - x^2 - 2x - 1")).toThrow(
    /told from 0|is zero/,
  );
  expect(() => roots("x - log(0)")).toThrow(/undefined/);
});
