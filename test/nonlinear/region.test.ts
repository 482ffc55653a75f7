import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../dist/index.js";
import { zeros } from "../../dist/nonlinear.js";
import { threads } from "../../dist/workers.js";
import { Big, boxesIn, type Expected, expectZeros, PI } from "./expectations.js";

async function expectRegion(f, region, expected: Expected[], digits?: number) {
  const solution = await zeros(f, { region, digits });
  expect(solution.reason).toBeUndefined();
  expect(solution.status).toBe("converged");
  expectZeros(solution, expected);
}

describe.each([15, 64])("the problems of Shams and Carpentieri (2025), to %i digits", (digits) => {
  it("solves the actuator, whose poles would cancel zeros", () =>
    expectRegion(
      "exp(-(x-1.1)^2)*sin(x-1.1)^2*tanh(x-2.5)^2",
      "-3,5,-1,4",
      [
        [PI.neg().add(1.1), 0, 2],
        [1.1, 0, 2],
        [2.5, 0, 2],
        [2.5, PI, 2],
        [PI.add(1.1), 0, 2],
      ],
      digits,
    ));

  it("solves the bias circuit", () =>
    expectRegion(
      "(exp((x-0.6)/0.02585)-1)^2*tanh(x-1.5)^2*(log(1+x)-log(9))^3",
      "0,9,-0.1,0.2",
      [
        [0.6, 0, 2],
        [0.6, PI.mul(0.0517), 2],
        [1.5, 0, 2],
        [8, 0, 3],
      ],
      digits,
    ));
});

describe("a region", () => {
  it("finds a triple zero that is not written as a power", () =>
    expectRegion("log(x)+x^2/(2e)-2x/sqrt(e)+1", [1, 3.4, -1, 1], [[Big.exp(0.5), 0, 3]], 300));

  it("finds a sixfold zero at the origin, and a tiny simple one", async () => {
    await expectRegion("x sin(x) - 2 sin(x/sqrt(2))^2", "-1,1,-1,1", [[0, 0, 6]]);
    await expectRegion("exp(x) - 1 - 1e-200", "-1,1,-1,1", [[new Big("1e-200").add(1).ln()]]);
  });

  it("tells apart two zeros 3e-25 apart", () => {
    const gap = Big.acos(new Big(1).sub("1e-50"));
    return expectRegion("cos(x) - 1 + 1e-50", "5,7,-1,1", [
      [PI.mul(2).sub(gap)],
      [PI.mul(2).add(gap)],
    ]);
  });

  it("is not fooled by a ring of zeros whose low moments all vanish", async () => {
    const { roots } = await zeros("x^12 - pi", { region: "-2,2,-2,2" });
    expect(roots.map((root) => Math.hypot(root.re, root.im) ** 12)).toEqual(
      Array(12).fill(expect.closeTo(Math.PI, 12)),
    );
  });

  it("includes the edges and corners, and nothing just beyond", async () => {
    await expectRegion("sin(x)", "0,2pi,0,1", [[0], [PI], [PI.mul(2)]]);
    await expectRegion("sin(x)", "1e-25,3.141592653589793238,-1,1", []);
    await expectRegion("x^2 - pi", "1,2,-1e-30,1e-30", [[PI.sqrt()]]);
  });

  it("keeps a zero next to a pole, and drops one that a denominator removes", async () => {
    await expectRegion("1 - 1e-20/(x - 1)", "0,2,-1,1", [["1.00000000000000000001"]]);
    await expectRegion("sin(x)/x", "-1,4,-1,1", [[PI]]);
    await expectRegion("sin(pi x) (x - 1) log(x)/(x - 2)^2", "0.5,3,-1,1", [[1, 0, 3], [3]]);
  });

  it("works where doubles overflow or cannot resolve the region", async () => {
    await expectRegion("exp(1000x) - 2", "-1,1,-0.001,0.001", [[Big.ln(2).div(1000)]]);
    await expectRegion("sin(x)", "1e17,1e17+3,-1,1", [[new Big(1e17).div(PI).ceil().mul(PI)]]);
  });

  it("finds zeros that were planted, with their multiplicities", async () => {
    const planted = fc.uniqueArray(
      fc.tuple(
        fc.integer({ min: -4, max: 4 }),
        fc.integer({ min: -4, max: 4 }),
        fc.integer({ min: 1, max: 3 }),
      ),
      { minLength: 1, maxLength: 5, selector: ([a, b]) => `${a} ${b}` },
    );
    const property = fc.asyncProperty(planted, (points) => {
      const product = points.map(([a, b, m]) => `(x - (${a} + ${b}i)/4)^${m}`).join("");
      const sorted = points.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
      // The sum hides the factors, and cancels at each zero.
      return expectRegion(
        `(${product} + 1) exp(x) - exp(x)`,
        "-1,1,-1,1",
        sorted.map(([a, b, m]) => [a / 4, b / 4, m]),
      );
    });
    await fc.assert(property, { seed: 8, numRuns: 15 });
  });

  it("names an essential singularity inside it", async () => {
    const { status, reason } = await zeros("exp(1/x^2 - 9e9) + x - 0.5", { region: "-1,1,-1,1" });
    expect(status).toBe("partial");
    expect(boxesIn(reason).map((box) => box.map(Math.sign))).toEqual([[-1, 1, -1, 1]]);
  });

  it("finds the zero beside a short branch cut", async () => {
    const { status, roots } = await zeros("log((x - 1e-4)/(x + 1e-4)) + x - 0.5", {
      region: "-1,1,-1,1",
    });
    const residuals = roots.map(({ re }) => Math.log((re - 1e-4) / (re + 1e-4)) + re - 0.5);
    expect([status, residuals]).toEqual(["converged", Array(2).fill(expect.closeTo(0, 12))]);
  });

  it("is not troubled by a cut just outside it, or by one that cancels", async () => {
    await expectRegion("log(x)", "0.0001,100,-1,1", [[1]]);
    await expectRegion("cos(sqrt(x))", "-5,5,-1,1", [[PI.pow(2).div(4)]]);
  });

  it("gives the same zeros on threads", async () => {
    const options = { region: "-150,150,-1,1" };
    const executor = threads(2);
    const eager = { name: executor.name, workers: 2, run: executor.run.bind(executor) };
    const threaded = await zeros("sin(x) - 0.5", { ...options, executor: eager }).finally(() =>
      executor.close(),
    );
    expect(threaded.stats.executor).toBe("threads");
    expect(threaded.roots).toHaveLength(95);
    expect(JSON.stringify(threaded.roots)).toBe(
      JSON.stringify((await zeros("sin(x) - 0.5", options)).roots),
    );
  });

  it("stops when it is told to", async () => {
    const { status, reason } = await zeros("sin(x)", {
      region: "0,9,-1,1",
      signal: AbortSignal.abort("enough"),
    });
    expect([status, reason]).toEqual(["partial", "enough"]);
  });

  it.each([
    ["sin(x)", {}, /--interval.*--region/],
    ["sin(x)", { region: "0,1,2" }, /reMin,reMax,imMin,imMax/],
    ["sin(x)", { region: "0,1,1,1" }, /imMin must be below imMax/],
    ["sin(x)", { region: "0,i,0,1" }, /reMax of the region must be real/],
    ["sin(x)", { region: "0,1,0,1", interval: "0,1" }, /not both/],
    ["sin(x)", { region: "0,1,0,1", digits: 10_001 }, /limit is 10,000 digits/],
    ["sin(x)", { region: "0,1,0,1", start: "1" }, /for polynomials/],
    ["sin(x) + y", { region: "0,1,0,1" }, /two unknowns/],
    ["sin(x) + log(0)", { region: "0,1,0,1" }, /undefined/],
    ["abs(x) - 1", { region: "0,1,0,1" }, /no complex derivative/],
    ["sin(x)^2 + cos(x)^2 - 1", { region: "0,1,0,1" }, /every number/],
    ["x^(10^100) - 1", { region: "0,1,0,1" }, /limit/],
  ])("refuses %s with %j", async (f, options, message) => {
    const error = await zeros(f, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe("a polynomial in a region", () => {
  it("gets its certified roots, those on the edge included", async () => {
    const solution = await zeros("(x^3 - 1)^2", { region: "-0.5,2,0,1" });
    expect(solution.status).toBe("certified");
    expectZeros(solution, [
      [-0.5, Big.sqrt(0.75), 2],
      [1, 0, 2],
    ]);
  });

  it("leaves out a root that is outside by less than the digits show", async () => {
    expect((await zeros("x^2 - 1 - 1e-40", { interval: [0, 1] })).roots).toEqual([]);
    expectZeros(await zeros([3, -1], { interval: "1/3,1" }), [[new Big(1).div(3)]]);
  });
});

describe("a bound that is a formula", () => {
  const listed = async (f, area) => (await zeros(f, area)).roots.map(({ decimal }) => +decimal.re);

  it("is enclosed, so no root on it or just inside it is lost", async () => {
    expect(await listed("x^3 - x", { interval: "sin(pi),2" })).toEqual([0, 1]);
    expect(await listed("x^3 - x", { region: "sin(1)^2+cos(1)^2-1,2,-1,1" })).toEqual([0, 1]);
    expect(await listed("x - 1e-400", { interval: "-1,1-tanh(400)" })).toHaveLength(1);
    expect(await listed("x^2 - 2", { interval: "max(1,sqrt(2)),2" })).toEqual([Math.SQRT2]);
  });

  it("leaves out an exact root that is proven outside", async () => {
    expect(await listed("x - 0.1", { interval: "0.1+1e-3000,1" })).toEqual([]);
    expect(await listed("x - 0.1", { interval: "0.1,1" })).toEqual([0.1]);
    expect(await listed("x^2 - x", { interval: "1-tanh(400),1-exp(-900)" })).toEqual([]);
  });
});

describe("a JavaScript function", () => {
  it("has its zeros found among its poles", () =>
    expectRegion(
      (z) => z.sin().mul(z.sin()).mul(z.tanh()),
      [-1, 4, -2, 4],
      [
        [0, 0, 3],
        [0, PI],
        [PI, 0, 2],
      ],
    ));

  it("keeps a zero that a pole cancels in the count", () =>
    expectRegion((z) => z.sub(1).div(z.sub(1.0001)), [0, 2, -1, 1], [[1]]));

  it("is partial when rounding leaves fewer digits than were asked for", async () => {
    const noisy = (z) =>
      z
        .sub(1 / 3)
        .add(1e6)
        .sub(1e6);
    const { status, reason, roots } = await zeros(noisy, { region: [0, 1, -1, 1], digits: 14 });
    expect([status, reason]).toEqual(["partial", expect.stringMatching(/fewer than 14 digits/)]);
    expect(Math.abs(roots[0].re - 1 / 3)).toBeLessThan(roots[0].radius);
  });

  it("must be complex, and is held to the digits of doubles", async () => {
    const region = [0, 1, 0, 1];
    await expect(zeros(Math.sin, { region })).rejects.toThrow(/must return a Complex/);
    await expect(zeros((z) => z, { region, digits: 16 })).rejects.toThrow(/15 digits at most/);
    await expect(zeros((z) => z, { interval: [0, 1] })).rejects.toThrow(/needs a region/);
  });
});

it("lists no pole outside the region, where a ratio goes to the polynomial solver", async () =>
  expect(
    await zeros("a = 1; (x - a)(x - 7)/((x - 5)(x - 1.5))", { region: "0,2,-1,1" }),
  ).toMatchObject({
    roots: [{ re: 1 }],
    poles: [{ re: 1.5 }],
  }));
