// Families of high degree that people solve. Each gives its coefficients, from the constant term up.
function uniformFrom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function integers(degree, most = 1e6, seed = 1) {
  const uniform = uniformFrom(1000 * seed + 7);
  return Array.from({ length: degree + 1 }, () =>
    BigInt(Math.ceil(most * uniform()) * (uniform() < 0.5 ? -1 : 1)),
  );
}

/** By Kronecker substitution, for coefficients of the product under 2^63. */
function product(a, b) {
  const pack = (values) =>
    values.length === 1
      ? values[0]
      : pack(values.slice(0, values.length >> 1)) +
        (pack(values.slice(values.length >> 1)) << BigInt(64 * (values.length >> 1)));
  const unpack = (whole, length) => {
    if (length === 1) return [whole];
    const half = length >> 1;
    const low = BigInt.asIntN(64 * half, whole);
    return unpack(low, half).concat(unpack((whole - low) >> BigInt(64 * half), length - half));
  };
  return unpack(pack(a) * pack(b), a.length + b.length - 1);
}

/** Normal deviates of 16 digits, each the one before in scale times `ratio(k)`. */
function gaussian(degree, ratio) {
  const uniform = uniformFrom(4321);
  let tens = 0;
  return Array.from({ length: degree + 1 }, (_, k) => {
    if (k > 0) tens += Math.log10(ratio(k));
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const [mantissa, exponent] = (normal * 10 ** (tens % 1)).toExponential(15).split("e");
    return `${mantissa}e${Number(exponent) + Math.trunc(tens)}`;
  });
}

export const families = {
  integers: (n) => integers(n),
  "one double pair": (n) => product(integers(n - 4), product([7n, 2n, 3n], [7n, 2n, 3n])),
  "f² g": (n) => {
    const f = integers(n >> 2, 99, 2);
    return product(product(f, f), integers(n - 2 * (n >> 2)));
  },
  // A sinc in a Hamming window, in doubles.
  lowpass: (n) =>
    Array.from({ length: n + 1 }, (_, k) => {
      const [t, cutoff] = [Math.abs(k - n / 2), 0.3141];
      const tap = t === 0 ? cutoff : Math.sin(Math.PI * cutoff * t) / (Math.PI * t);
      return String(tap * (0.54 + 0.46 * Math.cos((2 * Math.PI * t) / n)));
    }),
  Weyl: (n) => gaussian(n, (k) => Math.sqrt(1 / k)),
  elliptic: (n) => gaussian(n, (k) => Math.sqrt((n - k + 1) / k)),
};
