// Chandrasekhar's H-equation of radiative transfer, by the midpoint rule, as in Waziri et al. (2020).
// The mean of the physical solution is known exactly.
import { solveSystem } from "rootsweep/nonlinear";

const [n, c] = [200, 0.999];

function F(x, out) {
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += ((i + 0.5) * x[j]) / (i + j + 1);
    out[i] = x[i] - 1 / (1 - (c / (2 * n)) * sum);
  }
}

console.log(`exact: mean = ${((2 / c) * (1 - Math.sqrt(1 - c))).toFixed(8)}`);
for (const method of ["auto", "edlm1"]) {
  const start = new Float64Array(n).fill(0.125);
  const { status, x, evaluations } = solveSystem(F, { start, method });
  const mean = x.reduce((a, b) => a + b) / n;
  console.log(`${method}: mean = ${mean.toFixed(8)}, ${status} in ${evaluations} evaluations`);
}
