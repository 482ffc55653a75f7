// Monotone systems of any size, each with the constant at which it starts. scipy-peer.py has the same.
const { abs, cos, exp, sin } = Math;

export const monotone = {
  "2x - sin(abs x)": [
    (x, out) => {
      for (let i = 0; i < x.length; i++) out[i] = 2 * x[i] - sin(abs(x[i]));
    },
    10,
  ],
  "tridiagonal + exp": [
    (x, out) => {
      for (let i = 0, n = x.length; i < n; i++)
        out[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < n ? x[i + 1] : 0) + exp(x[i]) - 1;
    },
    1,
  ],
  "x - exp(cos)": [
    (x, out) => {
      for (let i = 0, n = x.length; i < n; i++) {
        const near = (i > 0 ? x[i - 1] : 0) + x[i] + (i + 1 < n ? x[i + 1] : 0);
        out[i] = x[i] - exp(cos(near / (n + 1)));
      }
    },
    0.1,
  ],
  "linear tridiagonal": [
    (x, out) => {
      for (let i = 0, n = x.length; i < n; i++)
        out[i] = (i > 0 ? x[i - 1] : 0) + 2.5 * x[i] + (i + 1 < n ? x[i + 1] : 0) - 1;
    },
    1,
  ],
  "diffusion + cubic": [
    (x, out) => {
      for (let i = 0, n = x.length; i < n; i++) {
        const curvature = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < n ? x[i + 1] : 0);
        out[i] = 25 * curvature + x[i] * x[i] * x[i] - 1;
      }
    },
    0.5,
  ],
};
