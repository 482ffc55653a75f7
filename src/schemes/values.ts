import { evaluateRelative } from "../evaluation/evaluate.js";
import { BigComplex } from "../number/big-complex.js";
import { bitLength } from "../number/integer.js";
import { derivative } from "../polynomial/arithmetic.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import type { Factor, Polynomial, Product } from "../polynomial/polynomial.js";
import type { Values } from "./scheme.js";

/** Evaluates a product factor by factor, so that a power costs no cancellation. */
export function valuesOf(product: Product, bits: number): (x: BigComplex) => Values<BigComplex> {
  const known = new WeakMap<BigComplex, Values<BigComplex>>();
  return (x) => {
    let values = known.get(x);
    if (values === undefined) known.set(x, (values = new ValuesAt(product, shortened(x), bits)));
    return values;
  };
}

/** The same point without trailing zero bits. Proving a value zero costs by the length of the point. */
function shortened(x: BigComplex): BigComplex {
  const either = x.re | x.im;
  return x.isZero ? x : x.rounded(Math.max(1, x.size + 1 - bitLength(either & -either)));
}

/** The numerator of f at x, to `bits` correct bits however much cancels. */
function valueAt(f: Polynomial, x: BigComplex, bits: number, cancelled: number): BigComplex {
  const [{ centre, radius }] = evaluateRelative(f, [{ x, bits, cancelled }]);
  return (centre.magnitude() > radius ? centre : BigComplex.ZERO).at(bits);
}

/** A function's derivative of each order at one point, computed when first asked for. */
type Jet = (order: 0 | 1 | 2) => BigComplex;

function remembered(compute: Jet): Jet {
  const known: BigComplex[] = [];
  return (order) => (known[order] ??= compute(order));
}

function jetOfPower({ base, multiplicity: m }: Factor, x: BigComplex, bits: number): Jet {
  const leading = coefficientsOf(base, bits)[base.powers.length - 1];
  const g = remembered((order) => {
    const f = order === 0 ? base : derivative(order === 1 ? base : derivative(base));
    return valueAt(f, x, bits, order === 0 ? bits : 32).div(leading);
  });
  if (m === 1) return g;
  return remembered((order) => {
    const power = g(0).pow(m - order);
    if (order === 0) return power;
    if (order === 1) return power.mul(g(1)).mul(m);
    const square = g(1).pow(2);
    return power.mul(square.mul(m - 1).add(g(0).mul(g(2)))).mul(m);
  });
}

function jetOfProduct(jets: readonly Jet[]): Jet {
  if (jets.length === 1) return jets[0];
  const half = jets.length >> 1;
  const [g, h] = [jetOfProduct(jets.slice(0, half)), jetOfProduct(jets.slice(half))];
  return remembered((order) => {
    if (order === 0) return g(0).mul(h(0));
    const [left, right] = [g(order).mul(h(0)), g(0).mul(h(order))];
    return order === 1 ? left.add(right) : left.add(right).add(g(1).mul(h(1)).mul(2));
  });
}

/** How many derivatives of the product are exactly zero at x. */
function multiplicityAt(product: Product, x: BigComplex): number {
  let total = 0;
  for (const { base, multiplicity } of product) {
    for (let f = base; valueAt(f, x, 8, 64).isZero; f = derivative(f)) total += multiplicity;
  }
  return total;
}

class ValuesAt implements Values<BigComplex> {
  private readonly f: Jet;
  private knownNewton: BigComplex | undefined;

  constructor(
    private readonly product: Product,
    private readonly x: BigComplex,
    private readonly bits: number,
  ) {
    this.f = jetOfProduct(product.map((factor) => jetOfPower(factor, x, bits)));
  }

  get value(): BigComplex {
    return this.f(0);
  }

  get first(): BigComplex {
    return this.f(1);
  }

  get second(): BigComplex {
    return this.f(2);
  }

  get newton(): BigComplex {
    return (this.knownNewton ??= this.value.isZero ? this.value : this.value.div(this.first));
  }

  get newtonSlope(): BigComplex {
    const one = BigComplex.ONE.at(this.bits);
    if (this.value.isZero) return one.div(multiplicityAt(this.product, this.x));
    return one.sub(this.newton.mul(this.second).div(this.first));
  }

  get isRoot(): boolean {
    const { value, first, x, bits } = this;
    return value.isZero || value.magnitude() - first.magnitude() < x.magnitude() - bits + 4;
  }
}
