// An oracle that shares nothing with the product: dense integer polynomials, constant term first.
export type Dense = bigint[];

function trimmed(f: Dense): Dense {
  return f.slice(0, f.findLastIndex((c) => c !== 0n) + 1);
}

export function add(...all: Dense[]): Dense {
  const length = Math.max(...all.map((f) => f.length));
  return trimmed(Array.from({ length }, (_, k) => all.reduce((s, f) => s + (f[k] ?? 0n), 0n)));
}

export function mul(...all: Dense[]): Dense {
  const shifted = (f: Dense, c: bigint, k: number) => [
    ...Array(k).fill(0n),
    ...f.map((a) => a * c),
  ];
  return all.reduce((f, g) => add([], ...g.map((c, k) => shifted(f, c, k))), [1n]);
}

export function pow(f: Dense, k: number): Dense {
  return mul(...Array(k).fill(f));
}

const abs = (n: bigint) => (n < 0n ? -n : n);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? abs(a) : gcd(b, a % b));

function negatedRemainder(f: Dense, g: Dense): Dense {
  while (f.length >= g.length) {
    const factor = g.at(-1)! > 0n ? -f.at(-1)! : f.at(-1)!;
    f = add(mul(f, [abs(g.at(-1)!)]), mul(g, [factor], pow([0n, 1n], f.length - g.length)));
  }
  const content = f.reduce(gcd, 0n);
  return f.map((c) => -c / content);
}

/** The number of distinct roots in [0, ∞), by Sturm's theorem. */
export function nonnegativeRoots(given: Dense): number {
  const zeros = given.findIndex((c) => c !== 0n);
  const f = trimmed(given.slice(zeros));
  const chain = [f, f.slice(1).map((c, k) => c * BigInt(k + 1))];
  while (chain.at(-1)!.length > 0) chain.push(negatedRemainder(chain.at(-2)!, chain.at(-1)!));
  const changes = (at: number) =>
    chain
      .map((g) => g.at(at) ?? 0n)
      .filter((c) => c !== 0n)
      .filter((c, k, all) => k > 0 && c * all[k - 1] < 0n).length;
  return changes(0) - changes(-1) + Math.min(zeros, 1);
}
