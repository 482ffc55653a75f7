import { evaluateRelative } from "../evaluation/evaluate.js";
import { BigComplex } from "../number/big-complex.js";
import { derivative } from "../polynomial/arithmetic.js";
import { coefficientsOf } from "../polynomial/newton-polygon.js";
import type { Factor, Product } from "../polynomial/polynomial.js";
import type { Values } from "./scheme.js";

/** Evaluates a product factor by factor, so that a power costs no cancellation. */
export function valuesOf(product: Product, bits: number): (x: BigComplex) => Values {
  const known = new WeakMap<BigComplex, Values>();
  return (x) => {
    let values = known.get(x);
    if (values === undefined) known.set(x, (values = valuesAt(product, x, bits)));
    return values;
  };
}

/** The value and the two derivatives of a function, each computed when first asked for. */
type Jet = (order: 0 | 1 | 2) => BigComplex;

function remembered(compute: Jet): Jet {
  const known: BigComplex[] = [];
  return (order) => (known[order] ??= compute(order));
}

function jetOfPower({ base, multiplicity: m }: Factor, x: BigComplex, bits: number): Jet {
  const leading = coefficientsOf(base)[base.powers.length - 1];
  const g = remembered((order) => {
    const polynomial =
      order === 0 ? base : order === 1 ? derivative(base) : derivative(derivative(base));
    const [{ centre, radius }] = evaluateRelative(polynomial, [
      { x, bits, cancelled: order === 0 ? bits : 32 },
    ]);
    return centre.magnitude() > radius ? centre.at(bits).div(leading) : BigComplex.ZERO.at(bits);
  });
  if (m === 1) return g;
  return remembered((order) => {
    if (order === 0) return g(0).pow(m);
    if (order === 1)
      return g(0)
        .pow(m - 1)
        .mul(g(1))
        .mul(m);
    return g(0)
      .pow(m - 2)
      .mul(
        g(1)
          .pow(2)
          .mul(m - 1)
          .add(g(0).mul(g(2))),
      )
      .mul(m);
  });
}

function jetOfProduct(jets: readonly Jet[]): Jet {
  if (jets.length === 1) return jets[0];
  const [g, h] = [
    jetOfProduct(jets.slice(0, jets.length >> 1)),
    jetOfProduct(jets.slice(jets.length >> 1)),
  ];
  return remembered((order) => {
    if (order === 0) return g(0).mul(h(0));
    const outer = g(order)
      .mul(h(0))
      .add(g(0).mul(h(order)));
    return order === 1 ? outer : outer.add(g(1).mul(h(1)).mul(2));
  });
}

function valuesAt(product: Product, x: BigComplex, bits: number): Values {
  const f = jetOfProduct(product.map((factor) => jetOfPower(factor, x, bits)));
  const value = f(0);
  const newton = value.isZero ? value : value.div(f(1));
  return {
    value,
    first: f(1),
    get second(): BigComplex {
      return f(2);
    },
    newton,
    isRoot: value.isZero || newton.magnitude() < x.magnitude() - bits + 4,
  };
}
