// Two boundary value problems with y(0) = 0 and y(1) = 1, by central differences.
import { solveSystem } from "rootsweep/nonlinear";

/** `equation` is given the texts of y, y' and y'' at an inner point. */
function solveOnGrid(intervals, equation, options) {
  const y = (k) => (k === 0 ? "0" : k === intervals ? "1" : `y${k}`);
  const inner = Array.from({ length: intervals - 1 }, (_, k) => k + 1);
  const equations = inner.map((k) =>
    equation(
      y(k),
      `(${intervals / 2} (${y(k + 1)} - ${y(k - 1)}))`,
      `(${intervals ** 2} (${y(k + 1)} - 2*${y(k)} + ${y(k - 1)}))`,
    ),
  );
  const start = Object.fromEntries(inner.map((k) => [y(k), 1]));
  const { status, reason, solution } = solveSystem(equations, { start, ...options });
  if (status !== "converged") throw new Error(reason);
  return solution[y(intervals / 2)];
}

// Cordero et al. (2010), in doubles.
const first = solveOnGrid(100, (y, dy, d2y) => `${d2y} = ${y}^3 + sin(${dy}^2)`, {
  method: "newton-midpoint",
});
console.log(`y'' = y^3 + sin(y'^2): y(0.5) = ${first}`);

// Srivastava et al. (2021), to 30 digits. The solution that they print is that of y'' + t^3.5 = 0.
const second = solveOnGrid(10, (y, dy, d2y) => `${d2y} + ${y}^3.5`, {
  method: "gauss-legendre-newton",
  digits: 30,
});
console.log(`y'' + y^3.5 = 0: y(0.5) = ${second}`);
