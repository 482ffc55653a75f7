// Awkward formulas whose zeros are known in closed form, and a judge of what a search makes of them.
import { Decimal } from "decimal.js";

const Big = Decimal.clone({ precision: 200 });
const PI = Big.acos(-1);

interface Known {
  re: Decimal;
  im: Decimal;
  /** Negative at a pole. */
  order: number;
}

interface Factor {
  text: string;
  zeros: Known[];
  /** On the real line, it has no value at or below this. */
  floor?: number;
}

const at = (re: Decimal.Value, im: Decimal.Value = 0, order = 1): Known => ({
  re: new Big(re),
  im: new Big(im),
  order,
});
const turns = Array.from({ length: 41 }, (_, k) => k - 20);

export function plantedProblem(random: () => number) {
  const whole = (low: number, high: number) => low + Math.floor((high - low + 1) * random());
  const pick = <T>(list: T[]) => list[whole(0, list.length - 1)];
  const isReal = random() < 0.5;

  function factor(): Factor {
    // Few places, so that the zeros of different factors often coincide, or lie on an edge.
    const a = random() < 0.6 ? whole(-4, 4) / 2 : whole(-199, 199) / 100;
    const [u, k, tiny] = [`(x - (${a}))`, whole(1, 4), `1e-${whole(3, 60)}`];
    const periodic = (step: Decimal, order = 1) =>
      turns.map((n) => at(step.mul(n).add(a), 0, order));
    const upright = (step: Decimal, shift = 0, order = 1) =>
      turns.map((n) => at(a, step.mul(n + shift), order));
    const both: (() => Factor)[] = [
      () => ({ text: u, zeros: [at(a)] }),
      () => ({ text: `sin(${k}${u})`, zeros: periodic(PI.div(k)) }),
      () => ({ text: `1 - cos(${k}${u})`, zeros: periodic(PI.mul(2).div(k), 2) }),
      () => ({ text: `exp(${k}x) - exp(${k}*(${a}))`, zeros: upright(PI.mul(2).div(k)) }),
      () => ({
        text: `tanh(${k}${u})`,
        zeros: [...upright(PI.div(k)), ...upright(PI.div(k), 0.5, -1)],
      }),
      () => ({
        text: `${u}^2 - ${tiny} pi^2`,
        zeros: [1, -1].map((s) => at(PI.mul(Big.sqrt(tiny)).mul(s).add(a))),
      }),
      () => ({
        text: `${u}^2 + ${tiny} pi^2`,
        zeros: [1, -1].map((s) => at(a, PI.mul(Big.sqrt(tiny)).mul(s))),
      }),
      () => ({
        text: `cos${u} - cos(${tiny})`,
        zeros: periodic(PI.mul(2)).flatMap(({ re }) => [at(re.sub(tiny)), at(re.add(tiny))]),
      }),
      () => ({
        text: `cos${u} - cosh(${tiny})`,
        zeros: periodic(PI.mul(2)).flatMap(({ re }) => [at(re, tiny), at(re, `-${tiny}`)]),
      }),
      () => ({ text: `x^2 - 2 sqrt(${k + 1}) x + ${k + 1}`, zeros: [at(Big.sqrt(k + 1), 0, 2)] }),
      () => ({
        text: `1/gamma(x - ${k}/7)`,
        zeros: turns.slice(0, 21).map((n) => at(new Big(k).div(7).add(n))),
      }),
    ];
    const edge = -whole(205, 295) / 100 - 0.003;
    const [v, rise] = [`(x - (${edge.toFixed(3)}))`, new Big(a).sub(edge.toFixed(3))];
    const floor = Number(edge.toFixed(3));
    both.push(
      () => ({ text: `log${v} - log(${rise})`, zeros: [at(a)], floor }),
      () => ({ text: `sqrt${v} - sqrt(${rise})`, zeros: [at(a)], floor }),
      () => ({ text: `${v}^0.7 - ${rise}^0.7`, zeros: [at(a)], floor }),
      () => ({ text: `log${v} - log(${tiny})`, zeros: [at(new Big(floor).add(tiny))], floor }),
    );
    const monotone = (name: string) => () => ({
      text: `${name}(${k}x) - ${name}(${k}*(${a}))`,
      zeros: [at(a)],
    });
    const real = [
      ...["erf", "erfc", "atan", "asinh", "sinh", "tanh"].map(monotone),
      () => ({ text: `exp(900x) - exp(900*(${a}))`, zeros: [at(a)] }),
      () => ({
        text: `abs(x - (${a}) - 0.0007) - 0.25`,
        zeros: [at(new Big(a).add("0.2507")), at(new Big(a).sub("0.2493"))],
      }),
      () => ({
        text: `max(x, 3x - 0.0014) - (${a})`,
        zeros: [at(a > 0 ? new Big(a).add("0.0014").div(3) : a)],
      }),
      () => ({ text: `besseli(1, ${u})`, zeros: [at(a)] }),
      () => ({ text: `${u} - sin${u}`, zeros: [at(a, 0, 3)] }),
    ];
    const complex = [
      () => ({ text: `x - (${a} + ${k}i/4)`, zeros: [at(a, k / 4)] }),
      () => ({ text: `exp(${k}i ${u}) - 1`, zeros: periodic(PI.mul(2).div(k)) }),
      () => ({ text: `sqrt(x - 0.0013) - sqrt(-1 + ${tiny}i)`, zeros: [at("-0.9987", tiny)] }),
      () => ({
        text: `sqrt(1 + 3/(16 (x - 0.0017)^4)) - 2`,
        zeros: [at("0.5017"), at("-0.4983"), at("0.0017", 0.5), at("0.0017", -0.5)],
      }),
    ];
    return pick([...both, ...(isReal ? real : complex)])();
  }

  const factors = Array.from({ length: whole(1, 3) }, (_, k) => ({
    ...factor(),
    power: k === 0 ? whole(1, 2) : pick([1, 1, 2, 3, -1]),
  }));
  let text = factors.map(({ text, power }) => `(${text})^(${power})`).join(" ");
  // A sum hides the factors, and cancels at each zero.
  if (random() < 0.35) text = `(${text} + 1) exp(x/7) - exp(x/7)`;
  else text += pick([" exp(-x^2)", " (2 + sin(x)/9)", "*1e-400 exp(x)", "*2^x"]);

  const floor = isReal ? Math.max(...factors.map(({ floor }) => floor ?? -9)) : -9;
  const zeros: Known[] = [];
  for (const { zeros: own, power } of factors)
    for (const zero of own.filter(
      ({ re, im }) => re.abs().lt(5) && im.abs().lt(5) && re.gt(floor),
    )) {
      const same = zeros.find(({ re, im }) =>
        Big.hypot(re.sub(zero.re), im.sub(zero.im)).lt("1e-190"),
      );
      if (same) same.order += power * zero.order;
      else zeros.push({ ...zero, order: power * zero.order });
    }
  const bounds = [
    -whole(2, 6) / 2,
    whole(1, 6) / 2,
    ...(isReal ? [] : [-whole(0, 4) / 2, whole(1, 4) / 2]),
  ];
  const scale = random() < 0.25 ? whole(-280, 280) : 0;
  const scaled = (x: Decimal.Value) => new Big(x).mul(`1e${scale}`);
  return {
    text: scale === 0 ? text : text.replace(/(?<![a-z])x\b/g, `(x/1e${scale})`),
    bounds: bounds.map((bound) => scaled(bound).toString()),
    error: scaled("1e-190"),
    zeros: zeros
      .filter(({ im, order }) => order > 0 && (!isReal || im.isZero()))
      .map(({ re, im, order }) => ({ re: scaled(re), im: scaled(im), order })),
  };
}

/** What is wrong with a result, if anything. Even a partial one may list nothing false. */
export function faultIn(
  result,
  {
    bounds: [left, right, bottom = "0", top = "0"],
    zeros,
    error,
  }: ReturnType<typeof plantedProblem>,
) {
  const inside = zeros.filter(
    ({ re, im }) => re.gte(left) && re.lte(right) && im.gte(bottom) && im.lte(top),
  );
  const missing = new Set(inside);
  for (const { re, im, radius, multiplicity, cluster, real } of JSON.parse(
    JSON.stringify(result.roots),
  )) {
    const held = zeros.filter((zero) =>
      Big.hypot(zero.re.sub(re), zero.im.sub(im)).lte(new Big(radius).add(error)),
    );
    if (
      held.reduce((sum, { order }) => sum + order, 0) !== multiplicity ||
      (held.length > 1 && !cluster)
    )
      return `the disc at ${re}, ${im} does not hold ${multiplicity}`;
    if (!held.every((zero) => missing.delete(zero)))
      return `${re}, ${im} is outside, or listed twice`;
    if (real && result.status === "certified" && !held[0].im.isZero()) return `${re} is not real`;
  }
  const [lost] = missing;
  return lost && result.status !== "partial"
    ? `${lost.re.toSD(9)}, ${lost.im.toSD(9)} is missing`
    : undefined;
}
