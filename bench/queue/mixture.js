// The jobs of the soak.

const dense = (degree, random) =>
  Array.from({ length: degree + 1 }, () => Math.floor(199 * random()) - 99 || 1);

/** Each kind's share of 1000 jobs, and how to make one. Small ones are the rest. */
const KINDS = [
  [2, (random) => ({ input: dense(140, random), digits: 1500 })],
  [2, (random) => ({ input: dense(120, random), digits: 1500, split: true })],
  // These are stored in parts.
  [3, (random) => ({ input: dense(3000, random) })],
  [20, (random) => ({ input: dense(60, random), digits: 150 })],
  // This looks small, and is slow enough to part its batch.
  [1, (random) => ({ input: `x^32 - 2(1e${2000 + Math.floor(999 * random())} x - 1)^2` })],
  // This fails in the worker.
  [10, (random) => ({ input: `x^2 - ${1 + Math.floor(999 * random())}`, multiplicities: [2] })],
  [150, (random) => ({ input: `(x - ${Math.floor(999 * random())})^3 (x^2 + 1)`, digits: 60 })],
  [20, (random) => ({ input: dense(5, random), priority: 1 + Math.floor(999 * random()) })],
];

export function mixedJob(random) {
  let lot = 1000 * random();
  for (const [share, make] of KINDS) if ((lot -= share) < 0) return make(random);
  return { input: dense(2 + Math.floor(10 * random()), random) };
}
